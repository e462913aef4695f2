#include "fluid/added_mass.hpp"

#include "fluid/galerkin/galerkin_method.hpp"
#include "fluid/source/source_method.hpp"

namespace wetmodes {

PanelMotion::PanelMotion(const WettedSurface& surface, Slice own_nodes, Comm comm,
                         const std::optional<Vec3>& direction)
    : panels_(surface.size()), comm_(comm) {
  for (const auto& [panel, node, weight] : surface.weights) {
    if (own_nodes.contains(node)) {
      const Vec3 along =
          surface.to_basic.linear() * direction.value_or(surface.triangle(panel).normal());
      shares_.push_back({panel, dofs_per_node * (node - own_nodes.begin), weight * along});
    }
  }
}

Matrix PanelMotion::of(const MatrixView& motions) const {
  Matrix result = Matrix::Zero(panels_, motions.cols());
  for (Eigen::Index column = 0; column < motions.cols(); ++column) {
    for (const auto& [panel, first_row, weights] : shares_) {
      result(panel, column) += weights.dot(motions.col(column).segment<3>(first_row));
    }
  }
  comm_.sum_in_place(result);
  return result;
}

void PanelMotion::add_forces(const Matrix& panel_forces, Matrix& forces) const {
  for (Eigen::Index column = 0; column < forces.cols(); ++column) {
    for (const auto& [panel, first_row, weights] : shares_) {
      forces.col(column).segment<3>(first_row) += panel_forces(panel, column) * weights;
    }
  }
}

std::unique_ptr<PanelMass> panel_mass(const WettedSurface& surface, FluidMethod method, Comm comm,
                                      const Checkpoint& checkpoint) {
  return method == FluidMethod::galerkin ? galerkin_method(surface, comm, checkpoint)
                                         : source_method(surface, comm, checkpoint);
}

}  // namespace wetmodes
