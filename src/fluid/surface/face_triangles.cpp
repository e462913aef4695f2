#include "fluid/surface/face_triangles.hpp"

#include <algorithm>
#include <map>

#include "fluid/surface/boundaries.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes {

void snap_to_boundaries(const FaceTriangles& triangles, WettedSurface& surface) {
  std::vector<Corners> corners;
  corners.reserve(triangles.size());
  for (const auto& [face, points] : triangles) {
    corners.push_back({points[0].vertex, points[1].vertex, points[2].vertex});
  }
  snap_to_boundaries(corners, surface.boundaries, surface.vertices);
}

FaceTriangles halved(const Mesh& mesh, const FaceTriangles& triangles, WettedSurface& surface) {
  const Eigen::Isometry3d to_fluid = surface.to_basic.inverse();
  auto& vertices = surface.vertices;
  std::map<std::pair<Index, Index>, Index> middles;

  const auto shell_of = [&](const WetFace& face) -> const Shell& {
    return shell_or_cap(mesh, surface.caps, face.shell);
  };
  const auto middle = [&](const WetFace& face, const ShellPoint& from, const ShellPoint& to) {
    const Vec2 place = (from.place + to.place) / 2;
    const auto [entry, is_new] =
        middles.try_emplace(std::minmax(from.vertex, to.vertex), vertices.size());
    if (is_new) {
      // The edge bulges as the shell does. One that lies in a boundary stays in it, or the surface
      // would open there.
      const auto on_shell = [&](const Vec2& at) -> Vec3 {
        return to_fluid * shell_point(mesh, shell_of(face), at);
      };
      Vec3 point = (vertices[from.vertex] + vertices[to.vertex]) / 2 + on_shell(place) -
                   (on_shell(from.place) + on_shell(to.place)) / 2;
      for (const Boundary& boundary : surface.boundaries) {
        if (boundary.holds(vertices[from.vertex]) && boundary.holds(vertices[to.vertex])) {
          point[boundary.axis] = boundary.level;
        }
      }
      vertices.push_back(point);
    }
    return ShellPoint{entry->second, place};
  };

  // Curved shells go first, so that an edge they share with a flat one keeps its curve.
  FaceTriangles quarters;
  for (const bool curved : {true, false}) {
    for (const auto& [face, points] : triangles) {
      if (is_curved(shell_of(face).shape) != curved) {
        continue;
      }
      const auto& [a, b, c] = points;
      const ShellTriangle inner{middle(face, a, b), middle(face, b, c), middle(face, c, a)};
      quarters.emplace_back(face, inner);
      for (int corner = 0; corner < 3; ++corner) {
        quarters.emplace_back(
            face, ShellTriangle{points[corner], inner[corner], inner[(corner + 2) % 3]});
      }
    }
  }
  return quarters;
}

}  // namespace wetmodes
