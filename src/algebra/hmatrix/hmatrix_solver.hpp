#pragma once

#include <optional>

#include "algebra/hmatrix/hmatrix.hpp"
#include "algebra/hmatrix/polynomial_inverse.hpp"

namespace wetmodes {

/// Solves with an H-matrix: by a fixed polynomial where a short one is ten times finer than
/// the compression, and otherwise by GMRES. Both are preconditioned by the inverses of the leaves'
/// own blocks, and by that of the matrix among large patches. All calls are collective.
class HMatrixSolver {
 public:
  /// The kernel's weights set the norm of the residual.
  HMatrixSolver(const ClusterTree& tree, const InfluenceKernel& kernel, double block_tolerance,
                Comm comm);

  /// Both multivectors are whole on every rank. Nothing if GMRES does not reach `tolerance`.
  std::optional<Multivector> solve(const Multivector& loads, Transposed transposed,
                                   double tolerance) const;

 private:
  void deal_leaves(const ClusterTree& tree, const InfluenceKernel& kernel);
  void invert_among_patches(const ClusterTree& tree);
  Multivector samples_of_all_scales() const;

  /// These take and give this rank's rows, times the weights: the roots, or transposed their
  /// inverses.
  Multivector precondition(const Multivector& loads, const Vector& weights,
                           Transposed transposed) const;
  Multivector multiply(const Multivector& strengths, const Vector& weights,
                       Transposed transposed) const;

  Multivector whole(const Multivector& own) const;
  Multivector patch_sums(const Multivector& own) const;

  Comm comm_;
  HMatrix matrix_;

  /// Each rank iterates on a run of leaves. These count values of a multivector.
  std::vector<int> counts_;
  std::vector<int> starts_;
  std::vector<BlockRows> leaf_inverses_;
  Vector roots_;  ///< of the weights of this rank's rows

  /// Each of this rank's rows has an entry in the unit vector of one patch.
  std::vector<Index> patch_of_;
  Vector patch_entries_;
  Index patches_ = 0;
  Matrix patch_correction_;  ///< what the leaves' inverses lack of the inverse among the patches

  std::optional<PolynomialInverse> polynomial_;
};

}  // namespace wetmodes
