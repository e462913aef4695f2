#include "structure/elements/shell/membrane_field.hpp"

#include <Eigen/Cholesky>

namespace wetmodes {
namespace {

MembraneStrains compatible_strains(const FacetShapes& shapes) {
  MembraneStrains result;
  for (int corner = 0; corner < 4; ++corner) {
    const double dx = shapes.corner_gradient(0, corner);
    const double dy = shapes.corner_gradient(1, corner);
    const int u = 3 * corner;
    const int v = u + 1;

    result.strain.col(u) = Vec3(dx, 0, dy);
    result.strain.col(v) = Vec3(0, dy, dx);
    result.drill.segment<3>(u) = Vec3(dy / 2, -dx / 2, shapes.corner[corner]);
  }
  return result;
}

Eigen::Matrix<double, 3, 4> incompatible_strains(const Mat2& gradients) {
  Eigen::Matrix<double, 3, 4> strain;
  for (int mode = 0; mode < 2; ++mode) {
    strain.col(2 * mode) = Vec3(gradients(0, mode), 0, gradients(1, mode));
    strain.col(2 * mode + 1) = Vec3(0, gradients(1, mode), gradients(0, mode));
  }
  return strain;
}

}  // namespace

MembraneField::MembraneField(const Facet& facet, const Mat3& stiffness)
    : enhanced_(!facet.is_triangle()) {
  if (!enhanced_) {
    return;
  }

  const FacetShapes centre = shapes_at_centre(facet);
  centre_cofactors_ = centre.jacobian * centre.natural_gradient;

  Eigen::Matrix4d own = Eigen::Matrix4d::Zero();
  Eigen::Matrix<double, 4, 12> coupling = Eigen::Matrix<double, 4, 12>::Zero();
  for (const auto& point : stiffness_rule(facet)) {
    const FacetShapes shapes = shapes_at(facet, point.natural);
    const Eigen::Matrix<double, 3, 4> strain = incompatible_strains(mode_gradients(shapes));
    const Eigen::Matrix<double, 3, 4> stress = point.weight * shapes.jacobian * stiffness * strain;

    own += stress.transpose() * strain;
    coupling += stress.transpose().lazyProduct(compatible_strains(shapes).strain);
  }

  // LDLT leaves a mode without stiffness at rest, as in a section that only bends.
  const Eigen::LDLT<Eigen::Matrix4d> factor(own);
  for (int dof = 0; dof < 12; ++dof) {
    amplitudes_.col(dof) = factor.solve(Eigen::Vector4d(-coupling.col(dof)));
  }
}

Mat2 MembraneField::mode_gradients(const FacetShapes& shapes) const {
  // With the centre's cofactors the gradients integrate to zero on any shape, which is what the
  // patch test asks (Taylor, Beresford and Wilson, 1976).
  return centre_cofactors_ * Vec2(-2 * shapes.natural / shapes.jacobian).asDiagonal();
}

MembraneStrains MembraneField::strains(const FacetShapes& shapes) const {
  MembraneStrains result = compatible_strains(shapes);
  if (!enhanced_) {
    return result;
  }

  const Mat2 gradients = mode_gradients(shapes);
  result.strain += incompatible_strains(gradients).lazyProduct(amplitudes_);

  // The modes' spin counts too, or the penalty would resist pure bending in the plane.
  const FacetScalars spin(-gradients(1, 0), gradients(0, 0), -gradients(1, 1), gradients(0, 1));
  result.drill -= spin.lazyProduct(amplitudes_) / 2;
  return result;
}

}  // namespace wetmodes
