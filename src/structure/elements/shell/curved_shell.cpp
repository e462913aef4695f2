#include "structure/elements/shell/curved_field.hpp"
#include "structure/elements/shell/shell_kinds.hpp"
#include "structure/elements/shell/shell_section.hpp"
#include "structure/elements/transform.hpp"

namespace wetmodes {
namespace {

/// Each node's mass. Its shape function's own share keeps the centre of mass, but with six or eight
/// nodes that is zero or negative at the corners. Then the shares follow the consistent matrix's
/// diagonal (Hinton, Rock and Zienkiewicz, 1976).
Vector nodal_masses(const CurvedField& field, ShellShape shape) {
  const int nodes = node_count(shape);
  Vector shares = Vector::Zero(nodes);
  Vector diagonal = Vector::Zero(nodes);
  for (const FieldPoint& point : field.points) {
    const double mass = point.area * (point.section.mass + point.section.non_structural_mass);
    const Vector values = point.surface.shapes.col(0).head(nodes);
    shares += mass * values;
    diagonal += mass * values.cwiseAbs2();
  }

  const bool positive = nodes > 8 && shares.minCoeff() > 0;
  return positive || diagonal.isZero(0) ? shares : Vector(shares.sum() / diagonal.sum() * diagonal);
}

Matrix lumped_curved_mass(const CurvedField& field, const Shell& shell) {
  const Vector masses = nodal_masses(field, shell.shape);

  Matrix mass = Matrix::Zero(dofs_per_node * masses.size(), dofs_per_node * masses.size());
  for (int node = 0; node < masses.size(); ++node) {
    mass.diagonal().segment<3>(dofs_per_node * node).setConstant(masses[node]);
    link_to_node(mass, node, shell.offset * field.surface.normal(node));
  }
  return mass;
}

Matrix consistent_curved_mass(const CurvedField& field) {
  Matrix mass = Matrix::Zero(field.surface.dofs(), field.surface.dofs());
  for (const FieldPoint& point : field.points) {
    const ShellSection& section = point.section;
    Matrix density = Matrix::Zero(6, 6);
    density.diagonal().head<3>().setConstant(section.mass + section.non_structural_mass);
    density.diagonal().tail<3>().setConstant(resists_bending(section) ? rotary_inertia(section)
                                                                      : 0);
    mass += congruent(point.area * density, field.surface.motions(point.surface));
  }
  return field.on_nodes(mass);
}

}  // namespace

ElementMatrices curved_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                                const ShellJoint& joint) {
  const CurvedField field(mesh, shell, joint);
  return {field.on_nodes(field.stiffness), form == MassForm::lumped
                                               ? lumped_curved_mass(field, shell)
                                               : consistent_curved_mass(field)};
}

ShellStress curved_resultants(const Mesh& mesh, const Shell& shell, const Vector& motion,
                              const ShellJoint& joint) {
  const CurvedField field(mesh, shell, joint);
  const FieldPoint& centre = field.points.back();
  const Vector resultants =
      times(centre.moduli, times(centre.strains, times(field.from_nodes, motion)));

  ShellStress stress;
  stress.x_axis = centre.surface.axes.leftCols<2>() * centre.x_axis;
  stress.forces = stress_map(centre.x_axis) * resultants.head<3>();
  stress.shear = turn_onto(centre.x_axis) * resultants.segment<2>(3);
  stress.moments = stress_map(centre.x_axis) * resultants.segment<3>(5);
  return stress;
}

Vector curved_strain_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                           const ShellJoint& joint) {
  const CurvedField field(mesh, shell, joint);
  Vector loads = Vector::Zero(field.surface.dofs());
  for (const FieldPoint& point : field.points) {
    const Vec6 turned = turned_strains(free_strains, point.x_axis);
    Vector strains = Vector::Zero(point.strains.rows());
    strains.head<3>() = turned.head<3>();
    strains.segment<3>(5) = turned.tail<3>();
    loads += point.area * times(point.strains.transpose(), times(point.moduli, strains));
  }
  return times(field.from_nodes.transpose(), loads);
}

Vector bubble_loads(const Mesh& mesh, const Shell& shell, const Vec3& force) {
  const CurvedField field(mesh, shell, {});
  const auto first = field.from_nodes.cols();
  if (field.from_nodes.rows() == first) {
    return Vector::Zero(first);
  }
  return times(field.from_nodes.middleRows(first, 3).transpose(), force);
}

}  // namespace wetmodes
