#pragma once

#include <optional>

#include "algebra/sparse/sparse_matrix.hpp"

namespace wetmodes {

/// Solves apply(x) = loads by PETSc's GMRES, or gives nothing if that does not converge. Vectors
/// have this rank's rows. Collective.
std::optional<Vector> gmres(const BlockOperator& apply, const MatrixView& loads, double tolerance,
                            Comm comm);

}  // namespace wetmodes
