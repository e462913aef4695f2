#include "algebra/dense/dense_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algebra/dense/scalapack.hpp"
#include "core/packing.hpp"

namespace wetmodes {

ProcessGrid::ProcessGrid(Comm comm)
    : comm_(comm), system_handle_(Csys2blacs_handle(comm.handle())), context_(system_handle_) {
  int rows = static_cast<int>(std::sqrt(comm.size()));
  while (comm.size() % rows != 0) {
    --rows;
  }
  shape_ = {rows, comm.size() / rows};
  Cblacs_gridinit(&context_, "Row", shape_[0], shape_[1]);
}

ProcessGrid::~ProcessGrid() {
  if (std::uncaught_exceptions() == 0) {  // freeing its communicators is collective
    Cblacs_gridexit(context_);
    Cfree_blacs_system_handle(system_handle_);
  }
}

std::vector<Index> ProcessGrid::share(int axis, Index count, Index block, int rank) const {
  const int place = axis == 0 ? rank / shape_[1] : rank % shape_[1];
  std::vector<Index> own;
  for (Index item = 0; item < count; ++item) {
    if (item / block % shape_[axis] == place) {
      own.push_back(item);
    }
  }
  return own;
}

DenseMatrix::DenseMatrix(std::shared_ptr<const ProcessGrid> grid, Index rows, Index columns)
    : grid_(std::move(grid)),
      own_rows_(grid_->share(0, rows, block_size, grid_->comm().rank())),
      own_columns_(grid_->share(1, columns, block_size, grid_->comm().rank())),
      descriptor_{1,
                  grid_->context(),
                  rows,
                  columns,
                  block_size,
                  block_size,
                  0,
                  0,
                  std::max(1, static_cast<int>(own_rows_.size()))} {
  grid_->comm().together([&] {
    if (std::ssize(own_rows_) * std::ssize(own_columns_) > std::numeric_limits<int>::max()) {
      throw Error(
          "one rank's share of a dense {} by {} matrix is past ScaLAPACK's 32-bit offsets; "
          "run on more ranks",
          rows, columns);
    }
    local_.resize(std::ssize(own_rows_), std::ssize(own_columns_));
  });
}

Matrix DenseMatrix::times(const Matrix& vectors, Transposed transposed) const {
  const bool plain = transposed == Transposed::no;
  const Matrix own_part = vectors(plain ? own_columns_ : own_rows_, Eigen::indexing::all);

  Matrix result = Matrix::Zero(plain ? rows() : columns(), vectors.cols());
  result(plain ? own_rows_ : own_columns_, Eigen::indexing::all) =
      product(local_, own_part, transposed);
  grid_->comm().sum_in_place(result);
  return result;
}

void DenseMatrix::add_symmetric_part(const std::vector<Index>& rows, const Matrix& values) {
  // Some lines of the receiver's part: their places there along one axis, and their values.
  using Lines = std::pair<std::vector<Index>, Matrix>;
  const Comm comm = grid_->comm();
  const auto count = static_cast<Index>(rows.size());

  for (Index first = 0; comm.any(first < count); first += 2 * block_size) {
    std::vector<Comm::Bytes> outgoing;
    for (int rank = 0; rank < comm.size(); ++rank) {
      const std::array held{grid_->share(0, this->rows(), block_size, rank),
                            grid_->share(1, columns(), block_size, rank)};
      std::vector<Lines> lines(2);
      for (int axis = 0; axis < 2; ++axis) {
        std::vector<Index> sent;
        for (Index row = first; row < std::min(first + 2 * block_size, count); ++row) {
          const auto place = std::ranges::lower_bound(held[axis], rows[row]);
          if (place != held[axis].end() && *place == rows[row]) {
            sent.push_back(row);
            lines[axis].first.push_back(static_cast<Index>(place - held[axis].begin()));
          }
        }
        lines[axis].second = values(sent, held[1 - axis]) / 2;
      }
      outgoing.push_back(packing::pack(lines));
    }

    for (const auto& bytes : comm.exchange(std::move(outgoing))) {
      const auto lines = packing::unpack<std::vector<Lines>>(bytes);
      local_(lines[0].first, Eigen::indexing::all) += lines[0].second;
      local_(Eigen::indexing::all, lines[1].first) += lines[1].second.transpose();
    }
  }
}

}  // namespace wetmodes
