#pragma once

#include "cable/dynamics/linkage_motion.hpp"

namespace wetmodes {

/// Lines, vessel and linkage in their common equilibrium.
class StartOfMotion {
 public:
  /// The settings must outlive this. Throws an InputError if there is no equilibrium.
  StartOfMotion(LineSystem given, const TransientSettings& settings);

  StartOfMotion(const StartOfMotion&) = delete;
  StartOfMotion& operator=(const StartOfMotion&) = delete;

  LineSystem system;
  std::optional<Equilibrium> lines;  ///< nothing if there is no line
  Eigen::Matrix3Xd positions;        ///< of the system's points

  bool vessel_is_free = false;  ///< it has a mass and no drive
  Vec6 offset = Vec6::Zero();
  Vec6 steady_load = Vec6::Zero();

  LinkageMotion linkage;
  Coordinates coordinates;
  Vector multipliers;
  double force_scale = 0;

 private:
  void settle_linkage(const Linkage& drawn);
  Eigen::Matrix2Xd line_forces_on_pins(const Linkage& drawn, const Coordinates& state);
};

}  // namespace wetmodes
