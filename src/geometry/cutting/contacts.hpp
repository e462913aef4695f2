#pragma once

#include "geometry/search/face_tree.hpp"

namespace wetmodes {

/// Where faces meet, apart from the corners and edges that they share.
struct Contacts {
  /// The vertices that lie on a face of which they are no corner; ascending.
  std::vector<Index> vertices;
  /// Where an edge passes through a face or another edge, with repeats.
  std::vector<Vec3> crossings;

  bool empty() const { return vertices.empty() && crossings.empty(); }
};

/// Things meet if they come within `tolerance`, which the tree's margin must cover.
Contacts find_contacts(const TriangleMesh& mesh, const FaceTree& tree, double tolerance);

/// Only those in which one of some ascending faces has a part.
Contacts find_contacts(const TriangleMesh& mesh, const FaceTree& tree, double tolerance,
                       std::span<const Index> some);

}  // namespace wetmodes
