#pragma once

#include <span>
#include <vector>

#include "algebra/sparse/block_rows.hpp"

namespace wetmodes {

/// The lower triangle of a symmetric matrix, as panels of its columns from their diagonal down.
using Panels = std::vector<Matrix>;

/// The dense matrix of one step of the elimination. Rows and columns count nodes.
class Front {
 public:
  Front(Index pivots, Index size);

  void add(Index row, Index column, const Mat6& block);

  /// Adds what a child left, whose nodes stand at ascending `parent_rows` here.
  void add(const Panels& contribution_block, std::span<const Index> parent_rows);

  /// L D Lᵀ of the pivots' columns, in their given order. Returns D.
  Vector eliminate();

  /// After that: the rows that multiply a multivector by L⁻¹ in place. The front's nodes are the
  /// multivector's `slots`.
  BlockRows substitution(std::span<const Index> slots) const;

  /// The Schur complement, for the parent.
  Panels contribution_block() &&;

 private:
  Index first_of(const Matrix& panel) const { return size_ - nodes_for(panel.rows()); }
  Matrix& panel_of(Index column);

  Index pivots_;
  Index size_;
  std::ptrdiff_t pivot_panels_;
  Panels panels_;
};

}  // namespace wetmodes
