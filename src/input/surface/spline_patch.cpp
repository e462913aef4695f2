#include "input/surface/spline_patch.hpp"

#include <algorithm>

namespace wetmodes::surface {
namespace {

/// The splines that are not zero at one place.
struct SplineValues {
  int first = 0;
  std::array<double, SplineBasis::highest_order> values{1};
};

/// By the recurrence of Cox and de Boor.
SplineValues splines_at(const SplineBasis& basis, double place) {
  const auto& knots = basis.knots;
  place = std::clamp(place, basis.start(), basis.end());
  const auto above = place < basis.end() ? std::ranges::upper_bound(knots, place)
                                         : std::ranges::lower_bound(knots, place);
  const auto next = static_cast<int>(above - knots.begin());

  SplineValues splines{.first = next - basis.order};
  for (int degree = 1; degree < basis.order; ++degree) {
    for (int spline = degree - 1; spline >= 0; --spline) {
      const double low = knots[next + spline - degree];
      const double share = (place - low) / (knots[next + spline] - low);
      splines.values[spline + 1] += share * splines.values[spline];
      splines.values[spline] *= 1 - share;
    }
  }
  return splines;
}

}  // namespace

Vec3 SplinePatch::point(double u, double v) const {
  const SplineValues along_u = splines_at(bases[0], u);
  const SplineValues along_v = splines_at(bases[1], v);

  const auto row = static_cast<std::size_t>(bases[0].size());
  const std::size_t first = along_v.first * row + along_u.first;
  Vec3 sum = Vec3::Zero();
  for (int j = 0; j < bases[1].order; ++j) {
    for (int i = 0; i < bases[0].order; ++i) {
      sum += along_u.values[i] * along_v.values[j] * controls[first + j * row + i];
    }
  }
  return sum;
}

}  // namespace wetmodes::surface
