#pragma once

#include "fluid/surface/wetting.hpp"

namespace wetmodes {

/// Adds the hydrostatic pressure of each fluid to `loads`, which has a column of six values for
/// each node, if the load case has still water. For one rank.
void add_still_water(const Mesh& mesh, const std::vector<PlacedFluid>& fluids,
                     const LoadCase& load_case, Matrix& loads);

/// A load case's gravity. In still water it is turned to stand upright on that water's surface.
Vec3 acting_gravity(const std::vector<PlacedFluid>& fluids, const LoadCase& load_case);

}  // namespace wetmodes
