#include "fluid/hydrostatics/hydrostatics.hpp"

namespace wetmodes {

Hydrostatics hydrostatics(const WettedSurface& surface) {
  // By the divergence theorem, with fields that pass through no boundary. The midpoints of the
  // edges integrate their quadratics exactly.
  Hydrostatics sum;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    const Triangle triangle = surface.triangle(panel);
    const Vec3 area = triangle.area_vector() / 3;
    for (int corner = 0; corner < 3; ++corner) {
      const Vec3 at = triangle.corners[corner] + triangle.edge(corner) / 2;
      const Vec3 plan(1, at.x(), at.y());
      sum.volume += at.x() * area.x();
      sum.moment += at.x() * area.x() * Vec3(at.x() / 2, at.y(), at.z());
      sum.waterplane -= area.z() * plan * plan.transpose();
    }
  }
  return sum;
}

}  // namespace wetmodes
