#include <algorithm>

#include "input/sesam/properties.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes::sesam {
namespace {

ShellShape shell_shape_of(std::size_t nodes) {
  using enum ShellShape;
  return nodes == 3 ? tri3 : nodes == 4 ? quad4 : nodes == 6 ? tri6 : quad8;
}

Vec3 normal_at(const Mesh& mesh, const Shell& shell, const Vec2& place) {
  const auto tangents = shell_tangents(mesh, shell, place);
  return tangents.col(0).cross(tangents.col(1)).normalized();
}

/// A MORSMEL has no transverse shear moduli, and so makes a thin plate.
ShellSection make_shell_section(const Record& material, double thickness, bool bends) {
  ShellSection section;
  if (material.name == "MISOSEL") {
    section = ShellSection::plate(0, isotropic_material(material), thickness);
  } else {
    section.thickness = thickness;
    section.membrane = thickness * elasticity_matrix(material, 5, 3);
    section.bending = thickness * thickness / 12 * section.membrane;
    section.mass = thickness * material.non_negative(4, "RHO");
  }
  if (!bends) {
    section.bending.setZero();
    section.shear.setZero();
  }
  return section;
}

/// Sesam's flat shells take the mean of their nodes' thicknesses.
void set_thickness_ratios(const ElementRecords& element, const Vector& thicknesses, Shell& shell,
                          Omissions& omissions) {
  const int corners = corner_count(shell.shape);
  const bool is_uniform = element.type->family == Family::flat_shell;
  if ((thicknesses.array() == thicknesses[0]).all()) {
    return;
  }

  for (int corner = 0; corner < corners; ++corner) {
    shell.thickness_ratios[corner] =
        (is_uniform ? thicknesses.mean() : thicknesses[corner]) / thicknesses[0];
    const double middle = (thicknesses[corner] + thicknesses[(corner + 1) % corners]) / 2;
    if (is_curved(shell.shape) && std::abs(thicknesses[corners + corner] / middle - 1) > 0.01) {
      omissions.refuse(element.references,
                       "a thickness that is not linear along a shell's side; give each side node "
                       "the mean of its corners");
    }
  }
}

/// Its parts along the shell's normal and across it.
Vec2 split_eccentricity(const Record& record, const Vec3& normal) {
  if (record.name == "GECCEN") {
    const Vec3 vector = record.vector(1, "EZ");
    return {vector.dot(normal), vector.cross(normal).norm()};
  }
  if (record.integer(1, "IOPT", 1, 2) == 1) {
    return {record.real(2, "EZ"), 0};
  }
  const Vec3 local = record.vector(2, "EZ");
  return {local.z(), local.head<2>().norm()};
}

/// On a curved hull each node's eccentricity leans a little from the element's normal.
double read_shell_offset(const ElementRecords& element, const Shell& shell, double thickness,
                         Superelement& part) {
  NodeRows<2> parts = NodeRows<2>::Zero(node_count(shell.shape), 2);
  for (int slot = 0; slot < parts.rows(); ++slot) {
    if (const Id number = element.nodes[slot].eccentricity; number != 0) {
      parts.row(slot) =
          split_eccentricity(part.eccentricities.find(number, element.references),
                             normal_at(part.mesh(), shell, node_place(shell.shape, slot)));
    }
  }

  const double offset = parts.col(0).mean();
  parts.col(0).array() -= offset;
  if (parts.rowwise().norm().maxCoeff() > 0.1 * std::max(std::abs(offset), thickness)) {
    part.omissions.refuse(element.references,
                          "a shell's eccentricity that varies or lies in its plane; give each "
                          "shell one offset along its normal");
  }
  return offset;
}

}  // namespace

void add_shell(const ElementRecords& element, Superelement& part) {
  Mesh& mesh = part.mesh();
  Shell shell{.id = element.id, .shape = shell_shape_of(element.nodes.size())};
  std::ranges::transform(element.nodes, shell.node_slots.begin(), &ElementNode::node);
  if (const auto defect = shape_defect(mesh, shell)) {
    element.fail(*defect);
  }

  const Record* material = material_of(element, "MISOSEL MORSMEL", part);
  if (material == nullptr) {
    return;
  }
  if (material->name == "MORSMEL") {
    shell.material_axis = material->vector(1, "Q3").normalized();
    const Vec3 normal = normal_at(mesh, shell, centre_place(shell.shape));
    if (!(shell.material_axis.cross(normal).norm() > 1e-6)) {
      element.fail("is normal to its MORSMEL's vector Q, or Q is zero; give a Q along the shell");
    }
  }

  Vector thicknesses(node_count(shell.shape));
  for (int slot = 0; slot < thicknesses.size(); ++slot) {
    thicknesses[slot] =
        part.thicknesses.find(element.nodes[slot].geometry, element.references).positive(1, "TH");
  }
  shell.section = section_of(element, false, mesh.shell_sections, part, [&] {
    return make_shell_section(*material, thicknesses[0], element.type->family != Family::membrane);
  });
  set_thickness_ratios(element, thicknesses, shell, part.omissions);
  shell.offset = read_shell_offset(element, shell, thicknesses[0], part);
  mesh.shells.push_back(shell);
}

}  // namespace wetmodes::sesam
