#pragma once

#include "algebra/dense/triangular_solver.hpp"

namespace wetmodes {

/// A dense matrix was not positive definite. Thrown on all ranks.
class IndefiniteMatrix : public Error {
 public:
  IndefiniteMatrix() : Error("the dense matrix is not positive definite") {}
};

/// ScaLAPACK's Cholesky factor, in the place of its matrix.
class DenseCholesky {
 public:
  /// Takes the factor from the checkpoint if it is there, and otherwise offers it to it.
  explicit DenseCholesky(DenseMatrix matrix, const Checkpoint& checkpoint = {});

  /// Every rank passes and receives the whole block.
  Matrix solve(Matrix vectors) const;

 private:
  TriangularSolver triangle_;
};

}  // namespace wetmodes
