#pragma once

#include <span>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// For each point, the earlier one within `reach` that stands for it, or else itself.
std::vector<Index> weld_points(std::span<const Vec3> points, double reach);

}  // namespace wetmodes
