#pragma once

#include "cable/statics/equilibrium.hpp"
#include "wetmodes/analysis/mooring.hpp"

namespace wetmodes {

/// Without modes. Each line's shape has as many steps as it has segments, times `fineness`.
MooringResult describe_lines(const Equilibrium& lines, const Vec6& offset, int fineness = 1);

}  // namespace wetmodes
