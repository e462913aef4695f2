#pragma once

#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Modes as two runs can compare them: at the same points, and scaled so that the plain dot
/// product is the weighted one.
struct SampledModes {
  Vector frequency_hz;
  Matrix shapes;  ///< a column for each mode
};

struct Partner {
  Index mode = no_index;  ///< or none, where no shape matches
  double mac = 0;         ///< the modal assurance criterion, with close modes as a subspace
};

/// For each mode of `reference`, the mode of `other` with its shape. None is used twice.
std::vector<Partner> pair_modes(const SampledModes& reference, const SampledModes& other);

}  // namespace wetmodes
