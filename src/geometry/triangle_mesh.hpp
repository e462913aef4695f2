#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/triangle.hpp"

namespace wetmodes {

using Corners = std::array<Index, 3>;

/// An edge by its two vertices, the lower first.
using EdgeKey = std::pair<Index, Index>;

inline EdgeKey edge_key(Index first, Index second) {
  return {std::min(first, second), std::max(first, second)};
}

/// A triangle of a mesh, and what it is a piece of.
struct Face {
  Corners corners{};
  Index origin = 0;
  /// Of the corners, in the origin's own coordinates. They are interpolated when it is cut.
  std::array<Vec2, 3> places{Vec2(0, 0), Vec2(1, 0), Vec2(0, 1)};

  bool has(Index vertex) const {
    return corners[0] == vertex || corners[1] == vertex || corners[2] == vertex;
  }
  EdgeKey edge(int corner) const { return edge_key(corners[corner], corners[(corner + 1) % 3]); }
  bool is_collapsed() const {
    return corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0];
  }
};

/// A face's edge from a corner to the next.
struct FaceEdge {
  Index face = 0;
  int corner = 0;
};

/// Triangles that may meet in any way.
struct TriangleMesh {
  std::vector<Vec3> vertices;
  std::vector<Face> faces;

  Index size() const { return static_cast<Index>(faces.size()); }

  Triangle triangle(Index face) const {
    const auto [a, b, c] = faces[face].corners;
    return {{vertices[a], vertices[b], vertices[c]}};
  }

  /// The corner opposite an edge.
  Index apex(const FaceEdge& edge) const { return faces[edge.face].corners[(edge.corner + 2) % 3]; }

  /// Puts `replacements[v]` for each vertex v, and drops the faces that collapse.
  void replace_vertices(std::span<const Index> replacements);
};

using EdgeVisit = std::function<void(std::span<const FaceEdge>)>;

/// Calls `visit` once for each edge of the triangles, with all its uses in the triangles' order.
void visit_edges(std::span<const Corners> triangles, std::size_t vertex_count,
                 const EdgeVisit& visit);
void visit_edges(const TriangleMesh& mesh, const EdgeVisit& visit);

}  // namespace wetmodes
