#pragma once

#include <span>

#include "input/surface/panels.hpp"
#include "input/surface/spline_patch.hpp"

namespace wetmodes::surface {

/// Divides the patches into panels that face the water, of a size that follows from the whole
/// body's area and from their curvature. Each patch is divided by itself, so the panels on the two
/// sides of a seam need not match. Returns the patch of each panel.
std::vector<Index> add_patch_panels(std::span<const SplinePatch> patches, Panels& panels);

}  // namespace wetmodes::surface
