#pragma once

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// Tells of solids that are too stiff, and of joints with shells or beams that pass no moment.
/// Throws an InputError if a liquid could not find the solids. For one rank.
void check_solids(const Model& model);

}  // namespace wetmodes
