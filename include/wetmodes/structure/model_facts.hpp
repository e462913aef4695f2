#pragma once

/// \file
/// The size and mass of a structure. Values are in the model's units. These are plain values that
/// own all they hold. Nothing here is collective.

#include "wetmodes/model/mass_properties.hpp"

namespace wetmodes {

/// What every analysis tells about its structure.
struct ModelFacts {
  std::int64_t nodes = 0;
  std::int64_t elements = 0;
  std::int64_t freedoms = 0;          ///< left after supports and removal
  std::int64_t removed_freedoms = 0;  ///< for want of stiffness
  MassProperties mass;
};

}  // namespace wetmodes
