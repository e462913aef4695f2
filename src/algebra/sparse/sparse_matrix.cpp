#include "algebra/sparse/sparse_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "core/packing.hpp"

namespace wetmodes {
namespace {

void finish_assembly(Mat matrix) {
  check_petsc(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  check_petsc(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
}

void add_block(Mat matrix, PetscInt row, PetscInt column, const Mat6& values) {
  const Mat6 by_rows = values.transpose();
  check_petsc(MatSetValuesBlocked(matrix, 1, &row, 1, &column, by_rows.data(), ADD_VALUES));
}

BlockPattern pattern_of(Mat storage) {
  PetscInt rows = 0;
  const PetscInt* starts = nullptr;
  const PetscInt* columns = nullptr;
  PetscBool done = PETSC_FALSE;
  check_petsc(MatGetRowIJ(storage, 0, PETSC_FALSE, PETSC_TRUE, &rows, &starts, &columns, &done));

  BlockPattern pattern;
  for (Index row = 0; row < rows; ++row) {
    if (starts[row] < starts[row + 1]) {
      pattern.add_row(row, std::vector<Index>(columns + starts[row], columns + starts[row + 1]));
    }
  }
  check_petsc(
      MatRestoreRowIJ(storage, 0, PETSC_FALSE, PETSC_TRUE, &rows, &starts, &columns, &done));
  return pattern;
}

}  // namespace

void SparseBlocks::add(Index row, Index column, const Mat6& values) {
  auto& blocks = rows_[row];
  const auto found = std::ranges::find(blocks, column, &Block::column);
  if (found == blocks.end()) {
    blocks.push_back({row, column, values});
  } else {
    found->values += values;
  }
}

std::vector<SparseBlocks::Block> SparseBlocks::deliver(Comm comm, Slice rows) && {
  std::vector<Index> ends(comm.size());
  MPI_Allgather(&rows.end, 1, MPI_INT32_T, ends.data(), 1, MPI_INT32_T, comm.handle());

  std::vector<std::vector<Block>> by_owner(comm.size());
  std::erase_if(rows_, [&](const auto& entry) {
    const auto& [row, blocks] = entry;
    if (rows.contains(row)) {
      return false;
    }
    auto& list = by_owner[std::ranges::upper_bound(ends, row) - ends.begin()];
    list.insert(list.end(), blocks.begin(), blocks.end());
    return true;
  });

  std::vector<Comm::Bytes> outgoing(comm.size());
  std::ranges::transform(by_owner, outgoing.begin(), packing::pack<std::vector<Block>>);
  for (const auto& bytes : comm.exchange(std::move(outgoing))) {
    for (const auto& block : packing::unpack<std::vector<Block>>(bytes)) {
      add(block.row, block.column, block.values);
    }
  }

  std::vector<Block> own;
  own.reserve(std::transform_reduce(rows_.begin(), rows_.end(), std::size_t{0}, std::plus(),
                                    [](const auto& entry) { return entry.second.size(); }));
  for (Index row = rows.begin; row < rows.end; ++row) {
    auto blocks = std::move(rows_[row]);
    std::ranges::sort(blocks, {}, &Block::column);
    own.insert(own.end(), blocks.begin(), blocks.end());
  }
  return own;
}

SparseMatrix::SparseMatrix(Comm comm, Slice rows, Slice columns, SparseBlocks blocks)
    : comm_(comm), rows_(rows), columns_(columns) {
  if (!comm.any(rows.begin != columns.begin || rows.end != columns.end)) {
    for (Index row = rows.begin; row < rows.end; ++row) {
      blocks.add(row, row, Mat6::Zero());
    }
  }
  const auto own = std::move(blocks).deliver(comm, rows);

  std::vector<PetscInt> inside(rows.size());
  std::vector<PetscInt> outside(rows.size());
  for (const auto& block : own) {
    ++(columns.contains(block.column) ? inside : outside)[block.row - rows.begin];
  }
  check_petsc(MatCreateBAIJ(comm.handle(), dofs_per_node, local_size(),
                            dofs_per_node * columns.size(), PETSC_DETERMINE, PETSC_DETERMINE, 0,
                            inside.data(), 0, outside.data(), matrix_.out()));

  for (const auto& block : own) {
    add_block(matrix_, block.row, block.column, block.values);
  }
  finish_assembly(matrix_);
  split_columns();
}

void SparseMatrix::split_columns() {
  diagonal_part_.storage = matrix_;
  if (comm_.size() > 1) {
    const PetscInt* columns = nullptr;
    PetscInt width = 0;
    check_petsc(MatMPIBAIJGetSeqBAIJ(matrix_, &diagonal_part_.storage, &off_diagonal_part_.storage,
                                     &columns));
    check_petsc(MatGetSize(off_diagonal_part_.storage, nullptr, &width));
    off_diagonal_part_.pattern = pattern_of(off_diagonal_part_.storage);
    ghost_columns_.assign(columns, columns + width / dofs_per_node);
  }
  diagonal_part_.pattern = pattern_of(diagonal_part_.storage);
  ghosts_ = GhostExchange(comm_, columns_.size(), ghost_columns_);
}

const double* SparseMatrix::ColumnPart::blocks() const {
  if (storage == nullptr) {
    return nullptr;
  }
  PetscScalar* lent = nullptr;
  check_petsc(MatSeqBAIJGetArray(storage, &lent));
  const double* values = lent;  // they stay in place, since the pattern never changes
  check_petsc(MatSeqBAIJRestoreArray(storage, &lent));
  return values;
}

Index SparseMatrix::size() const {
  PetscInt rows = 0;
  check_petsc(MatGetSize(matrix_, &rows, nullptr));
  return static_cast<Index>(rows);
}

double SparseMatrix::stored_entries() const {
  MatInfo info;
  check_petsc(MatGetInfo(matrix_, MAT_GLOBAL_SUM, &info));
  return info.nz_used;
}

Matrix SparseMatrix::times(const MatrixView& vectors, Transposed transposed) const {
  const bool plain = transposed == Transposed::no;
  const Index nodes = (plain ? rows_ : columns_).size();

  // PETSc would read the matrix once for each vector.
  return by_multivectors(vectors, dofs_per_node * nodes, [&](const Multivector& in) {
    Multivector out = zero_multivector(nodes);
    Multivector outside = zero_multivector(static_cast<Index>(ghost_columns_.size()));
    if (plain) {
      ghosts_.fetch(in.data(), outside.data());
      add_block_product(out, off_diagonal_part_.pattern, off_diagonal_part_.blocks(), outside,
                        transposed);
    } else {
      add_block_product(outside, off_diagonal_part_.pattern, off_diagonal_part_.blocks(), in,
                        transposed);
      ghosts_.add_back(outside.data(), out.data());
    }
    add_block_product(out, diagonal_part_.pattern, diagonal_part_.blocks(), in, transposed);
    return out;
  });
}

Vector SparseMatrix::diagonal() const {
  Vector result(local_size());
  for (Index row = rows_.begin; row < rows_.end; ++row) {
    result.segment<6>(dofs_per_node * (row - rows_.begin)) = diagonal_block(row).diagonal();
  }
  return result;
}

Mat6 SparseMatrix::diagonal_block(Index row) const {
  const auto& [targets, starts, sources] = diagonal_part_.pattern;
  const Index own = row - rows_.begin;
  const auto place = std::find(sources.begin() + starts[own], sources.end(), own);
  return Mat6(diagonal_part_.blocks() + Mat6::SizeAtCompileTime * (place - sources.begin()));
}

void SparseMatrix::add_to_diagonal(const std::function<Mat6(Index row)>& block_of) {
  for (Index row = rows_.begin; row < rows_.end; ++row) {
    add_block(matrix_, row, row, block_of(row));
  }
  finish_assembly(matrix_);
}

void SparseMatrix::for_each_entry(const std::function<void(Index, Index, double)>& visit) const {
  for_each_block([&](Index row, Index column, const Mat6& values) {
    for (int down = 0; down < dofs_per_node; ++down) {
      for (int across = 0; across < dofs_per_node; ++across) {
        visit(dofs_per_node * row + down, dofs_per_node * column + across, values(down, across));
      }
    }
  });
}

void SparseMatrix::for_each_block(
    const std::function<void(Index, Index, const Mat6&)>& visit) const {
  for (const ColumnPart* part : {&diagonal_part_, &off_diagonal_part_}) {
    const auto& [targets, starts, sources] = part->pattern;
    const double* blocks = part->blocks();
    for (std::size_t row = 0; row < targets.size(); ++row) {
      for (std::ptrdiff_t block = starts[row]; block < starts[row + 1]; ++block) {
        visit(rows_.begin + targets[row],
              part == &diagonal_part_ ? columns_.begin + sources[block]
                                      : ghost_columns_[sources[block]],
              Mat6(blocks + Mat6::SizeAtCompileTime * block));
      }
    }
  }
}

}  // namespace wetmodes
