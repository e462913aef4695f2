#pragma once

#include "algebra/dense/triangular_solver.hpp"

namespace wetmodes {

/// ScaLAPACK's LU factor, in the place of its matrix. PETSc's wrapper has no transposed solve.
class DenseLu {
 public:
  /// Takes the factor from the checkpoint if it is there, and otherwise offers it to it.
  explicit DenseLu(DenseMatrix matrix, const Checkpoint& checkpoint = {});

  /// Every rank passes and receives the whole block.
  Matrix solve(const Matrix& vectors, Transposed transposed = Transposed::no) const;

 private:
  std::vector<Index> row_order_;  ///< the matrix's row in each row of the factor
  TriangularSolver triangles_;
};

}  // namespace wetmodes
