#pragma once

#include <optional>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A sparse square matrix of 3×3 blocks on one rank. It need not be symmetric.
class SerialMatrix {
 public:
  struct Block {
    Index row = 0;
    Index column = 0;
    Mat3 values;
  };

  /// Blocks in one place add up.
  void add(Index row, Index column, const Mat3& values) {
    blocks_.push_back({row, column, values});
  }
  const std::vector<Block>& blocks() const { return blocks_; }

  Matrix times(const Matrix& vectors) const;

  /// The vectors that equal `given` in the rows that are `known`, and give `loads` in the others.
  /// Nothing if the matrix is singular there. By PETSc's sparse LU, or for a large one MUMPS's.
  std::optional<Matrix> solve(const Matrix& loads, const std::vector<bool>& known,
                              Matrix given) const;

 private:
  std::vector<Block> blocks_;
};

}  // namespace wetmodes
