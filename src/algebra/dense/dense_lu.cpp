#include "algebra/dense/dense_lu.hpp"

#include <algorithm>

#include "algebra/dense/saved_factor.hpp"
#include "algebra/dense/scalapack.hpp"

namespace wetmodes {
namespace {

/// Factors in place, and returns the order of the rows.
std::vector<Index> factor_by_scalapack(DenseMatrix& matrix) {
  const Comm comm = matrix.grid()->comm();
  const int size = matrix.rows();
  const int first = 1;
  int info = 0;
  std::vector<int> own_pivots(matrix.own_rows().size() + DenseMatrix::block_size);
  pdgetrf_(&size, &size, matrix.local().data(), &first, &first, matrix.descriptor(),
           own_pivots.data(), &info);
  if (comm.any(info != 0)) {
    throw Error("the dense matrix is singular (ScaLAPACK's pdgetrf gave {})", info);
  }

  std::vector<int> pivots(size);
  for (std::size_t own = 0; own < matrix.own_rows().size(); ++own) {
    pivots[matrix.own_rows()[own]] = own_pivots[own];
  }
  MPI_Allreduce(MPI_IN_PLACE, pivots.data(), size, MPI_INT, MPI_MAX, comm.handle());

  auto order = first_numbers(size);
  for (int row = 0; row < size; ++row) {
    std::swap(order[row], order[pivots[row] - 1]);
  }
  return order;
}

std::vector<Index> factor_or_resume(DenseMatrix& matrix, const Checkpoint& checkpoint) {
  const auto rows = first_numbers(matrix.rows());
  const auto one = first_numbers(1);
  std::vector<Index> order;
  const auto multiply_out = [&](const Vector& column) {
    Matrix saved(matrix.rows(), 1);
    checkpoint.peek("LU order", {rows, one}, saved);
    order.assign(saved.data(), saved.data() + saved.size());
    Vector product = Vector::Zero(column.size());
    if (std::ranges::min(order) < 0 || std::ranges::max(order) >= matrix.rows()) {
      return product;
    }
    product(order) = column[0] * column;
    product[order[0]] = column[0];
    return product;
  };
  if (checkpoint.column_count("LU order") > 0 &&
      take_saved_factor(checkpoint, "LU factor", matrix, multiply_out)) {
    return order;
  }

  order = factor_by_scalapack(matrix);
  if (checkpoint.is_due()) {
    const Index held = matrix.grid()->comm().is_root() ? matrix.rows() : 0;
    checkpoint.save("LU order", {std::span(rows).first(held), one},
                    Eigen::Map<Eigen::VectorXi>(order.data(), held).cast<double>());
    checkpoint.save("LU factor", matrix.part(), matrix.local());
  }
  checkpoint.stop_if_asked();
  return order;
}

}  // namespace

DenseLu::DenseLu(DenseMatrix matrix, const Checkpoint& checkpoint)
    : row_order_(factor_or_resume(matrix, checkpoint)), triangles_(std::move(matrix)) {}

Matrix DenseLu::solve(const Matrix& vectors, Transposed transposed) const {
  using enum Triangular;
  if (transposed == Transposed::no) {
    Matrix solution = vectors(row_order_, Eigen::indexing::all);
    triangles_.solve(unit_lower, transposed, solution);
    triangles_.solve(upper, transposed, solution);
    return solution;
  }

  Matrix permuted = vectors;
  triangles_.solve(upper, transposed, permuted);
  triangles_.solve(unit_lower, transposed, permuted);
  Matrix solution(vectors.rows(), vectors.cols());
  solution(row_order_, Eigen::indexing::all) = permuted;
  return solution;
}

}  // namespace wetmodes
