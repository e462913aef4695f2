#pragma once

#include "algebra/sparse/sparse_matrix.hpp"
#include "structure/assembly/part.hpp"

namespace wetmodes {

struct Assembly {
  SparseMatrix stiffness;          ///< Tᵀ K T, with nothing yet on the eliminated unknowns
  SparseMatrix mass;               ///< Tᵀ M T
  Mat6 rigid_mass = Mat6::Zero();  ///< of the whole model without its supports, about the origin
};

/// Each rank adds its own elements. Collective.
Assembly assemble(const Part& part, Comm comm);

/// T, with its rows in the model's order of nodes. Collective.
SparseMatrix expansion_matrix(const Part& part, Comm comm);

}  // namespace wetmodes
