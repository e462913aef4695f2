#pragma once

#include <optional>

#include "geometry/triangle.hpp"

namespace wetmodes {

struct Segment {
  Vec3 from;
  Vec3 to;

  Vec3 at(double share) const { return from + share * (to - from); }
  double length() const { return (to - from).norm(); }

  /// How far along it its nearest point lies, from 0 to 1.
  double share_nearest(const Vec3& point) const {
    return std::clamp((point - from).dot(to - from) / (to - from).squaredNorm(), 0.0, 1.0);
  }
  double distance(const Vec3& point) const { return (at(share_nearest(point)) - point).norm(); }
};

inline Segment side_of(const Triangle& triangle, int corner) {
  return {triangle.corners[corner], triangle.corners[(corner + 1) % 3]};
}

Vec3 nearest_point(const Triangle& triangle, const Vec3& point);

inline double distance_to(const Triangle& triangle, const Vec3& point) {
  return (nearest_point(triangle, point) - point).norm();
}

/// How far along each of two segments their lines come closest. Nothing if they are parallel.
std::optional<Vec2> closest_shares(const Segment& first, const Segment& second);

/// The point between two segments that pass within `reach` of each other, with all four ends
/// farther than that from the other segment.
std::optional<Vec3> passing_point(const Segment& first, const Segment& second, double reach);

struct RayHit {
  double distance = 0;  ///< in lengths of the direction
  bool from_front = true;
};

/// Of two triangles on one edge, a ray meets at most one from the same side.
std::optional<RayHit> ray_hit(const Triangle& triangle, const Vec3& start, const Vec3& direction);

}  // namespace wetmodes
