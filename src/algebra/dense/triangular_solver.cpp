#include "algebra/dense/triangular_solver.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

/// Where a rank keeps those of its rows or columns that lie in `whole`.
Slice held_part(const std::vector<Index>& own, Slice whole) {
  const auto place = [&](Index item) {
    return static_cast<Index>(std::ranges::lower_bound(own, item) - own.begin());
  };
  return {place(whole.begin), place(whole.end)};
}

/// Their numbers, counted from `origin`.
std::vector<Index> held_numbers(const std::vector<Index>& own, Slice held, Index origin) {
  std::vector<Index> numbers(held.size());
  std::transform(own.begin() + held.begin, own.begin() + held.end, numbers.begin(),
                 [&](Index item) { return item - origin; });
  return numbers;
}

}  // namespace

TriangularSolver::TriangularSolver(DenseMatrix factor)
    : factor_(std::move(factor)), step_size_(step_size(factor_.grid()->longer_side())) {
  for (std::size_t index = 0; step(index).size() > 0; ++index) {
    const Slice whole = step(index);
    const Slice rows = held_part(factor_.own_rows(), whole);
    const Slice columns = held_part(factor_.own_columns(), whole);

    Matrix& piece = diagonal_.emplace_back(Matrix::Zero(whole.size(), whole.size()));
    piece(held_numbers(factor_.own_rows(), rows, whole.begin),
          held_numbers(factor_.own_columns(), columns, whole.begin)) =
        factor_.local().block(rows.begin, columns.begin, rows.size(), columns.size());
    factor_.grid()->comm().sum_in_place(piece);
  }
}

Index TriangularSolver::step_size(int grid_side) {
  return DenseMatrix::block_size * std::clamp(grid_side, 2, 8);
}

Slice TriangularSolver::step(std::size_t index) const {
  const Index begin = static_cast<Index>(index) * step_size_;
  return {begin, std::min(begin + step_size_, factor_.rows())};
}

void TriangularSolver::solve(Triangular triangle, Transposed transposed, Matrix& vectors) const {
  const bool plain = transposed == Transposed::no;
  const bool forward = (triangle == Triangular::upper) != plain;
  const auto& own_rows = factor_.own_rows();

  // Both ways use a step's columns off the diagonal, which lie together in memory. The plain solve
  // gathers in `by_row` what they take from later steps; the transposed one keeps its answers
  // there.
  Matrix by_row = Matrix::Zero(std::ssize(own_rows), vectors.cols());

  for (std::size_t count = 0; count < diagonal_.size(); ++count) {
    const std::size_t index = forward ? count : diagonal_.size() - 1 - count;
    const Slice whole = step(index);
    const Slice rows = held_part(own_rows, whole);
    const Slice columns = held_part(factor_.own_columns(), whole);
    const Slice beyond = triangle == Triangular::upper
                             ? Slice{0, rows.begin}
                             : Slice{rows.end, static_cast<Index>(own_rows.size())};
    const auto row_numbers = held_numbers(own_rows, rows, whole.begin);
    const auto column_numbers = held_numbers(factor_.own_columns(), columns, whole.begin);
    const auto block_column =
        factor_.local().block(beyond.begin, columns.begin, beyond.size(), columns.size());

    Matrix known = Matrix::Zero(whole.size(), vectors.cols());
    if (plain) {
      known(row_numbers, Eigen::indexing::all) = by_row.middleRows(rows.begin, rows.size());
    } else {
      known(column_numbers, Eigen::indexing::all) =
          product(block_column, by_row.middleRows(beyond.begin, beyond.size()), Transposed::yes);
    }
    factor_.grid()->comm().sum_in_place(known);

    auto answers = vectors.middleRows(whole.begin, whole.size());
    answers -= known;
    substitute(diagonal_[index], triangle, transposed, answers);

    if (plain) {
      add_product(by_row.middleRows(beyond.begin, beyond.size()), 1, block_column,
                  Matrix(answers(column_numbers, Eigen::indexing::all)));
    } else {
      by_row.middleRows(rows.begin, rows.size()) = answers(row_numbers, Eigen::indexing::all);
    }
  }
}

}  // namespace wetmodes
