#include "analysis/study/studied_run.hpp"

#include <cmath>
#include <utility>

namespace wetmodes {

RunMesh::RunMesh(std::vector<Id> ids, Eigen::Matrix3Xd positions)
    : ids_(std::move(ids)),
      positions_(std::move(positions)),
      shares_(Matrix::Zero(positions_.cols(), 3)) {}

void RunMesh::add_element(std::span<const std::int64_t> nodes, int corners) {
  const auto at = [&](int corner) -> Vec3 { return positions_.col(nodes[corner % corners]); };
  const double length = (at(1) - at(0)).norm();
  const int dimension = corners > 2 ? 2 : length > 0 ? 1 : 0;
  const Vec3 extent(1, length, (at(2) - at(0)).cross(at(3) - at(1)).norm() / 2);
  for (const auto node : nodes) {
    shares_(node, dimension) += extent[dimension] / nodes.size();
  }
  ++elements_[dimension];
}

double RunMesh::element_size() const {
  if (elements_[2] > 0) {
    return std::sqrt(shares_.col(2).sum() / elements_[2]);
  }
  return elements_[1] > 0 ? shares_.col(1).sum() / elements_[1] : 1;
}

Vector RunMesh::areas() const {
  const double size = element_size();
  return shares_ * Vec3(size * size, size, 1);
}

}  // namespace wetmodes
