#pragma once

#include "algebra/eigen/pencil.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// For each mode of the band, the one among `others` of the same structure that has the largest
/// MAC with it, weighted by K. Several may have one partner. Collective.
ModePairing pair_by_stiffness(const Structure& structure, const Eigenpairs& pairs, Slice band,
                              const Eigenpairs& others);

}  // namespace wetmodes
