#pragma once

/// \file
/// What kind of motion a mode is. Values are in the model's units; shares run from 0 to 1. These
/// are plain values that own all they hold. Nothing here is collective.

#include <string>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Where a mode's kinetic energy lies.
struct ModeRegion {
  Id property = 0;  ///< the one that holds the most; zero if no element has one
  double property_share = 0;
  Id node = 0;  ///< the one that holds the most
  Vec3 centre = Vec3::Zero();
  Vec3 spread = Vec3::Zero();  ///< the standard deviation along each axis
};

/// What kind of motion a mode is.
struct ModeTraits {
  /// "heave", "vertical 2-node", "local" and so on for a ship; "translation z", "rotation x" or
  /// "elastic" for any other model; "mechanism" for what has no stiffness and is not rigid.
  std::string name;
  /// The share of the mode's energy that is of that kind.
  double confidence = 0;
  /// The name of a second kind of motion that holds a fifth or more; or empty.
  std::string coupled_with;

  ModeRegion region;
  /// Along and about the basic axes through the centre of gravity.
  Vec6 effective_mass = Vec6::Zero();
  /// Of the kinetic energy.
  double fluid_share = 0;
};

}  // namespace wetmodes
