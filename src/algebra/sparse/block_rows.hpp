#pragma once

#include <span>
#include <vector>

#include "algebra/multivector.hpp"

namespace wetmodes {

/// Where the 6×6 blocks of a matrix stand. Each row adds to one node of a multivector from several
/// others.
struct BlockPattern {
  std::vector<Index> targets;    ///< by row
  std::vector<Index> starts{0};  ///< each row's first block, and the end
  std::vector<Index> sources;    ///< by block

  void add_row(Index target, std::span<const Index> its_sources) {
    targets.push_back(target);
    sources.insert(sources.end(), its_sources.begin(), its_sources.end());
    starts.push_back(static_cast<Index>(sources.size()));
  }
};

/// out += op(matrix) · in, by the best instruction set that this processor has. `blocks` are the
/// pattern's, each stored by columns. For blocks this small, BLAS spends most of its time copying.
///
/// `in` and `out` may be one multivector: the rows then act one after another, and last to first
/// when transposed. A row that has its own target as a source must have it last.
void add_block_product(Multivector& out, const BlockPattern& pattern, const double* blocks,
                       const Multivector& in, Transposed transposed);

/// A pattern with its blocks.
struct BlockRows {
  BlockPattern pattern;
  Matrix blocks;  ///< side by side

  /// A dense matrix, filled up with zeros to whole blocks, between two runs of nodes.
  static BlockRows dense(const Matrix& values, Index first_target, Index first_source);

  void add_to(Multivector& out, const Multivector& in, Transposed transposed) const {
    add_block_product(out, pattern, blocks.data(), in, transposed);
  }
};

inline Index nodes_for(Eigen::Index rows) {
  return static_cast<Index>((rows + dofs_per_node - 1) / dofs_per_node);
}

}  // namespace wetmodes
