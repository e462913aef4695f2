#include "fluid/surface/neighbours.hpp"

#include <algorithm>

#include "geometry/triangle_mesh.hpp"

namespace wetmodes {
namespace {

struct EdgeUse {
  std::pair<Index, Index> ends;  ///< ascending
  PanelEdge edge;
  /// Whether the panel runs along `ends`. Its liquid then lies at higher angles about the edge.
  bool along = false;
  double angle = 0;
};

/// Pairs the panels on one edge that face each other with only liquid between them.
void pair_around(const WettedSurface& surface, std::span<EdgeUse> uses, Neighbours& neighbours) {
  const auto holds_edge = [&](const Boundary& boundary) {
    return surface.edge_lies_in(boundary, uses[0].edge.panel, uses[0].edge.corner);
  };
  const auto pair = [&](const EdgeUse& one, const EdgeUse& other) {
    neighbours[one.edge.panel][one.edge.corner] = other.edge;
    neighbours[other.edge.panel][other.edge.corner] = one.edge;
  };
  if (uses.size() == 2 && std::ranges::none_of(surface.boundaries, holds_edge)) {
    if (uses[0].along != uses[1].along) {
      pair(uses[0], uses[1]);
    }
    return;
  }

  const Vec3& start = surface.vertices[uses.front().ends.first];
  const Vec3 axis = (surface.vertices[uses.front().ends.second] - start).normalized();
  const Vec3 across = axis.unitOrthogonal();
  const auto angle_of = [&](const Vec3& arm) {
    return std::atan2(axis.cross(across).dot(arm), across.dot(arm));
  };

  // The two sides of a plate share an angle, and the one that faces back comes first.
  for (auto& use : uses) {
    const Index apex = surface.panels[use.edge.panel].vertices[(use.edge.corner + 2) % 3];
    use.angle = angle_of(surface.vertices[apex] - start);
  }
  std::ranges::sort(uses, {}, [](const EdgeUse& use) { return std::pair(use.angle, use.along); });

  for (std::size_t turn = 0; turn < uses.size(); ++turn) {
    const bool wraps = turn + 1 == uses.size();
    const EdgeUse& use = uses[turn];
    const EdgeUse& next = uses[wraps ? 0 : turn + 1];
    const auto parts_them = [&](const Boundary& boundary) {
      if (!holds_edge(boundary)) {
        return false;
      }
      const double beyond = angle_of(-boundary.side * Vec3::Unit(boundary.axis));
      return wraps ? beyond > use.angle || beyond < next.angle
                   : beyond > use.angle && beyond < next.angle;
    };

    if (use.along && !next.along && std::ranges::none_of(surface.boundaries, parts_them)) {
      pair(use, next);
    }
  }
}

}  // namespace

Neighbours edge_neighbours(const WettedSurface& surface) {
  std::vector<Corners> triangles(surface.size());
  std::ranges::transform(surface.panels, triangles.begin(), &Panel::vertices);

  Neighbours neighbours(surface.size());
  std::vector<EdgeUse> uses;
  visit_edges(triangles, surface.vertices.size(), [&](std::span<const FaceEdge> same) {
    uses.clear();
    for (const auto& [panel, corner] : same) {
      const Index from = triangles[panel][corner];
      const Index to = triangles[panel][(corner + 1) % 3];
      uses.push_back({edge_key(from, to), {panel, corner}, from < to});
    }
    pair_around(surface, uses, neighbours);
  });
  return neighbours;
}

}  // namespace wetmodes
