#include <Eigen/LU>

#include "structure/elements/element.hpp"
#include "structure/elements/solid/solid_field.hpp"
#include "structure/elements/solid/solid_statics.hpp"

namespace wetmodes {

Matrix element_mass(const Mesh& mesh, const Solid& solid, MassForm form) {
  const int nodes = node_count(solid.shape);
  Matrix shares = Matrix::Zero(nodes, nodes);
  for (const auto& [place, weight] : volume_rule(solid.shape, true)) {
    const Vector values = solid_shapes(solid.shape, place).col(0);
    shares += weight * std::abs(solid_tangents(mesh, solid, place).determinant()) *
              values.lazyProduct(values.transpose());
  }
  if (form == MassForm::lumped) {
    // The row sums of a quadratic element are negative at its corners, so its diagonal is scaled to
    // the whole mass instead (Hinton, Rock and Zienkiewicz, 1976).
    const Vector lumped = nodes == corner_count(solid.shape)
                              ? Vector(shares.rowwise().sum())
                              : Vector(shares.diagonal() * (shares.sum() / shares.trace()));
    shares = lumped.asDiagonal();
  }

  Matrix mass = Matrix::Zero(dofs_per_node * nodes, dofs_per_node * nodes);
  for (int row = 0; row < nodes; ++row) {
    for (int column = 0; column < nodes; ++column) {
      mass.block<3, 3>(dofs_per_node * row, dofs_per_node * column)
          .diagonal()
          .setConstant(mesh.solid_sections[solid.section].density * shares(row, column));
    }
  }
  return mass;
}

ElementMatrices element_matrices(const Mesh& mesh, const Solid& solid, MassForm form) {
  const Matrix own = SolidField(mesh, solid).stiffness();
  Matrix stiffness = Matrix::Zero(2 * own.rows(), 2 * own.cols());
  for (Eigen::Index row = 0; row < own.rows(); row += 3) {
    for (Eigen::Index column = 0; column < own.cols(); column += 3) {
      stiffness.block<3, 3>(2 * row, 2 * column) = own.block<3, 3>(row, column);
    }
  }
  return {std::move(stiffness), element_mass(mesh, solid, form)};
}

Vector equivalent_loads(const Mesh& mesh, const Solid& solid, const Matrix& free_strains) {
  const SolidField field(mesh, solid);
  const int nodes = node_count(solid.shape);
  const Vector at_rest = Vector::Zero(3 * nodes);
  Vector forces = at_rest;
  for (const auto& point : field.points) {
    forces -= point.volume *
              point.strains.transpose().lazyProduct(field.stresses(point, at_rest, free_strains));
  }
  Vector loads = Vector::Zero(dofs_per_node * nodes);
  for (int node = 0; node < nodes; ++node) {
    loads.segment<3>(dofs_per_node * node) = forces.segment<3>(3 * node);
  }
  return loads;
}

Vec6 solid_stress(const Mesh& mesh, const Solid& solid, const Vector& motion,
                  const Matrix& free_strains) {
  const SolidField field(mesh, solid);
  Vector translations(motion.size() / 2);
  for (Eigen::Index row = 0; row < translations.size(); row += 3) {
    translations.segment<3>(row) = motion.segment<3>(2 * row);
  }
  const Vector stresses = field.stresses(field.points.back(), translations, free_strains);
  return stresses.head<6>() + stresses[6] * Vec6(1, 1, 1, 0, 0, 0);
}

}  // namespace wetmodes
