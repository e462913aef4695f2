#pragma once

#include "algebra/eigen/spectrum_slicing.hpp"
#include "structure/structure.hpp"

/// What double precision does to the modes of a model whose stiffnesses lie many orders of
/// magnitude apart. All calls are collective.
namespace wetmodes {

/// Finds the modes that rounding error in the assembled K disturbs, and corrects them by a
/// Rayleigh–Ritz step with the elements' own strain energies. Throws an InputError that names the
/// element to blame if a frequency is then still in doubt, or if an eigenvalue is negative.
void correct_for_rounding(const Structure& structure, Eigenpairs& pairs);

/// The same error for a search that failed.
[[noreturn]] void explain(const Structure& structure, const UnresolvedSpectrum& failure);

}  // namespace wetmodes
