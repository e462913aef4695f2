#pragma once

#include "analysis/modal/wet_mass.hpp"

namespace wetmodes {

/// K, M and F on the first rank, numbered in the order of the model's nodes. Collective.
ExportedMatrices export_matrices(const Structure& structure, const WetMass& wet);

}  // namespace wetmodes
