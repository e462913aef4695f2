#pragma once

/// \file
/// Lines at rest. Values are in the line system's units, and angles in radians. A result owns its
/// data, and keeps no reference to the model.

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/core/comm.hpp"
#include "wetmodes/model/lines.hpp"

namespace wetmodes {

struct LineResult {
  Id id = 0;
  /// On the points at A and B. A strut's tension is negative if it pushes.
  std::array<Vec3, 2> forces;
  std::array<double, 2> tensions{};
  double length_on_bed = 0;

  /// At even steps of its unstretched length, from A to B.
  Eigen::Matrix3Xd shape;
  Vector tension;
};

struct PointResult {
  Id id = 0;
  PointKind kind = PointKind::free;
  Vec3 position = Vec3::Zero();
  Vec3 load = Vec3::Zero();  ///< from the lines
};

/// Six values are along and about the basic axes, at the vessel's origin as it lies.
struct VesselResult {
  Vec6 offset = Vec6::Zero();  ///< the angles in radians: roll, then pitch, then yaw
  Vec6 force = Vec6::Zero();
  Mat6 stiffness = Mat6::Zero();
};

struct LineModes {
  Vector frequency_hz;
  /// A column a mode at unit mass, with three rows for each point of each line's shape in turn.
  Matrix shapes;
};

/// On the first rank.
struct MooringResult {
  LineMethod method = LineMethod::gap;
  double span = 0;
  /// The largest gap over the span, and imbalance over the largest tension: at the start, and after
  /// each step.
  std::vector<Vec2> gaps;
  Water water;

  std::vector<LineResult> lines;
  std::vector<PointResult> points;
  std::optional<VesselResult> vessel;
  std::optional<LineModes> modes;
};

/// The equilibrium, with the vessel's offset if it has a load. Collective; the system counts on the
/// first rank only, which does the work. An error is thrown on all ranks.
MooringResult solve_mooring(const LineSystem& system, Comm comm = Comm());

/// A moored ship's rigid motion in the horizontal, with the added mass under a rigid lid.
struct SlowMode {
  std::string name;   ///< "surge", "sway" or "yaw"
  double period = 0;  ///< infinite if nothing restores it
};

}  // namespace wetmodes
