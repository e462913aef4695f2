#pragma once

#include "cable/statics/network.hpp"

/// What the gap method and the displacement method share.
namespace wetmodes {

/// How far a state is from equilibrium.
struct Misfit {
  double gap = 0;        ///< the largest, over the span
  double imbalance = 0;  ///< the largest beyond rounding error, over the largest tension
  double force = 0;      ///< that imbalance itself
  double tension = 0;
  Index worst_piece = 0;

  Misfit(const Network& network, const NetworkState& state);

  bool is_within(double tolerance) const {
    return gap <= tolerance && imbalance <= 100 * tolerance;
  }
};

/// The largest gap over the span and imbalance over the tension, at the start and after each step.
using GapHistory = std::vector<Vec2>;

/// The motion of the joints that closes the gaps and balances the forces, if the pieces were linear
/// (Blendermann's equation 70). No joint passes through the bed. Nothing if the system is singular.
std::optional<Eigen::Matrix3Xd> joint_moves(const Network& network, const NetworkState& state,
                                            double slack_tension);

/// The positions after a share of some moves. A buoy does not jump across the surface.
Eigen::Matrix3Xd moved_by(const Network& network, const Eigen::Matrix3Xd& positions,
                          const Eigen::Matrix3Xd& moves);

}  // namespace wetmodes
