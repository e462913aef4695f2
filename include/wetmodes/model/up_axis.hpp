#pragma once

/// \file
/// The model's upward axis. Nothing here has a unit, or is collective.

#include <array>
#include <string_view>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// The basic direction that points up.
enum class UpAxis { x, y, z, minus_x, minus_y, minus_z };

inline constexpr std::array<std::string_view, 6> up_axis_names{"x", "y", "z", "-x", "-y", "-z"};

/// Turns a coordinate along that axis into a height, and back.
inline double sign_of(UpAxis up) {
  return up < UpAxis::minus_x ? 1 : -1;
}

/// Right-handed axes as columns. The third points up, and the first along x, or along y if x is
/// vertical.
inline Mat3 upright_axes(UpAxis up) {
  const int vertical = static_cast<int>(up) % 3;
  Mat3 axes;
  axes.col(0) = Vec3::Unit(vertical == 0 ? 1 : 0);
  axes.col(2) = sign_of(up) * Vec3::Unit(vertical);
  axes.col(1) = axes.col(2).cross(axes.col(0));
  return axes.array() + 0.0;  // without negative zeros
}

}  // namespace wetmodes
