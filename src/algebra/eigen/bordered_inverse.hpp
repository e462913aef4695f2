#pragma once

#include "algebra/dense/blas.hpp"

namespace wetmodes {

/// The inverse of a symmetric matrix that grows by blocks of rows and columns, as Z D Zᵀ with Z
/// block triangular. The ranks take turns in holding its blocks. Matrices are whole on every rank,
/// and all calls are collective.
class BorderedInverse {
 public:
  explicit BorderedInverse(Comm comm) : comm_(comm) {}

  Eigen::Index size() const { return size_; }
  int negative_eigenvalues() const { return negative_; }

  /// `columns` are the matrix's new ones, down to their diagonal block.
  void extend(const MatrixView& columns);

  Matrix times(const MatrixView& loads) const;

 private:
  struct Block {
    Matrix vectors;   ///< its columns of Z
    Vector inverses;  ///< its part of D
  };

  Comm comm_;
  std::vector<Block> own_;
  Eigen::Index size_ = 0;
  int blocks_ = 0;
  int negative_ = 0;
};

}  // namespace wetmodes
