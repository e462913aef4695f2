#pragma once

#include <memory>

#include "algebra/dense/blas.hpp"
#include "core/checkpoint.hpp"
#include "fluid/panel_mass.hpp"
#include "fluid/surface/wetted_surface.hpp"
#include "wetmodes/core/comm.hpp"

/// Kaleff's method (4.3.1): sources of constant strength on each panel, collocated at the
/// centroids. With A their normal velocities, Φ their potentials and S the areas,
/// G = sym(S Φ A⁻¹). That product is 2 to 3 % unsymmetric on a hull.
namespace wetmodes {

/// With A and Φ as hierarchical matrices, and A solved by iteration.
std::unique_ptr<PanelMass> hmatrix_source_method(const WettedSurface& surface, Comm comm);

/// With A and Φ dense, and A factored.
std::unique_ptr<PanelMass> source_method(const WettedSurface& surface, Comm comm,
                                         const Checkpoint& checkpoint = {});

}  // namespace wetmodes
