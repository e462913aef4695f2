#pragma once

#include "algebra/dense/blas.hpp"

namespace wetmodes {

/// A block of vectors Z split as Z = V · along + Q · across, with V a basis and Q new vectors that
/// are orthonormal, and orthogonal to V, in the inner product of a matrix W.
struct Orthonormalised {
  Matrix vectors;   ///< Q
  Matrix weighted;  ///< W Q, or empty if it would have to be formed again
  Matrix along;
  Matrix across;
};

/// Some vectors of a basis: the columns, each times its scale if there are any.
struct BasisPart {
  MatrixView columns;
  Vector scales;
};

/// Gram–Schmidt by blocks, repeated until it holds to rounding error. The basis is orthonormal, and
/// given in consecutive parts. A direction is left out if its share of each column is below that
/// column's entry of `least`. It takes one pass over the basis if `block` is nearly orthogonal to
/// it already. Collective.
Orthonormalised orthonormalise(Comm comm, std::initializer_list<BasisPart> basis, Matrix block,
                               const BlockOperator& weigh, const Vector& least);

}  // namespace wetmodes
