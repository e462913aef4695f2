#pragma once

#include "algebra/sparse/block_rows.hpp"

namespace wetmodes {

/// Block rows that act on one multivector in place, one after another. Small sets of them are
/// joined, since each start of a stream from memory costs as much as several blocks.
class RowSequence {
 public:
  void append(BlockRows rows);

  /// After the last `append`.
  void close();

  /// Transposed, the rows act last to first.
  void apply(Multivector& work, Transposed transposed) const;

 private:
  std::vector<BlockRows> pieces_;
  std::size_t closed_ = 0;
  Eigen::Index open_columns_ = 0;
};

}  // namespace wetmodes
