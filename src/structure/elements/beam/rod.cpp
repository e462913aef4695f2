#include "structure/elements/beam/line_statics.hpp"
#include "structure/elements/element.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

struct RodMember {
  double length = 0;
  double mass = 0;
  double axial = 0;      ///< EA / L
  double torsional = 0;  ///< GJ / L

  /// Their products with the nodes' motion are the rod's stretch and twist.
  Vector stretch = Vector::Zero(2 * dofs_per_node);
  Vector twist = Vector::Zero(2 * dofs_per_node);
};

RodMember rod_member(const Mesh& mesh, const Rod& rod) {
  const Vec3& start = mesh.position(rod.ends[0]);
  const Vec3 span = mesh.position(rod.ends[1]) - start;
  const double length = span.norm();
  if (!(length > 1e-13 * start.norm())) {
    throw InputError(
        "rod element {} has no length; move its nodes apart, or merge them and remove it", rod.id);
  }

  const RodSection& section = mesh.rod_sections[rod.section];
  const IsotropicMaterial& material = section.material;
  RodMember member{length, length * (material.density * section.area + section.non_structural_mass),
                   material.young * section.area / length,
                   material.shear * section.torsion / length};
  member.stretch.segment<3>(0) = member.twist.segment<3>(3) = -span / length;
  member.stretch.segment<3>(6) = member.twist.segment<3>(9) = span / length;
  return member;
}

}  // namespace

ElementMatrices element_matrices(const Mesh& mesh, const Rod& rod, MassForm form) {
  const RodMember member = rod_member(mesh, rod);
  const Matrix stretching = member.stretch.lazyProduct(member.stretch.transpose());
  const Matrix twisting = member.twist.lazyProduct(member.twist.transpose());

  Matrix mass = Matrix::Zero(2 * dofs_per_node, 2 * dofs_per_node);
  for (const int dof : {0, 1, 2, 6, 7, 8}) {
    mass(dof, dof) = member.mass / 2;
  }
  if (form == MassForm::consistent) {
    // Nastran's 5/12 and 1/12 along the axis.
    mass -= member.mass / 12 * stretching;
  }
  return {member.axial * stretching + member.torsional * twisting, std::move(mass)};
}

Vector equivalent_loads(const Mesh& mesh, const Rod& rod, double strain) {
  const RodMember member = rod_member(mesh, rod);
  return member.axial * member.length * strain * member.stretch;
}

Vec6 section_forces(const Mesh& mesh, const Rod& rod, double strain, const Vector& motion) {
  const RodMember member = rod_member(mesh, rod);

  Vec6 forces = Vec6::Zero();
  forces[0] = member.axial * (member.stretch.dot(motion) - member.length * strain);
  forces[3] = member.torsional * member.twist.dot(motion);
  return forces;
}

}  // namespace wetmodes
