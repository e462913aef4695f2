#include "geometry/triangle_mesh.hpp"

#include <algorithm>
#include <numeric>

namespace wetmodes {

void TriangleMesh::replace_vertices(std::span<const Index> replacements) {
  for (Face& face : faces) {
    for (Index& corner : face.corners) {
      corner = replacements[corner];
    }
  }
  std::erase_if(faces, [](const Face& face) { return face.is_collapsed(); });
}

BoxTree TriangleMesh::face_tree(double margin) const {
  return {size(), [&](Index face) { return triangle(face).box(); }, margin};
}

void visit_edges(const TriangleMesh& mesh,
                 const std::function<void(std::span<const FaceEdge>)>& visit) {
  // A counting sort by the lower vertex leaves only a few uses to be sorted by the higher.
  std::vector<Index> starts(mesh.vertices.size() + 2);
  for (const Face& face : mesh.faces) {
    for (int corner = 0; corner < 3; ++corner) {
      ++starts[face.edge(corner).first + 2];
    }
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::pair<Index, Index>> uses(3 * mesh.faces.size());
  for (Index face = 0; face < mesh.size(); ++face) {
    for (int corner = 0; corner < 3; ++corner) {
      const auto [lower, higher] = mesh.faces[face].edge(corner);
      uses[starts[lower + 1]++] = {higher, 3 * face + corner};
    }
  }

  std::vector<FaceEdge> same;
  for (std::size_t vertex = 0; vertex < mesh.vertices.size(); ++vertex) {
    const std::span own(uses.begin() + starts[vertex], uses.begin() + starts[vertex + 1]);
    std::ranges::sort(own);
    for (std::size_t use = 0; use < own.size(); ++use) {
      same.push_back({own[use].second / 3, own[use].second % 3});
      if (use + 1 == own.size() || own[use + 1].first != own[use].first) {
        visit(same);
        same.clear();
      }
    }
  }
}

}  // namespace wetmodes
