#include "geometry/search/welding.hpp"

#include <algorithm>
#include <numeric>

namespace wetmodes {

std::vector<Index> weld_points(std::span<const Vec3> points, double reach) {
  // Along a direction that no mesh follows, only points that coincide are likely to be close.
  const Vec3 direction = Vec3(0.8147, 0.4581, 0.3557).normalized();
  std::vector<std::pair<double, Index>> order;
  order.reserve(points.size());
  for (const Vec3& point : points) {
    order.emplace_back(direction.dot(point), order.size());
  }
  std::ranges::sort(order);
  std::vector<Vec3> sorted(points.size());
  std::ranges::transform(order, sorted.begin(), [&](const auto& at) { return points[at.second]; });

  std::vector<std::pair<Index, Index>> close;  // the later point first
  for (std::size_t first = 0; first < order.size(); ++first) {
    const double end = order[first].first + reach;
    for (auto next = first + 1; next < order.size() && order[next].first <= end; ++next) {
      if ((sorted[next] - sorted[first]).squaredNorm() <= reach * reach) {
        const auto [earlier, later] = std::minmax(order[first].second, order[next].second);
        close.emplace_back(later, earlier);
      }
    }
  }
  std::ranges::sort(close);

  std::vector<Index> welded(points.size());
  std::iota(welded.begin(), welded.end(), 0);
  for (const auto& [later, earlier] : close) {
    if (welded[later] == later && welded[earlier] == earlier) {
      welded[later] = earlier;
    }
  }
  return welded;
}

}  // namespace wetmodes
