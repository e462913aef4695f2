#include "model/shapes/shell_shape.hpp"
#include "structure/elements/shell/area_rule.hpp"
#include "structure/elements/shell/curved_surface.hpp"
#include "structure/elements/shell/facet.hpp"
#include "structure/elements/shell/shell_kinds.hpp"
#include "structure/elements/shell/shell_section.hpp"

namespace wetmodes {
namespace {

bool is_facet(const Shell& shell) {
  return node_count(shell.shape) == corner_count(shell.shape);
}

Matrix no_matrix(const Shell& shell) {
  const int size = dofs_per_node * node_count(shell.shape);
  return Matrix::Zero(size, size);
}

}  // namespace

Vec3 own_normal(const Mesh& mesh, const Shell& shell, int node) {
  if (is_facet(shell)) {
    const Facet facet = facet_of(mesh, shell);
    return facet.axes * facet.corner_normal(node);
  }
  const auto tangents = shell_tangents(mesh, shell, node_place(shell.shape, node));
  return tangents.col(0).cross(tangents.col(1)).normalized();
}

ElementMatrices element_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                                 const ShellJoint& joint) {
  if (mesh.is_solid_face(shell)) {
    return {no_matrix(shell), no_matrix(shell)};
  }
  require_sound(mesh, shell);
  return is_facet(shell) ? facet_matrices(mesh, shell, form, joint)
                         : curved_matrices(mesh, shell, form, joint);
}

Matrix element_mass(const Mesh& mesh, const Shell& shell, MassForm form, const ShellJoint& joint) {
  if (mesh.is_solid_face(shell)) {
    return no_matrix(shell);
  }
  require_sound(mesh, shell);
  return is_facet(shell) ? facet_mass(mesh, shell, form, joint)
                         : curved_matrices(mesh, shell, form, joint).mass;
}

Vector equivalent_loads(const Mesh& mesh, const Shell& shell, const Pressure& pressure) {
  const int nodes = node_count(shell.shape);

  Vector loads = Vector::Zero(dofs_per_node * nodes);
  Vec3 on_bubble = Vec3::Zero();
  for (const auto& [place, weight] :
       area_rule(corner_count(shell.shape), is_facet(shell) ? 2 : 4)) {
    const auto tangents = shell_tangents(mesh, shell, place);
    const Vec3 area = weight * tangents.col(0).cross(tangents.col(1));
    const Vec3 force = between_corners(shell.shape, pressure.at_corners, place) *
                       (pressure.direction ? Vec3(area.norm() * *pressure.direction) : area);

    const Vector shares = shape_values(shell.shape, place);
    for (int node = 0; node < nodes; ++node) {
      loads.segment<3>(dofs_per_node * node) += shares[node] * force;
    }
    on_bubble += bubble_at(shell.shape, place)[0] * force;
  }

  if (shell.shape == ShellShape::quad8 && !mesh.is_solid_face(shell)) {
    loads += bubble_loads(mesh, shell, on_bubble);
  }
  return loads;
}

Vector equivalent_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                        const ShellJoint& joint) {
  return is_facet(shell) ? facet_strain_loads(mesh, shell, free_strains, joint)
                         : curved_strain_loads(mesh, shell, free_strains, joint);
}

ShellStress shell_stress(const Mesh& mesh, const Shell& shell, const Vector& motion,
                         const ShellJoint& joint, const ShellStrains& free_strains) {
  if (mesh.is_solid_face(shell)) {
    return {.at_fibres = {Vec3::Zero(), Vec3::Zero()}};
  }
  require_sound(mesh, shell);
  ShellStress stress = is_facet(shell) ? facet_resultants(mesh, shell, motion, joint)
                                       : curved_resultants(mesh, shell, motion, joint);

  const ShellSection& section = mesh.shell_sections[shell.section];
  const double ratio =
      between_corners(shell.shape, shell.thickness_ratios, centre_place(shell.shape));
  const Vec6 relieved = resultants_of(thickened(section, ratio), free_strains);
  stress.forces -= relieved.head<3>();
  stress.moments -= relieved.tail<3>();

  const double thickness = section.thickness * ratio;
  for (int fibre = 0; fibre < 2; ++fibre) {
    stress.at_fibres[fibre] = stress.forces / thickness;
    if (resists_bending(section)) {
      stress.at_fibres[fibre] += 12 * section.fibres[fibre] * stress.moments /
                                 (section.bending_ratio * thickness * thickness);
    }
  }
  return stress;
}

}  // namespace wetmodes
