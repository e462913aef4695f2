#pragma once

#include "algebra/eigen/pencil.hpp"
#include "structure/structure.hpp"

namespace wetmodes {

/// Settles what the eigenproblem leaves open, in the same way on any number of ranks: each mode's
/// sign, and the mixture among modes of one frequency. Zero modes become, as far as the supports
/// allow, the translations along x, y and z and then the rotations about them, each made
/// orthogonal in mass to those before.
void choose_basis(const Structure& structure, const Pencil& pencil, Eigenpairs& pairs);

}  // namespace wetmodes
