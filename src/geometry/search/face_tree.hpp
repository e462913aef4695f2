#pragma once

#include "geometry/search/box_tree.hpp"
#include "geometry/triangle_mesh.hpp"

namespace wetmodes {

/// One face, or two that follow each other and share an edge, as the halves of a quadrilateral do.
struct Leaf {
  Index first = 0;
  Index count = 1;
  /// A single face repeats its first corner.
  std::array<Index, 4> corners{};
};

inline Leaf leaf_of(const TriangleMesh& mesh, Index face) {
  const auto [a, b, c] = mesh.faces[face].corners;
  return {face, 1, {a, b, c, a}};
}

/// A BoxTree of a mesh's faces. Taking them in twos halves its size, and quarters its pairs.
class FaceTree {
 public:
  FaceTree(const TriangleMesh& mesh, double margin);

  template <class Visit>
  void visit_near(const BoxTree::Box& box, Visit visit) const {
    tree_.visit_near(box, [&](Index item) {
      for (Index face = 0; face < leaves_[item].count; ++face) {
        visit(leaves_[item].first + face);
      }
    });
  }

  template <class Visit>
  void visit_along(const Vec3& start, const Vec3& direction, double reach, Visit visit) const {
    tree_.visit_along(start, direction, reach, [&](Index item) {
      const Leaf& leaf = leaves_[item];
      const double after_first = visit(leaf.first);
      return leaf.count == 1 ? after_first : visit(leaf.first + 1);
    });
  }

  const std::vector<Leaf>& leaves() const { return leaves_; }

  /// Each pair of different leaves once.
  template <class Visit>
  void visit_pairs(Visit visit) const {
    tree_.visit_pairs([&](Index first, Index second) { visit(leaves_[first], leaves_[second]); });
  }

 private:
  std::vector<Leaf> leaves_;
  BoxTree tree_;
};

}  // namespace wetmodes
