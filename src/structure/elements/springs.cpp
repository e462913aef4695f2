#include "structure/elements/element.hpp"

namespace wetmodes {

ElementMatrices element_matrices(const Mesh& mesh, const ScalarElement& element,
                                 MassForm /*form*/) {
  const auto nodes = element.nodes();
  Vector stretch = Vector::Zero(dofs_per_node * std::ssize(nodes));
  for (int end = 0; end < std::ssize(nodes); ++end) {
    const int component = element.components[end];
    stretch.segment<3>(dofs_per_node * end + component / 3 * 3) =
        (end == 0 ? 1 : -1) * mesh.nodes[nodes[end]].axes.col(component % 3);
  }

  const Matrix form = stretch.lazyProduct(stretch.transpose());
  return {element.stiffness * form, element.mass * form};
}

ElementMatrices element_matrices(const Mesh& mesh, const Bush& bush, MassForm /*form*/) {
  Mat6 to_own_axes = Mat6::Zero();
  to_own_axes.topLeftCorner<3, 3>() = to_own_axes.bottomRightCorner<3, 3>() = bush.axes.transpose();

  const auto nodes = bush.nodes();
  Matrix stretch(dofs_per_node, dofs_per_node * std::ssize(nodes));
  for (int end = 0; end < std::ssize(nodes); ++end) {
    const Vec3& position = mesh.position(nodes[end]);
    Mat6 own = to_own_axes * rigid_link(bush.place - position);

    // A spring along its arm has no lever, though rounding error leaves a trace of one.
    auto levers = own.topRightCorner<3, 3>();
    const double trace = 1e-14 * (bush.place.norm() + position.norm());
    levers = (levers.array().abs() > trace).select(levers, 0);
    stretch.middleCols<6>(dofs_per_node * end) = (end == 0 ? -1 : 1) * own;
  }

  const Matrix forces = bush.stiffness.asDiagonal() * stretch;
  return {stretch.transpose().lazyProduct(forces), Matrix::Zero(stretch.cols(), stretch.cols())};
}

ElementMatrices element_matrices(const Mesh& /*mesh*/, const Coupling& coupling,
                                 MassForm /*form*/) {
  const auto size = dofs_per_node * std::ssize(coupling.nodes());
  ElementMatrices matrices{Matrix::Zero(size, size), Matrix::Zero(size, size)};
  matrices.stiffness.bottomLeftCorner<6, 6>() = coupling.stiffness.transpose();
  matrices.stiffness.topRightCorner<6, 6>() = coupling.stiffness;
  matrices.mass.bottomLeftCorner<6, 6>() = coupling.mass.transpose();
  matrices.mass.topRightCorner<6, 6>() = coupling.mass;
  return matrices;
}

}  // namespace wetmodes
