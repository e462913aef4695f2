#include "geometry/distances.hpp"

namespace wetmodes {

Vec3 nearest_point(const Triangle& triangle, const Vec3& point) {
  const Vec2 shares = triangle.shares_of(point);
  if (shares.x() >= 0 && shares.y() >= 0 && shares.sum() <= 1) {
    return triangle.corners[0] + shares.x() * triangle.edge(0) - shares.y() * triangle.edge(2);
  }

  Vec3 nearest = triangle.corners[0];
  for (int corner = 0; corner < 3; ++corner) {
    const Segment side = side_of(triangle, corner);
    const Vec3 on_side = side.at(side.share_nearest(point));
    if ((on_side - point).squaredNorm() < (nearest - point).squaredNorm()) {
      nearest = on_side;
    }
  }
  return nearest;
}

std::optional<Vec2> closest_shares(const Segment& first, const Segment& second) {
  const Vec3 along = first.to - first.from;
  const Vec3 other = second.to - second.from;
  const Vec3 across = along.cross(other);
  if (!(across.squaredNorm() > 1e-18 * along.squaredNorm() * other.squaredNorm())) {
    return std::nullopt;
  }
  const Vec3 gap = second.from - first.from;
  return Vec2(gap.cross(other).dot(across), gap.cross(along).dot(across)) / across.squaredNorm();
}

std::optional<Vec3> passing_point(const Segment& first, const Segment& second, double reach) {
  const auto shares = closest_shares(first, second);
  if (!shares || shares->minCoeff() <= 0 || shares->maxCoeff() >= 1) {
    return std::nullopt;
  }
  const Vec3 on_first = first.at(shares->x());
  const Vec3 on_second = second.at(shares->y());
  if ((on_first - on_second).norm() > reach ||
      std::min({first.distance(second.from), first.distance(second.to), second.distance(first.from),
                second.distance(first.to)}) <= reach) {
    return std::nullopt;
  }
  return (on_first + on_second) / 2;
}

std::optional<RayHit> ray_hit(const Triangle& triangle, const Vec3& start, const Vec3& direction) {
  const Vec3 a = triangle.corners[0] - start;
  const Vec3 b = triangle.corners[1] - start;
  const Vec3 c = triangle.corners[2] - start;
  const Eigen::Array4d turns(direction.dot(a.cross(b)), direction.dot(b.cross(c)),
                             direction.dot(c.cross(a)), a.dot(triangle.area_vector()));
  if (!(turns > 0).all() && !(turns < 0).all()) {
    return std::nullopt;
  }
  return RayHit{2 * turns[3] / turns.head<3>().sum(), turns[3] < 0};
}

}  // namespace wetmodes
