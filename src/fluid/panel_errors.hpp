#pragma once

#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// For each column of velocities, an estimate of what vᵀ G v would gain on endlessly fine panels,
/// at unit density. It comes from the flow on neighbouring panels alone. `strengths` are those of
/// PanelMass, and have no rows for Galerkin's method.
Vector missing_added_mass(const WettedSurface& surface, const Matrix& velocities,
                          const Matrix& potentials, const Matrix& strengths);

}  // namespace wetmodes
