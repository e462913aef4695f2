#include "fluid/surface/wetted_surface.hpp"

#include <algorithm>
#include <set>

namespace wetmodes {

Vector WettedSurface::areas() const {
  return Vector::NullaryExpr(size(), [&](Eigen::Index panel) { return triangle(panel).area(); });
}

std::vector<Image> WettedSurface::images() const {
  std::array<Mirror, 3> mirrors{};
  double depth = 0;
  for (const auto& boundary : boundaries) {
    if (boundary.kind == Boundary::Kind::bed) {
      depth = -boundary.level;
    } else {
      mirrors[boundary.axis] = boundary.flow;
    }
  }
  return images_in(mirrors, depth);
}

bool WettedSurface::has(Boundary::Kind kind) const {
  return std::ranges::count(boundaries, kind, &Boundary::kind) > 0;
}

bool WettedSurface::edge_lies_in(const Boundary& boundary, Index panel, int corner) const {
  return boundary.holds(vertices[panels[panel].vertices[corner]]) &&
         boundary.holds(vertices[panels[panel].vertices[(corner + 1) % 3]]);
}

const Boundary* WettedSurface::boundary_of(Index panel) const {
  const auto found = std::ranges::find_if(
      boundaries, [&](const Boundary& boundary) { return boundary.holds(triangle(panel)); });
  return found == boundaries.end() ? nullptr : &*found;
}

Matrix WettedSurface::rigid_velocities() const {
  Matrix velocities(size(), dofs_per_node);
  for (Index panel = 0; panel < size(); ++panel) {
    const Vec3 normal = to_basic.linear() * triangle(panel).normal();
    const Vec3 moment = (to_basic * triangle(panel).centroid()).cross(normal);
    velocities.row(panel) << normal.transpose(), moment.transpose();
  }
  return velocities;
}

std::vector<Id> WettedSurface::elements_of(std::span<const Index> some) const {
  std::set<Id> ids;
  for (const Index panel : some) {
    ids.insert(panels[panel].element);
  }
  return {ids.begin(), ids.end()};
}

}  // namespace wetmodes
