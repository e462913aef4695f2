// The formulas of source_panel.cpp for a vector of points at once. Highway includes this file
// again for each instruction set.

#include "fluid/source/panel_kernel.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "fluid/source/panel_kernel.cpp"
#include <hwy/foreach_target.h>

#include "fluid/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wetmodes::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)
namespace {

HWY_INLINE Lanes3 load(const FieldPoints& points, int image, int first, Index row) {
  return {hn::LoadU(Tag(), points.coordinate(image, first) + row),
          hn::LoadU(Tag(), points.coordinate(image, first + 1) + row),
          hn::LoadU(Tag(), points.coordinate(image, first + 2) + row)};
}

HWY_NOINLINE LaneInfluence near_field(const SourcePanel& panel, const Lanes3& point,
                                      const Lanes3& direction) {
  const NearTerms terms = near_terms(panel, point);
  return {terms.potential, hn::MulAdd(terms.solid_angle, dot(all(panel.normal), direction),
                                      dot(terms.in_plane, direction))};
}

/// A panel's multipoles, spread over the lanes once for all points.
struct FarField {
  Lanes3 centroid;
  Lanes area;
  Lanes3 row_x;
  Lanes3 row_y;
  Lanes3 row_z;

  HWY_INLINE LaneInfluence at(const Lanes3& arm, Lanes distance_squared,
                              const Lanes3& direction) const {
    return multipoles(area, {dot(row_x, arm), dot(row_y, arm), dot(row_z, arm)}, arm,
                      all(1) / hn::Sqrt(distance_squared), direction);
  }
};

HWY_INLINE void store(Lanes values, double* to, Index room) {
  if (room >= static_cast<Index>(hn::Lanes(Tag()))) {
    hn::StoreU(values, Tag(), to);
  } else {
    std::array<double, FieldPoints::most_lanes> spill{};
    hn::StoreU(values, Tag(), spill.data());
    std::copy_n(spill.begin(), room, to);
  }
}

}  // namespace

void influences(const SourcePanel& panel, const FieldPoints& points, double* potentials,
                double* velocities) {
  const FarField far{all(panel.centroid), all(panel.area), all(Vec3(panel.quadrupole.row(0))),
                     all(Vec3(panel.quadrupole.row(1))), all(Vec3(panel.quadrupole.row(2)))};
  const Lanes far_distance_squared = all(panel.far_distance_squared);
  const auto lanes = static_cast<Index>(hn::Lanes(Tag()));

  for (Index row = 0; row < points.size(); row += lanes) {
    LaneInfluence sum{all(0), all(0)};
    for (int image = 0; image < points.image_count(); ++image) {
      const Lanes3 point = load(points, image, 0, row);
      const Lanes3 direction = load(points, image, 3, row);
      const Lanes3 arm = point - far.centroid;
      const Lanes distance_squared = dot(arm, arm);
      LaneInfluence part = far.at(arm, distance_squared, direction);

      // Each lane chooses for itself, or an entry would depend on how the rows are dealt out.
      const auto is_near = distance_squared < far_distance_squared;
      if (HWY_UNLIKELY(!hn::AllFalse(Tag(), is_near))) {
        const LaneInfluence near =
            near_field(panel, load(points, image, 0, row), load(points, image, 3, row));
        part = {hn::IfThenElse(is_near, near.potential, part.potential),
                hn::IfThenElse(is_near, near.velocity, part.velocity)};
      }

      const Lanes sign = all(points.sign(image));
      sum = {hn::MulAdd(sign, part.potential, sum.potential),
             hn::MulAdd(sign, part.velocity, sum.velocity)};
    }
    store(sum.potential, potentials + row, points.size() - row);
    store(sum.velocity, velocities + row, points.size() - row);
  }
}

const char* target_name() {
  return hwy::TargetName(HWY_TARGET);
}

}  // namespace wetmodes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wetmodes {

HWY_EXPORT(influences);   // NOLINT(readability-identifier-naming)
HWY_EXPORT(target_name);  // NOLINT(readability-identifier-naming)

void panel_influences(const SourcePanel& panel, const FieldPoints& points, double* potentials,
                      double* velocities) {
  HWY_DYNAMIC_DISPATCH(influences)(panel, points, potentials, velocities);
}

std::string panel_kernel_target() {
  return HWY_DYNAMIC_DISPATCH(target_name)();
}

}  // namespace wetmodes
#endif
