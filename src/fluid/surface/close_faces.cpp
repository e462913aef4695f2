#include "fluid/surface/close_faces.hpp"

#include <set>

#include "geometry/distances.hpp"
#include "geometry/search/box_tree.hpp"

namespace wetmodes {
namespace {

/// A short line across a panel, near its centroid.
Segment probe_of(const Triangle& triangle) {
  constexpr double least_gap = 0.1;  // of the root of twice the area
  const Vec3 area = 2 * triangle.area_vector();
  const Vec3 step = least_gap / std::sqrt(area.norm()) * area;
  const auto& [a, b, c] = triangle.corners;
  const Vec3 middle = 0.331 * a + 0.336 * b + 0.333 * c;
  return {middle - step, middle + step};
}

bool probe_meets(const Triangle& own, const Triangle& opposite) {
  const Segment probe = probe_of(own);
  const auto hit = ray_hit(opposite, probe.from, probe.to - probe.from);
  return hit && hit->distance < 1;
}

}  // namespace

std::vector<Index> panels_too_close(const WettedSurface& surface) {
  // Of two opposite faces, one looks along any direction and one against it, give or take five
  // degrees. Those two halves of a hull lie mostly far apart, so that a search ends early.
  const Vec3 direction = Vec3(0.4581, 0.3557, 0.8147).normalized();
  constexpr double overlap = 0.09;
  constexpr double parallel = -0.985;  // within ten degrees; a blunter wedge is no gap
  std::vector<Vec3> normals(surface.size());
  std::vector<Index> along;
  std::vector<Index> against;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    normals[panel] = surface.triangle(panel).normal();
    const double share = normals[panel].dot(direction);
    if (share > -overlap) {
      along.push_back(panel);
    }
    if (share < overlap) {
      against.push_back(panel);
    }
  }

  const auto box_of = [&](Index panel) {
    const Triangle triangle = surface.triangle(panel);
    const Segment probe = probe_of(triangle);
    return BoxTree::Box(triangle.box().extend(probe.from).extend(probe.to));
  };
  const BoxTree tree(
      static_cast<Index>(along.size()), [&](Index item) { return box_of(along[item]); }, 0);
  std::set<Index> panels;
  for (const Index one : against) {
    tree.visit_near(box_of(one), [&](Index item) {
      const Index other = along[item];
      if (normals[one].dot(normals[other]) >= parallel || surface.panels[one].twin == other) {
        return;
      }
      for (const auto& [own, opposite] : {std::pair(one, other), std::pair(other, one)}) {
        if (probe_meets(surface.triangle(own), surface.triangle(opposite))) {
          panels.insert(own);
        }
      }
    });
  }
  return {panels.begin(), panels.end()};
}

}  // namespace wetmodes
