#pragma once

#include <memory>
#include <optional>

#include "algebra/sparse/factor_method.hpp"

namespace wetmodes {

/// A pivot was exactly zero. Thrown on all ranks.
class SingularMatrix : public Error {
 public:
  SingularMatrix() : Error("the sparse matrix is singular") {}
};

/// The LDLᵀ factor of K + shift · M, in a METIS order of the 6×6 blocks. It is multifrontal: our
/// own, or MUMPS's for a large model on many ranks. PETSc's option -factor_mumps overrides the
/// choice, and -eps_type takes MUMPS.
class SparseFactor {
 public:
  /// Orders the matrices, which must outlive this; `factorise` must follow.
  SparseFactor(const SparseMatrix& stiffness, const SparseMatrix& mass);
  ~SparseFactor();

  SparseFactor(const SparseFactor&) = delete;
  SparseFactor& operator=(const SparseFactor&) = delete;

  /// What later factors and counts add to the diagonal of K, in this rank's rows.
  void set_diagonal(const Vector& diagonal);
  const Vector& diagonal() const { return added_; }

  /// As the ordering foresees them, over all ranks.
  double entries() const { return entries_; }
  double operations() const { return operations_; }

  /// How much faster than on one rank it would be on so many, if messages were free.
  double speed_up(int ranks) const;

  /// Does nothing if that factor is at hand. Our own does not pivot, so with a negative shift its
  /// solutions need a check of their residual.
  void factorise(double shift);
  bool is_at(double shift) const { return shift_ == shift; }
  int negative_pivots() const { return negative_pivots_; }

  /// Marks the nodes at which a vector is not zero, in place of any others.
  void mark_nodes(const Vector& pattern);

  Matrix solve(const MatrixView& loads, Pruning pruning = Pruning::none) const;

  /// How many eigenvalues of K x = λ M x lie below `bound`, by Sylvester's law of inertia. The
  /// factor may be lost.
  int count_below(double bound);

 private:
  /// Runs a factorisation, and again with K's diagonal moved in its last digits if a pivot is zero.
  int with_nonzero_pivots(const std::function<int(const Vector& added)>& eliminate) const;

  const SparseMatrix& stiffness_;
  std::vector<bool> is_marked_;
  std::vector<FrontPlan> fronts_;
  std::unique_ptr<FactorMethod> method_;
  Vector added_;
  Vector last_digits_;
  double entries_ = 0;
  double operations_ = 0;
  std::optional<double> shift_;
  int negative_pivots_ = 0;
};

}  // namespace wetmodes
