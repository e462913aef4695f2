#pragma once

#include "geometry/triangle.hpp"

namespace wetmodes {

/// A plane across one of the axes, with a space on one side of it.
struct AxisPlane {
  int axis = 0;
  double level = 0;
  double side = 1;  ///< the sign of the direction from it into the space

  bool operator==(const AxisPlane&) const = default;

  /// Negative behind it.
  double distance(const Vec3& point) const { return side * (point[axis] - level); }

  bool holds(const Vec3& point) const { return point[axis] == level; }
  bool holds(const Triangle& triangle) const {
    return holds(triangle.corners[0]) && holds(triangle.corners[1]) && holds(triangle.corners[2]);
  }
};

}  // namespace wetmodes
