#pragma once

#include <petscmat.h>

#include <functional>
#include <span>
#include <unordered_map>
#include <vector>

#include "algebra/sparse/block_rows.hpp"
#include "algebra/sparse/ghost_exchange.hpp"

namespace wetmodes {

using OwnedMat = PetscOwner<Mat, MatDestroy>;
using OwnedVec = PetscOwner<Vec, VecDestroy>;

/// Collects 6×6 blocks on any rank for a SparseMatrix. Rows and columns count blocks.
class SparseBlocks {
 public:
  struct Block {
    Index row = 0;
    Index column = 0;
    Mat6 values;
  };

  void add(Index row, Index column, const Mat6& values);

  /// The blocks of the rows that this rank holds, from all ranks. Collective.
  std::vector<Block> deliver(Comm comm, Slice rows) &&;

 private:
  std::unordered_map<Index, std::vector<Block>> rows_;
};

/// A PETSc matrix of 6×6 blocks with its rows spread over the ranks. It acts on blocks of vectors,
/// of which each rank passes and receives its own rows.
class SparseMatrix {
 public:
  SparseMatrix() = default;

  /// `rows` and `columns` are this rank's, in blocks. Every diagonal block of a matrix with equal
  /// rows and columns is stored.
  SparseMatrix(Comm comm, Slice rows, Slice columns, SparseBlocks blocks);

  Mat handle() const { return matrix_; }
  Comm comm() const { return comm_; }
  Slice block_rows() const { return rows_; }
  Index local_size() const { return dofs_per_node * rows_.size(); }
  Index size() const;
  /// Over all ranks. Collective.
  double stored_entries() const;

  Matrix times(const MatrixView& vectors, Transposed transposed = Transposed::no) const;
  Vector diagonal() const;

  /// For one of this rank's block rows, in a square matrix.
  Mat6 diagonal_block(Index row) const;

  /// Adds to the diagonal blocks of this rank's rows, given in order. Collective.
  void add_to_diagonal(const std::function<Mat6(Index row)>& block_of);

  /// Visits the stored entries of this rank's rows, by their global numbers.
  void for_each_entry(const std::function<void(Index row, Index column, double)>& visit) const;

  /// The same block by block.
  void for_each_block(const std::function<void(Index row, Index column, const Mat6&)>& visit) const;

 private:
  /// PETSc keeps the columns of this rank apart from those of the others.
  struct ColumnPart {
    Mat storage = nullptr;
    BlockPattern pattern;

    const double* blocks() const;
  };

  void split_columns();

  Comm comm_;
  Slice rows_;
  Slice columns_;
  OwnedMat matrix_;
  ColumnPart diagonal_part_;
  ColumnPart off_diagonal_part_;
  std::vector<Index> ghost_columns_;
  GhostExchange ghosts_;
};

}  // namespace wetmodes
