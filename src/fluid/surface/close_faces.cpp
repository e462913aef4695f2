#include "fluid/surface/close_faces.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/distances.hpp"

namespace wetmodes {

std::vector<Index> panels_too_close(const WettedSurface& surface) {
  constexpr double least_gap = 0.1;   // of the root of twice the area
  constexpr double parallel = -0.985;  // within ten degrees; a blunter wedge is no gap

  const BoxTree tree(
      surface.size(), [&](Index panel) { return surface.triangle(panel).box(); }, 0);
  std::vector<Index> panels;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    const Triangle own = surface.triangle(panel);
    const Vec3 normal = own.normal();
    const Vec3 step = least_gap * std::sqrt(2 * own.area()) * normal;
    const Vec3 start = 0.331 * own.corners[0] + 0.336 * own.corners[1] + 0.333 * own.corners[2] - step;

    bool found = false;
    tree.visit_near(BoxTree::Box(start).extend(start + 2 * step), [&](Index other) {
      if (other != surface.panels[panel].twin && other != panel) {
        const Triangle opposite = surface.triangle(other);
        const auto hit = ray_hit(opposite, start, step);
        found = found || (hit && hit->distance < 2 && opposite.normal().dot(normal) < parallel);
      }
    });
    if (found) {
      panels.push_back(panel);
    }
  }
  return panels;
}

}  // namespace wetmodes
