#include "model/refinement/solids.hpp"

#include <algorithm>

#include "model/shapes/solid_shape.hpp"

namespace wetmodes {
namespace {

using CornerPlaces = std::vector<Vec3>;

/// The pairs of a tetrahedron's opposite edges whose middles lie closest, as corners a, b, c, d.
/// Cutting between those keeps the parts from growing flat.
std::array<int, 4> shortest_diagonal(const Mesh& mesh, const Solid& solid) {
  const auto at = [&](int corner) { return mesh.position(solid.nodes()[corner]); };
  constexpr std::array<std::array<int, 4>, 3> diagonals{{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}}};
  return std::ranges::min(diagonals, {}, [&](const auto& ends) {
    return (at(ends[0]) + at(ends[1]) - at(ends[2]) - at(ends[3])).norm();
  });
}

/// The corners of the parts, as places in the solid. Each corner has a part like the whole, and the
/// others fill what lies between those.
std::vector<CornerPlaces> parts_of(const Mesh& mesh, const Solid& solid) {
  const SolidLayout& layout = layout_of(solid.shape);
  const int corners = corner_count(solid.shape);
  const auto mid = [&](int from, int to) -> Vec3 {
    return (layout.places[from] + layout.places[to]) / 2;
  };

  std::vector<CornerPlaces> parts(corners);
  for (int part = 0; part < corners; ++part) {
    for (int corner = 0; corner < corners; ++corner) {
      parts[part].push_back(mid(part, corner));
    }
  }

  if (layout.linear == SolidShape::tet4) {
    const auto [a, b, c, d] = shortest_diagonal(mesh, solid);
    const std::array ring{mid(a, c), mid(c, b), mid(b, d), mid(d, a)};
    for (int side = 0; side < 4; ++side) {
      parts.push_back({mid(a, b), mid(c, d), ring[side], ring[(side + 1) % 4]});
    }
  } else if (layout.linear == SolidShape::pyramid5) {
    parts.push_back({mid(0, 4), mid(3, 4), mid(2, 4), mid(1, 4), mid(0, 2)});
    for (int side = 0; side < 4; ++side) {
      parts.push_back({mid(side, (side + 1) % 4), mid(0, 2), mid(side, 4), mid((side + 1) % 4, 4)});
    }
  } else if (layout.linear == SolidShape::wedge6) {
    parts.push_back({mid(0, 1), mid(1, 2), mid(2, 0), mid(0, 4), mid(1, 5), mid(2, 3)});
    parts.push_back({mid(0, 4), mid(1, 5), mid(2, 3), mid(3, 4), mid(4, 5), mid(5, 3)});
  }
  return parts;
}

}  // namespace

std::vector<Solid> halve_solids(const Mesh& coarse, NodeMaker& nodes) {
  std::vector<Solid> fine;
  for (const Solid& parent : coarse.solids) {
    for (const CornerPlaces& corners : parts_of(coarse, parent)) {
      Solid& child = fine.emplace_back(parent);
      if (corners.size() == 4) {
        child.shape =
            parent.shape == layout_of(parent.shape).linear ? SolidShape::tet4 : SolidShape::tet10;
      }
      for (int slot = 0; const auto& between : layout_of(child.shape).node_corners) {
        Vec3 sum = Vec3::Zero();
        for (const int corner : between) {
          sum += corners[corner];
        }
        child.node_slots[slot++] =
            nodes.in_solid(parent, sum / static_cast<double>(between.size()));
      }
    }
  }
  return fine;
}

}  // namespace wetmodes
