#pragma once

#include "structure/structure.hpp"

/// Strain energy from the elements themselves. Where a very stiff element meets a soft one, the
/// assembled K has lost the soft one's last digits; the elements still have them. Calls are
/// collective, and motions are this rank's rows of the unknowns.
namespace wetmodes {

/// Xᵀ K X, as a sum of squares of the elements' strains.
Matrix strain_energies(const Structure& structure, const MatrixView& motions);

/// The element whose energy in a motion would be the largest if nothing in it cancelled.
Id stiffest_element(const Structure& structure, const Vector& motion);

}  // namespace wetmodes
