#pragma once

#include "algebra/sparse/sparse_factor.hpp"

namespace wetmodes {

/// A factor's solve among the vectors x with Cᵀ x = 0, for a few dense columns C that would spoil
/// its sparsity. The factor may be indefinite, and must stay as it is. All calls are collective.
class ConstrainedFactor {
 public:
  /// All have this rank's rows, and any number of columns. `null_vectors` Z are those in which the
  /// factor is singular but for rounding. `mass_times_null` are further constraints, with Zᵀ · that
  /// = I.
  ConstrainedFactor(const SparseFactor& factor, Comm comm, const Matrix& constraints,
                    const Matrix& null_vectors, const Matrix& mass_times_null);

  /// The negative eigenvalues of the matrix among those vectors.
  int negative_pivots() const { return factor_.negative_pivots() - negative_reactions_; }

  Matrix solve(const MatrixView& loads, Pruning pruning = Pruning::none) const;

  /// Makes vectors meet the constraints, with the least energy.
  void project(Matrix& vectors) const;

  /// Takes from some forces what the constraints would bear.
  void remove_reactions(Matrix& forces) const;

  /// Those reactions, as combinations of C's columns.
  Matrix multipliers(const MatrixView& forces) const;

 private:
  Matrix reactions(const MatrixView& forces) const;
  void remove_null_loads(Matrix& forces) const;

  const SparseFactor& factor_;
  Comm comm_;
  const Matrix& null_vectors_;
  const Matrix& mass_times_null_;

  Matrix units_;      ///< independent combinations of C's columns
  Matrix forces_;     ///< C · units
  Matrix responses_;  ///< the inverse times those, and times the inverse of their Gram matrix
  int negative_reactions_ = 0;
};

}  // namespace wetmodes
