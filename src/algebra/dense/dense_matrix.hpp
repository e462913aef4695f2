#pragma once

#include <array>
#include <memory>
#include <vector>

#include "algebra/dense/blas.hpp"
#include "core/checkpoint.hpp"

namespace wetmodes {

/// The ranks as a BLACS grid, as nearly square as their number allows.
class ProcessGrid {
 public:
  explicit ProcessGrid(Comm comm);
  ~ProcessGrid();

  ProcessGrid(const ProcessGrid&) = delete;
  ProcessGrid& operator=(const ProcessGrid&) = delete;

  Comm comm() const { return comm_; }
  int context() const { return context_; }
  int longer_side() const { return shape_[1]; }

  /// Which of `count` rows (axis 0) or columns (axis 1) are dealt to a rank, in runs of `block`.
  std::vector<Index> share(int axis, Index count, Index block, int rank) const;

 private:
  Comm comm_;
  int system_handle_;
  int context_;
  std::array<int, 2> shape_{};
};

/// A dense matrix dealt block-cyclically over a grid. It acts on thin blocks of vectors that every
/// rank holds whole.
class DenseMatrix {
 public:
  static constexpr Index block_size = 128;

  /// The entries are left for each rank to fill. Collective.
  DenseMatrix(std::shared_ptr<const ProcessGrid> grid, Index rows, Index columns);

  Index rows() const { return descriptor_[2]; }
  Index columns() const { return descriptor_[3]; }
  const std::shared_ptr<const ProcessGrid>& grid() const { return grid_; }
  const int* descriptor() const { return descriptor_.data(); }

  /// This rank's entries, and the rows and columns of the whole that they stand in.
  Matrix& local() { return local_; }
  const Matrix& local() const { return local_; }
  const std::vector<Index>& own_rows() const { return own_rows_; }
  const std::vector<Index>& own_columns() const { return own_columns_; }
  Checkpoint::Part part() const { return {own_rows_, own_columns_}; }

  Matrix times(const Matrix& vectors, Transposed transposed = Transposed::no) const;

  /// Adds (P + Pᵀ) / 2, where P is the sum of every rank's `values` in its `rows`. Collective.
  void add_symmetric_part(const std::vector<Index>& rows, const Matrix& values);

 private:
  std::shared_ptr<const ProcessGrid> grid_;
  std::vector<Index> own_rows_;
  std::vector<Index> own_columns_;
  std::array<int, 9> descriptor_;
  Matrix local_;
};

}  // namespace wetmodes
