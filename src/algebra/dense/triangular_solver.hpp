#pragma once

#include "algebra/dense/dense_matrix.hpp"

namespace wetmodes {

/// Substitution with the triangles of a factored DenseMatrix, for thin blocks of vectors.
///
/// ScaLAPACK's own lets one column of ranks work at a time on such a block. Here every rank holds
/// the factor's diagonal in pieces wide enough to span the grid, so all work in every step.
class TriangularSolver {
 public:
  explicit TriangularSolver(DenseMatrix factor);

  /// The rows of one piece of the diagonal, on a process grid with this longer side.
  static Index step_size(int grid_side);

  /// Replaces `vectors`, whole on every rank, by op(triangle)⁻¹ · vectors. Collective.
  void solve(Triangular triangle, Transposed transposed, Matrix& vectors) const;

 private:
  Slice step(std::size_t index) const;

  DenseMatrix factor_;
  Index step_size_;
  std::vector<Matrix> diagonal_;
};

}  // namespace wetmodes
