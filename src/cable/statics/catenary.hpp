#pragma once

#include <optional>

#include "wetmodes/core/types.hpp"

/// One elastic catenary in closed form. Its tension is a vector that points from end A to end B.
namespace wetmodes {

/// A line that is in balance by itself, and how that changes with small motions of its ends.
struct Balance {
  Vec3 force_a = Vec3::Zero();  ///< on what holds each end
  Vec3 force_b = Vec3::Zero();
  Vec3 reach = Vec3::Zero();  ///< from A to B
  /// What the two forces lose as the two ends move.
  Mat6 stiffness = Mat6::Zero();

  double on_bed = 0;      ///< unstretched length
  bool is_slack = false;  ///< a part of it has no tension, and so no shape

  /// The mean of the ends' tensions.
  Vec3 pull() const { return (force_a - force_b) / 2; }
};

struct Catenary {
  double length = 0;
  double weight = 0;      ///< per length; negative if it floats
  double compliance = 0;  ///< 1 / EA, positive
  std::optional<double> bed;
  /// The stiffness against lifting an end that lies flat on the bed is infinite. It is taken as if
  /// that end already bore this much.
  double least_lift = 0;

  /// Free of the bed, with this tension in its middle. Its flexibility is the sum of its elements'
  /// (Blendermann's equations 31 and 44).
  Balance under(const Vec3& pull) const;

  /// With this horizontal tension, and its ends at these heights. Nothing if it does not reach the
  /// bed.
  std::optional<Balance> grounded_under(const Vec2& pull, double height_a, double height_b) const;

  /// Nothing unless it is slack between these points.
  std::optional<Balance> slack_between(const Vec3& a, const Vec3& b) const;

  /// The balance that reaches from one point to the other.
  Balance between(const Vec3& a, const Vec3& b) const;

  /// The offset from end A, and the tension, after some unstretched length of one of its balances.
  std::pair<Vec3, Vec3> along(const Balance& balance, double distance) const;
};

/// A spring between two ends.
Mat6 between_ends(const Mat3& stiffness);

/// Blendermann's shape stiffnesses of a symmetric catenary that does not stretch (47), along its
/// chord and across it. `sine` is that of the angle between the line's ends and the chord.
Vec2 shape_stiffness(double weight, double sine);

}  // namespace wetmodes
