#pragma once

#include <functional>

#include "algebra/hmatrix/cluster_tree.hpp"
#include "algebra/sparse/row_sequence.hpp"

namespace wetmodes {

/// A square matrix of influences between items in space. Each column must be a smooth function of
/// its item's place, times that item's weight.
struct InfluenceKernel {
  std::function<Matrix(std::span<const Index> rows, std::span<const Index> columns)> entries;
  Vector weights;
  /// Unless they cancel, entries at unit weight fall as the distance to this power.
  int decay = 1;
};

/// A hierarchical matrix: blocks between clusters that lie well apart are stored at low rank. The
/// blocks are dealt over the ranks, and do not depend on their number.
class HMatrix {
 public:
  /// `tolerance` is relative to each block's largest entry. Collective.
  HMatrix(const ClusterTree& tree, const InfluenceKernel& kernel, double tolerance, Comm comm);

  /// What this rank's blocks give of the product. Both multivectors are whole, and numbered by the
  /// tree.
  Multivector partial_product(const Multivector& vectors, Transposed transposed) const;

 private:
  /// They act on a multivector of the vectors, the result, and room between each low-rank block's
  /// factors.
  RowSequence rows_;
  Index work_nodes_;
};

}  // namespace wetmodes
