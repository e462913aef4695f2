#pragma once

#include "fluid/surface/plating.hpp"

namespace wetmodes {

/// Panels on the parts of some sides that lie below a fluid's waterline. The sides ascend, and the
/// fluid's trim and heel must be in its frame already.
///
/// Sides that a flood found need its vertices as `snapped`, or the panels could end a hair under
/// the surface.
WettedSurface build_surface(const Plating& plating, std::span<const Side> sides, const Fluid& fluid,
                            std::span<const Vec3> snapped = {});

}  // namespace wetmodes
