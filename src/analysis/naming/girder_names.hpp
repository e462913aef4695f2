#pragma once

#include <span>

#include "analysis/naming/section_fit.hpp"
#include "wetmodes/analysis/mode_traits.hpp"

namespace wetmodes {

/// Names the modes that have no name yet, as girder modes or as "local". They ascend in frequency.
///
/// Local modes can split a girder mode into several of the same shape. The one that holds most of
/// it gets its name, and the others are marked as coupled with it.
void name_girder_modes(const SectionFit& fit, std::span<ModeTraits> modes, bool starts_at_lowest);

}  // namespace wetmodes
