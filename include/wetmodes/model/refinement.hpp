#pragma once

/// \file
/// Uniform refinement. It returns a new model in the same units, and is not collective.

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// The model for modes with every edge of its shells and beams halved. Its nodes come first, with
/// their ids.
Model refined(const Model& model);

}  // namespace wetmodes
