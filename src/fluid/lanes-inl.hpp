// What the vector kernels share. Highway compiles this once for each instruction set, so its guard
// toggles. Include it after hwy/foreach_target.h.

#if defined(WETMODES_FLUID_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef WETMODES_FLUID_LANES_INL
#undef WETMODES_FLUID_LANES_INL
#else
#define WETMODES_FLUID_LANES_INL
#endif

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

#include <numbers>

#include "fluid/source/panel_kernel.hpp"

HWY_BEFORE_NAMESPACE();
namespace wetmodes::HWY_NAMESPACE {  // NOLINT(readability-identifier-naming)

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, FieldPoints::most_lanes>;
using Lanes = hn::Vec<Tag>;

struct Lanes3 {
  Lanes x;
  Lanes y;
  Lanes z;
};

HWY_INLINE Lanes all(double value) {
  return hn::Set(Tag(), value);
}

HWY_INLINE Lanes3 all(const Vec3& value) {
  return {all(value.x()), all(value.y()), all(value.z())};
}

HWY_INLINE Lanes3 operator-(const Lanes3& a, const Lanes3& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}

HWY_INLINE Lanes dot(const Lanes3& a, const Lanes3& b) {
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

/// From three columns that lie `stride` apart.
HWY_INLINE Lanes3 load3(const double* first, Eigen::Index stride) {
  return {hn::LoadU(Tag(), first), hn::LoadU(Tag(), first + stride),
          hn::LoadU(Tag(), first + 2 * stride)};
}

/// Highway 1.0 has no Atan2.
HWY_INLINE Lanes angle_of(Lanes y, Lanes x) {
  const Lanes acute = hn::Atan(Tag(), hn::Abs(y) / hn::Max(hn::Abs(x), all(1e-200)));
  return hn::CopySign(hn::IfThenElse(x < all(0), all(std::numbers::pi) - acute, acute), y);
}

/// The closed forms of source_panel.cpp.
struct NearTerms {
  Lanes potential;
  Lanes3 in_plane;  ///< the velocity along the panel
  Lanes height;
  Lanes solid_angle;  ///< the velocity along its normal
};

HWY_INLINE NearTerms near_terms(const SourcePanel& panel, const Lanes3& point) {
  const std::array arms{point - all(panel.corners[0]), point - all(panel.corners[1]),
                        point - all(panel.corners[2])};
  const std::array distances{hn::Sqrt(dot(arms[0], arms[0])), hn::Sqrt(dot(arms[1], arms[1])),
                             hn::Sqrt(dot(arms[2], arms[2]))};

  Lanes potential = all(0);
  Lanes3 in_plane{all(0), all(0), all(0)};
  Lanes cosine_part = distances[0] * distances[1] * distances[2];
  for (int edge = 0; edge < 3; ++edge) {
    const int next = (edge + 1) % 3;
    cosine_part = hn::MulAdd(dot(arms[edge], arms[next]), distances[(edge + 2) % 3], cosine_part);

    const Lanes reach = distances[edge] + distances[next];
    const Lanes length = all(panel.edge_lengths[edge]);
    const Lanes logarithm =
        hn::Log(Tag(), (reach + length) / hn::Max(reach - length, all(1e-15) * length));
    const Lanes3 outward = all(panel.edge_normals[edge]);
    potential = hn::NegMulAdd(logarithm, dot(outward, arms[edge]), potential);
    in_plane = {hn::MulAdd(logarithm, outward.x, in_plane.x),
                hn::MulAdd(logarithm, outward.y, in_plane.y),
                hn::MulAdd(logarithm, outward.z, in_plane.z)};
  }

  const Lanes height = dot(all(panel.normal), arms[0]);
  const Lanes solid_angle = all(2) * angle_of(all(2 * panel.area) * height, cosine_part);
  return {hn::NegMulAdd(solid_angle, height, potential), in_plane, height, solid_angle};
}

struct LaneInfluence {
  Lanes potential;
  Lanes velocity;
};

/// A monopole and a quadrupole, whose product with `arm` is `moment`.
HWY_INLINE LaneInfluence multipoles(Lanes monopole, const Lanes3& moment, const Lanes3& arm,
                                    Lanes inverse, const Lanes3& direction) {
  const Lanes inverse_square = inverse * inverse;
  const Lanes spread = inverse_square * inverse_square * dot(moment, arm);
  const Lanes radial = hn::MulAdd(all(5), spread, monopole) * dot(arm, direction);
  return {inverse * (monopole + spread),
          inverse * inverse_square *
              hn::NegMulAdd(inverse_square + inverse_square, dot(moment, direction), radial)};
}

}  // namespace wetmodes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
