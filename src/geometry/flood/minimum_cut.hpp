#pragma once

#include <functional>

#include "geometry/flood/flood.hpp"

namespace wetmodes {

/// The sides within the shortest lines along edges that part the `inner` sides from all that
/// `is_outer` holds for; ascending. That is asked once of each side, and only of those near enough
/// to matter.
std::vector<Side> sides_within_cut(const Flood& flood, std::span<const Side> inner,
                                   const std::function<bool(Side)>& is_outer);

}  // namespace wetmodes
