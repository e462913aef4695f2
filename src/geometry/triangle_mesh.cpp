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

void visit_edges(const TriangleMesh& mesh, const EdgeVisit& visit) {
  std::vector<Corners> triangles(mesh.faces.size());
  std::ranges::transform(mesh.faces, triangles.begin(), &Face::corners);
  visit_edges(triangles, mesh.vertices.size(), visit);
}

void visit_edges(std::span<const Corners> triangles, std::size_t vertex_count,
                 const EdgeVisit& visit) {
  // A counting sort by the lower vertex leaves only a few uses to be sorted by the higher.
  std::vector<Index> starts(vertex_count + 2);
  for (const auto& [a, b, c] : triangles) {
    for (const Index lower : {std::min(a, b), std::min(b, c), std::min(c, a)}) {
      ++starts[lower + 2];
    }
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::pair<Index, Index>> uses(3 * triangles.size());
  for (Index face = 0; face < std::ssize(triangles); ++face) {
    for (int corner = 0; corner < 3; ++corner) {
      const auto [lower, higher] =
          edge_key(triangles[face][corner], triangles[face][(corner + 1) % 3]);
      uses[starts[lower + 1]++] = {higher, 3 * face + corner};
    }
  }

  std::vector<FaceEdge> same;
  for (std::size_t vertex = 0; vertex < vertex_count; ++vertex) {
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
