#pragma once

#include "structure/elements/shell/facet_matrix.hpp"

/// A quadrilateral that carries only shear along its sides, with rods along them: Nastran's CSHEAR.
/// Both functions work on the membrane's DOFs.
namespace wetmodes {

FacetMatrix shear_panel_stiffness(const Facet& facet, const ShellSection& section);

/// The forces of the rods along sides 1 and 3, and along 2 and 4, each pair's over the panel's
/// width; then the mean of the shear flows on the four sides.
FacetRows3 shear_panel_forces(const Facet& facet, const ShellSection& section);

}  // namespace wetmodes
