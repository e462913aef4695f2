#pragma once

#include <memory>
#include <optional>

#include "algebra/sparse/elimination_tree.hpp"
#include "algebra/sparse/sparse_matrix.hpp"

namespace wetmodes {

/// What a solve may leave out, given some marked nodes. Subtrees without any are then skipped.
enum class Pruning {
  none,
  motions,  ///< only the marked nodes' motions are wanted
  both      ///< and only they are loaded
};

/// A way to factor K + shift · M + diag(added), with K and M as they were when it was made. All
/// calls are collective, and vectors have this rank's rows.
class FactorMethod {
 public:
  virtual ~FactorMethod() = default;

  /// Returns the number of negative eigenvalues.
  virtual int factorise(double shift, const Vector& added) = 0;
  virtual Matrix solve(const MatrixView& loads, Pruning pruning) = 0;

  /// For later factors. `is_marked` has all nodes.
  virtual void mark_nodes(const std::vector<bool>& /*is_marked*/) {}

  /// The same number, for which no factor is stored. Nothing if the method has no such way.
  virtual std::optional<int> count_negative(double shift, const Vector& added) = 0;
};

/// Our own, with each front on one rank. `fronts` are the same on all ranks.
std::unique_ptr<FactorMethod> frontal_factor(const SparseMatrix& stiffness,
                                             const SparseMatrix& mass,
                                             std::vector<FrontPlan> fronts);

/// By MUMPS, which shares large fronts among ranks. The nodes' `permutation` count on the first
/// rank.
std::unique_ptr<FactorMethod> mumps_factor(const SparseMatrix& stiffness, const SparseMatrix& mass,
                                           const std::vector<Index>& permutation);

}  // namespace wetmodes
