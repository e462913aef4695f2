#include "geometry/search/face_tree.hpp"

namespace wetmodes {
namespace {

std::vector<Leaf> leaves_of(const TriangleMesh& mesh) {
  std::vector<Leaf> leaves;
  leaves.reserve(mesh.faces.size());
  for (Index first = 0; first < mesh.size(); first += leaves.back().count) {
    const Face& face = mesh.faces[first];
    Leaf& leaf = leaves.emplace_back(leaf_of(mesh, first));
    if (first + 1 < mesh.size()) {
      const Corners& next = mesh.faces[first + 1].corners;
      const auto is_common = [&](Index corner) { return face.has(corner); };
      if (std::ranges::count_if(next, is_common) == 2) {
        leaf.count = 2;
        leaf.corners[3] = *std::ranges::find_if_not(next, is_common);
      }
    }
  }
  return leaves;
}

BoxTree::Box leaf_box(const TriangleMesh& mesh, const Leaf& leaf) {
  BoxTree::Box box;
  for (const Index corner : leaf.corners) {
    box.extend(mesh.vertices[corner]);
  }
  return box;
}

}  // namespace

FaceTree::FaceTree(const TriangleMesh& mesh, double margin)
    : leaves_(leaves_of(mesh)),
      tree_(
          static_cast<Index>(leaves_.size()),
          [&](Index item) { return leaf_box(mesh, leaves_[item]); }, margin) {}

}  // namespace wetmodes
