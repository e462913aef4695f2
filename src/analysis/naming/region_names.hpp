#pragma once

#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// Fills `property_names` and `group_names` from the modes' traits. It needs the whole model.
void name_regions(const Model& model, ModeSet& modes);

}  // namespace wetmodes
