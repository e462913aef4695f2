#pragma once

/// \file
/// The mass of a structure. These are plain values that own all they hold. Nothing here is
/// collective.

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Of a rigid body, along the basic axes and in the model's units.
struct MassProperties {
  double total = 0;
  Vec3 centre = Vec3::Zero();
  Mat3 inertia = Mat3::Zero();  ///< the tensor about the centre
};

}  // namespace wetmodes
