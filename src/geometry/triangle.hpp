#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A flat triangle, counter-clockwise about its normal.
struct Triangle {
  std::array<Vec3, 3> corners;

  Vec3 centroid() const { return (corners[0] + corners[1] + corners[2]) / 3; }
  Vec3 area_vector() const { return (corners[1] - corners[0]).cross(corners[2] - corners[0]) / 2; }
  double area() const { return area_vector().norm(); }
  Vec3 normal() const { return area_vector().normalized(); }

  /// The edge from a corner to the next.
  Vec3 edge(int corner) const { return corners[(corner + 1) % 3] - corners[corner]; }

  double longest_edge() const {
    return std::sqrt(
        std::max({edge(0).squaredNorm(), edge(1).squaredNorm(), edge(2).squaredNorm()}));
  }

  /// The least of its three heights.
  double width() const { return 2 * area() / longest_edge(); }

  Eigen::AlignedBox3d box() const {
    return Eigen::AlignedBox3d(corners[0]).extend(corners[1]).extend(corners[2]);
  }

  /// The shares of the second and third corner in the projection of a point on the plane.
  Vec2 shares_of(const Vec3& point) const {
    const Vec3 area = 2 * area_vector();
    const Vec3 arm = point - corners[0];
    return Vec2(area.dot(edge(2).cross(arm)), area.dot(edge(0).cross(arm))) / area.squaredNorm();
  }

  /// The gradient, in the plane, of the linear function that is 1 at a corner and 0 at the others.
  Vec3 gradient(int corner) const { return normal().cross(edge((corner + 1) % 3)) / (2 * area()); }

  /// Positive in front of the triangle (Van Oosterom and Strackee, 1983).
  double solid_angle(const Vec3& point) const {
    const Vec3 a = point - corners[0];
    const Vec3 b = point - corners[1];
    const Vec3 c = point - corners[2];
    return 2 * std::atan2(a.dot(b.cross(c)), a.norm() * b.norm() * c.norm() + a.dot(b) * c.norm() +
                                                 b.dot(c) * a.norm() + c.dot(a) * b.norm());
  }
};

}  // namespace wetmodes
