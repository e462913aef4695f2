#pragma once

#include "algebra/eigen/spectrum_slicing.hpp"

namespace wetmodes {

/// Whether PETSc's option -eps_type names one of SLEPc's solvers.
bool is_slepc_chosen();

/// The band's eigenvectors by that solver, for EigenRequest::known. Collective.
///
/// Krylov–Schur on sparse matrices is SLEPc's own spectrum slicing with MUMPS, which shares nothing
/// with ours. Otherwise SLEPc works with the pencil's products and solves.
Matrix slepc_eigenvectors(Pencil& pencil, const Band& band);

}  // namespace wetmodes
