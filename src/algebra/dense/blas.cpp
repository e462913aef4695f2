#include "algebra/dense/blas.hpp"

extern "C" void dgemm_(const char* transpose_a, const char* transpose_b, const int* m, const int* n,
                       const int* k, const double* alpha, const double* a, const int* lda,
                       const double* b, const int* ldb, const double* beta, double* c,
                       const int* ldc);

extern "C" void dtrsm_(const char* side, const char* triangle, const char* transpose,
                       const char* diagonal, const int* m, const int* n, const double* alpha,
                       const double* a, const int* lda, double* b, const int* ldb);

namespace wetmodes {
namespace {

const char* letter(Transposed transposed) {
  return transposed == Transposed::yes ? "T" : "N";
}

void gemm(Eigen::Ref<Matrix>& result, double factor, const MatrixView& left, Transposed left_way,
          const MatrixView& right, Transposed right_way, double keep = 1) {
  if (result.size() == 0 || right.size() == 0) {
    if (keep == 0) {
      result.setZero();
    }
    return;
  }
  const int rows = static_cast<int>(result.rows());
  const int columns = static_cast<int>(result.cols());
  const int depth = static_cast<int>(right.size() / columns);
  const int left_stride = static_cast<int>(left.outerStride());
  const int right_stride = static_cast<int>(right.outerStride());
  const int result_stride = static_cast<int>(result.outerStride());
  dgemm_(letter(left_way), letter(right_way), &rows, &columns, &depth, &factor, left.data(),
         &left_stride, right.data(), &right_stride, &keep, result.data(), &result_stride);
}

void trsm(const char* side, const MatrixView& factor, Triangular triangle, Transposed transposed,
          Eigen::Ref<Matrix>& vectors) {
  if (vectors.size() == 0) {
    return;
  }
  const int rows = static_cast<int>(vectors.rows());
  const int columns = static_cast<int>(vectors.cols());
  const int factor_stride = static_cast<int>(factor.outerStride());
  const int stride = static_cast<int>(vectors.outerStride());
  const double one = 1;
  dtrsm_(side, triangle == Triangular::upper ? "U" : "L", letter(transposed),
         triangle == Triangular::unit_lower ? "U" : "N", &rows, &columns, &one, factor.data(),
         &factor_stride, vectors.data(), &stride);
}

}  // namespace

void add_product(Eigen::Ref<Matrix> result, double factor, const MatrixView& left,
                 const MatrixView& right, Transposed transposed) {
  gemm(result, factor, left, transposed, right, Transposed::no);
}

void subtract_outer_product(Eigen::Ref<Matrix> result, const MatrixView& left,
                            const MatrixView& right) {
  gemm(result, -1, left, Transposed::no, right, Transposed::yes);
}

void divide_by_unit_upper(Eigen::Ref<Matrix> rows, const MatrixView& factor) {
  trsm("R", factor, Triangular::unit_lower, Transposed::yes, rows);
}

void substitute(const MatrixView& factor, Triangular triangle, Transposed transposed,
                Eigen::Ref<Matrix> vectors) {
  trsm("L", factor, triangle, transposed, vectors);
}

Matrix product(const MatrixView& left, const MatrixView& right, Transposed transposed) {
  Matrix result(transposed == Transposed::yes ? left.cols() : left.rows(), right.cols());
  Eigen::Ref<Matrix> view(result);
  gemm(view, 1, left, transposed, right, Transposed::no, 0);
  return result;
}

void combine_in_place(Matrix& vectors, Eigen::Index first, const MatrixView& shares) {
  constexpr Index rows_at_once = 1536;
  vectors.conservativeResize(vectors.rows(), std::max(vectors.cols(), shares.cols()));
  for (const Slice some : runs_of(static_cast<Index>(vectors.rows()), rows_at_once)) {
    auto rows = vectors.middleRows(some.begin, some.size());
    rows.leftCols(shares.cols()) = product(rows.middleCols(first, shares.rows()), shares);
  }
  vectors.conservativeResize(vectors.rows(), shares.cols());
}

Matrix inner_products(Comm comm, const MatrixView& left, const MatrixView& right) {
  Matrix result = product(left, right, Transposed::yes);
  comm.sum_in_place(result);
  return result;
}

Vector column_products(Comm comm, const MatrixView& left, const MatrixView& right) {
  Vector result = left.cwiseProduct(right).colwise().sum().transpose();
  comm.sum_in_place(result);
  return result;
}

}  // namespace wetmodes
