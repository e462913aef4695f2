#pragma once

#include "fluid/fluid_domain.hpp"

namespace wetmodes {

/// How a model lies, if it is a ship.
struct HullFrame {
  bool is_ship = false;    ///< its rigid motions are surge, sway and so on
  bool is_girder = false;  ///< it is also slender enough to bend as a beam

  Mat3 axes = Mat3::Identity();  ///< the columns point along it, across it and up
  Vec3 centre = Vec3::Zero();    ///< of gravity, and of the whole ship for a half model
  double aft = 0;                ///< from the centre to the lower end of the first axis
  double length = 0;
  Mirror symmetry = Mirror::none;
};

/// A ship floats at a waterline, or is a slender, unsupported hull of shells that lies level. For
/// one rank.
HullFrame find_hull_frame(const Model& model, const MassProperties& mass,
                          const std::vector<FluidDomain>& domains);

}  // namespace wetmodes
