#pragma once

#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// Of a closed wetted surface, in its coordinates. The integrals are positive for a body in the
/// liquid, and negative for liquid in a tank.
struct Hydrostatics {
  double volume = 0;
  Vec3 moment = Vec3::Zero();      ///< ∫ (x, y, z) dV
  Mat3 waterplane = Mat3::Zero();  ///< ∫ p pᵀ dA, with p = (1, x, y)
};

Hydrostatics hydrostatics(const WettedSurface& surface);

}  // namespace wetmodes
