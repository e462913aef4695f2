#pragma once

#include "cable/statics/catenary.hpp"
#include "wetmodes/model/lines.hpp"

namespace wetmodes {

/// A line, or a part of one between two cuts. A tabulated line stretches evenly, by its mean
/// tension.
struct Piece {
  Index line = 0;
  std::array<Index, 2> ends{};          ///< among a network's joints
  Catenary shape;                       ///< with the compliance at no load
  const Curve* strain_under = nullptr;  ///< by load; null for a constant EA
  bool is_strut = false;

  /// Balanced by its tension, so that it may miss its ends.
  Balance under(const Vec3& pull, const Vec3& a, const Vec3& b) const;

  /// The same after a step from `last`, which may make it slack.
  Balance stepped_to(Vec3 pull, const Balance& last, const Vec3& a, const Vec3& b) const;

  Balance between(const Vec3& a, const Vec3& b) const;

  /// As Catenary::along.
  std::pair<Vec3, Vec3> along(const Balance& balance, double distance) const;

 private:
  Catenary at_tension(double tension) const;
  Balance with_tangent_law(Balance balance) const;
  Balance strut_under(double force, const Vec3& chord) const;
};

}  // namespace wetmodes
