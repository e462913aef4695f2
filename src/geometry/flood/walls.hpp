#pragma once

#include <map>

#include "geometry/cutting/stitching.hpp"

namespace wetmodes {

/// One side of a wall: twice the wall's number, and one more for its back.
using Side = Index;

inline Index wall_of(Side side) {
  return side / 2;
}
inline bool is_back(Side side) {
  return side % 2 != 0;
}
inline Side other_side(Side side) {
  return side ^ 1;
}

/// Triangles that meet only in common corners and edges, made from any triangles, and how their
/// sides follow each other around the edges.
class Walls {
 public:
  /// Welds, stitches and cuts the faces.
  explicit Walls(TriangleMesh mesh);

  const TriangleMesh& mesh() const { return mesh_; }
  const FaceTree& tree() const { return tree_; }
  Index side_count() const { return 2 * mesh_.size(); }

  /// Things that are closer than this touch.
  double tolerance() const { return tolerance_; }
  const Stitches& stitches() const { return stitches_; }

  /// The further faces that lie on a wall, whichever way they turn.
  const std::multimap<Index, Face>& doubles() const { return doubles_; }

  /// Counter-clockwise as seen from that side.
  Corners corners(Side side) const {
    const auto [a, b, c] = mesh_.faces[wall_of(side)].corners;
    return is_back(side) ? Corners{a, c, b} : Corners{a, b, c};
  }

  /// The side that a thread along this one meets next, beyond the edge from a corner to the next.
  /// At a free edge that is the wall's other side.
  Side beyond(Side side, int corner) const { return beyond_[slot(side, corner)]; }

  /// Adds walls between vertices that it has. They must cross nothing.
  void add(std::span<const Face> faces);

 private:
  static Index slot(Side side, int corner) {
    return 3 * side + (is_back(side) ? 2 - corner : corner);
  }

  void link_walls();
  /// Returns the faces that lie on an earlier one, with that one.
  std::map<Index, Index> link_sides();
  void set_doubles_aside(const std::map<Index, Index>& firsts);

  TriangleMesh mesh_;
  double tolerance_;
  FaceTree tree_;
  Stitches stitches_;
  std::multimap<Index, Face> doubles_;
  std::vector<Side> beyond_;
};

}  // namespace wetmodes
