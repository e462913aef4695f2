#pragma once

#include <span>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A straight wall of a cross-section, between two of the points of its mid-line.
struct ThinWall {
  int from = 0;
  int to = 0;
  double thickness = 0;
};

struct WallTorsion {
  double constant = 0;
  Vec2 shear_centre = Vec2::Zero();
};

/// By thin-walled theory, for open sections and any number of cells. The warping is the one of
/// least shear energy, and the shear centre the pole about which it bends nothing.
WallTorsion wall_torsion(std::span<const Vec2> points, std::span<const ThinWall> walls);

}  // namespace wetmodes
