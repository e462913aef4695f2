#include "fluid/surface/neighbours.hpp"

#include <algorithm>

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
      if (!surface.edge_lies_in(boundary, use.edge.panel, use.edge.corner)) {
        return false;
      }
      const double beyond = angle_of(-boundary.side * Vec3::Unit(boundary.axis));
      return wraps ? beyond > use.angle || beyond < next.angle
                   : beyond > use.angle && beyond < next.angle;
    };

    if (use.along && !next.along && std::ranges::none_of(surface.boundaries, parts_them)) {
      neighbours[use.edge.panel][use.edge.corner] = next.edge;
      neighbours[next.edge.panel][next.edge.corner] = use.edge;
    }
  }
}

}  // namespace

Neighbours edge_neighbours(const WettedSurface& surface) {
  std::vector<EdgeUse> uses;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (int corner = 0; corner < 3; ++corner) {
      const Index from = surface.panels[panel].vertices[corner];
      const Index to = surface.panels[panel].vertices[(corner + 1) % 3];
      uses.push_back({std::minmax(from, to), {panel, corner}, from < to});
    }
  }
  std::ranges::sort(uses, {}, &EdgeUse::ends);

  Neighbours neighbours(surface.size());
  for (auto first = uses.begin(); first != uses.end();) {
    const auto last =
        std::find_if(first, uses.end(), [&](const auto& use) { return use.ends != first->ends; });
    pair_around(surface, std::span(first, last), neighbours);
    first = last;
  }
  return neighbours;
}

}  // namespace wetmodes
