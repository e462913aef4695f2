#pragma once

#include <memory>

#include "core/checkpoint.hpp"
#include "fluid/panel_mass.hpp"
#include "fluid/surface/wetted_surface.hpp"
#include "wetmodes/core/comm.hpp"

namespace wetmodes {

/// The symmetric Galerkin form, for a surface that the boundaries close. With V the single layer, K
/// the double layer, N the mixed mass matrix and W the hypersingular matrix,
/// vᵀ G v = vᵀ V v + bᵀ W⁻¹ b and b = (N/2 + K)ᵀ v.
///
/// In a sealed volume, G holds only for motions that keep it.
std::unique_ptr<PanelMass> galerkin_method(const WettedSurface& surface, Comm comm,
                                           const Checkpoint& checkpoint = {});

}  // namespace wetmodes
