#pragma once

#include <functional>
#include <vector>

#include "core/numbers.hpp"
#include "wetmodes/core/comm.hpp"

/// Large dense products through the machine's BLAS, which picks its instructions at run time;
/// Eigen's own are compiled for the oldest processor.
namespace wetmodes {

using MatrixView = Eigen::Ref<const Matrix>;

/// Maps this rank's rows of a block of vectors to its rows of the result. Collective.
using BlockOperator = std::function<Matrix(const MatrixView&)>;

enum class Transposed { no, yes };

/// result += factor · op(left) · right
void add_product(Eigen::Ref<Matrix> result, double factor, const MatrixView& left,
                 const MatrixView& right, Transposed transposed = Transposed::no);

/// op(left) · right
Matrix product(const MatrixView& left, const MatrixView& right,
               Transposed transposed = Transposed::no);

/// result −= left · rightᵀ
void subtract_outer_product(Eigen::Ref<Matrix> result, const MatrixView& left,
                            const MatrixView& right);

/// rows ← rows · L⁻ᵀ, with L the unit lower triangle of `factor`.
void divide_by_unit_upper(Eigen::Ref<Matrix> rows, const MatrixView& factor);

/// The triangle of a matrix that `substitute` solves with.
enum class Triangular { lower, unit_lower, upper };

/// vectors ← op(triangle)⁻¹ · vectors
void substitute(const MatrixView& factor, Triangular triangle, Transposed transposed,
                Eigen::Ref<Matrix> vectors);

/// leftᵀ · right, for blocks of vectors whose rows are spread over the ranks.
Matrix inner_products(Comm comm, const MatrixView& left, const MatrixView& right);

inline Matrix side_by_side(const MatrixView& left, const MatrixView& right) {
  Matrix both(left.rows(), left.cols() + right.cols());
  both.leftCols(left.cols()) = left;
  both.rightCols(right.cols()) = right;
  return both;
}

inline void append_columns(Matrix& all, const MatrixView& more) {
  all.conservativeResize(more.rows(), all.cols() + more.cols());
  all.rightCols(more.cols()) = more;
}

/// Replaces all vectors by combinations of those from `first` on, without a second copy of them.
void combine_in_place(Matrix& vectors, Eigen::Index first, const MatrixView& shares);

inline Vector inverse_or_zero(const Vector& values) {
  return (values.array() > 0).select(values.cwiseInverse(), 0);
}

/// The diagonal of inner_products.
Vector column_products(Comm comm, const MatrixView& left, const MatrixView& right);

}  // namespace wetmodes
