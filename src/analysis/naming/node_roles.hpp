#pragma once

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// What the elements around a node make of it.
struct NodeRole {
  /// Their stiffness in stretching times their size, by direction. It is large where the node must
  /// follow the hull, small across a panel, and the same in sum on any mesh.
  Mat3 firmness = Mat3::Zero();
  /// Of the element that gives it the most mass; zero for none.
  Id property = 0;
};

std::vector<NodeRole> node_roles(const Mesh& mesh);

}  // namespace wetmodes
