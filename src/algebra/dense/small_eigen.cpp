#include "algebra/dense/small_eigen.hpp"

#include <Eigen/Jacobi>
#include <algorithm>
#include <utility>

#include "algebra/dense/blas.hpp"

extern "C" void dsygvd_(const int* type, const char* job, const char* triangle, const int* n,
                        double* a, const int* lda, double* b, const int* ldb, double* values,
                        double* work, const int* work_size, int* index_work,
                        const int* index_work_size, int* info);
extern "C" void dsyevd_(const char* job, const char* triangle, const int* n, double* a,
                        const int* lda, double* values, double* work, const int* work_size,
                        int* index_work, const int* index_work_size, int* info);
extern "C" void dpotrf_(const char* triangle, const int* n, double* a, const int* lda, int* info);
extern "C" void dgesv_(const int* n, const int* columns, double* a, const int* lda, int* pivots,
                       double* b, const int* ldb, int* info);

namespace wetmodes {
namespace {

/// `metric` is null for the standard problem.
std::optional<Spectrum> lapack_spectrum(Matrix matrix, Matrix* metric) {
  if (!matrix.allFinite() || (metric != nullptr && !metric->allFinite())) {
    throw Error("a matrix holds numbers that are not finite; check the magnitudes in the model");
  }
  const int size = static_cast<int>(matrix.rows());
  Vector values(size);
  if (size == 0) {
    return Spectrum{};
  }

  const int type = 1;
  const int work_size = 1 + 70 * size + 2 * size * size;
  const int index_work_size = 3 + 5 * size;
  std::vector<double> work(work_size);
  std::vector<int> index_work(index_work_size);
  int info = 0;
  if (metric != nullptr) {
    dsygvd_(&type, "V", "L", &size, matrix.data(), &size, metric->data(), &size, values.data(),
            work.data(), &work_size, index_work.data(), &index_work_size, &info);
  } else {
    dsyevd_("V", "L", &size, matrix.data(), &size, values.data(), work.data(), &work_size,
            index_work.data(), &index_work_size, &info);
  }

  if (info > size && metric != nullptr) {
    return std::nullopt;
  }
  if (info != 0) {
    throw Error("LAPACK's symmetric eigensolver failed with code {}", info);
  }
  return Spectrum{std::move(values), std::move(matrix)};
}

}  // namespace

Spectrum symmetric_spectrum(Matrix matrix) {
  return *lapack_spectrum(std::move(matrix), nullptr);
}

std::optional<Spectrum> symmetric_spectrum(Matrix matrix, Matrix metric) {
  return lapack_spectrum(std::move(matrix), &metric);
}

Spectrum graded_spectrum(Matrix matrix) {
  const auto size = matrix.rows();
  Matrix vectors = Matrix::Identity(size, size);
  constexpr int most_sweeps = 30;
  bool has_turned = true;
  for (int sweep = 0; sweep < most_sweeps && std::exchange(has_turned, false); ++sweep) {
    for (Eigen::Index q = 1; q < size; ++q) {
      for (Eigen::Index p = 0; p < q; ++p) {
        if (matrix(p, q) * matrix(p, q) > 1e-18 * std::abs(matrix(p, p) * matrix(q, q))) {
          Eigen::JacobiRotation<double> turn;
          turn.makeJacobi(matrix, p, q);
          matrix.applyOnTheLeft(p, q, turn.adjoint());
          matrix.applyOnTheRight(p, q, turn);
          matrix(p, q) = matrix(q, p) = 0;
          vectors.applyOnTheRight(p, q, turn);
          has_turned = true;
        }
      }
    }
  }

  std::vector<Index> order = first_numbers(static_cast<Index>(size));
  std::ranges::stable_sort(order, {}, [&](Index pair) { return matrix(pair, pair); });
  return {Vector(matrix.diagonal())(order), vectors(Eigen::indexing::all, order)};
}

std::optional<Matrix> cholesky_factor(Matrix matrix) {
  const int size = static_cast<int>(matrix.rows());
  int info = 0;
  dpotrf_("L", &size, matrix.data(), &size, &info);
  if (info != 0) {
    return std::nullopt;
  }
  return Matrix(matrix.triangularView<Eigen::Lower>());
}

Matrix orthonormal_combinations(const Matrix& gram, double least) {
  const auto [values, vectors] = symmetric_spectrum(gram);
  const auto kept = (values.array() > least).count();
  return vectors.rightCols(kept) * values.tail(kept).cwiseSqrt().cwiseInverse().asDiagonal();
}

Matrix unit_combinations(const Matrix& gram) {
  const Vector scales = inverse_or_zero(gram.diagonal().cwiseAbs().cwiseSqrt());
  return scales.asDiagonal() *
         orthonormal_combinations(scales.asDiagonal() * gram * scales.asDiagonal(), 1e-10);
}

Matrix gram_schmidt_combinations(const Matrix& gram) {
  Matrix units(gram.rows(), 0);
  for (Eigen::Index column = 0; column < gram.cols(); ++column) {
    Vector next = Vector::Unit(gram.rows(), column);
    for (int pass = 0; pass < 2; ++pass) {
      next -= units * (units.transpose() * (gram * next));
    }
    if (const double square = next.dot(gram * next); square > 1e-10 * gram(column, column)) {
      append_columns(units, next / std::sqrt(square));
    }
  }
  return units;
}

Matrix solve_linear(Matrix matrix, Matrix loads) {
  const int size = static_cast<int>(matrix.rows());
  const int columns = static_cast<int>(loads.cols());
  std::vector<int> pivots(size);
  int info = 0;
  if (loads.size() > 0) {
    dgesv_(&size, &columns, matrix.data(), &size, pivots.data(), loads.data(), &size, &info);
  }
  if (info != 0) {
    throw Error("LAPACK's dgesv failed with code {}", info);
  }
  return loads;
}

}  // namespace wetmodes
