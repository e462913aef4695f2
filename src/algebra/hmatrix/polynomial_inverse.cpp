#include "algebra/hmatrix/polynomial_inverse.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "core/messages.hpp"

namespace wetmodes {

std::optional<PolynomialInverse> PolynomialInverse::fit(const Map& matrix, Multivector samples,
                                                        double tolerance, Comm comm) {
  constexpr Index highest_degree = 10;
  const auto column_norms = [&](const Multivector& multivector) {
    Vector squares = multivector.colwise().squaredNorm();
    comm.sum_in_place(squares);
    return Vector(squares.cwiseSqrt());
  };
  samples = samples * inverse_or_zero(column_norms(samples)).asDiagonal();

  // The residual is a combination of the powers whose weights sum to 1.
  Matrix powers = samples.reshaped<Eigen::RowMajor>();
  for (Index degree = 1; degree <= highest_degree; ++degree) {
    samples -= matrix(samples);
    powers = side_by_side(powers, samples.reshaped<Eigen::RowMajor>());
    const Matrix gram = inner_products(comm, powers, powers);
    const Vector weights = from_root(comm, [&] {
      const Vector scales = gram.diagonal().cwiseMax(1e-30).cwiseSqrt().cwiseInverse();
      const Matrix ridge = 1e-14 * Matrix::Identity(degree + 1, degree + 1);
      const Matrix units =
          scales.asDiagonal() *
          orthonormal_combinations(scales.asDiagonal() * gram * scales.asDiagonal() + ridge, 0);
      const Vector least = product(units, Vector(units.colwise().sum()));
      return Vector(least / least.sum());
    });

    const Vector residual = product(powers, weights);
    if (column_norms(Multivector::Map(residual.data(), samples.rows(), multivector_width))
            .maxCoeff() <= tolerance) {
      PolynomialInverse inverse;
      inverse.coefficients_ = Vector::NullaryExpr(
          degree, [&](Eigen::Index power) { return weights.tail(degree - power).sum(); });
      return inverse;
    }
  }
  return std::nullopt;
}

Multivector PolynomialInverse::apply(const Map& matrix, const Multivector& loads) const {
  Multivector sum = coefficients_[coefficients_.size() - 1] * loads;
  for (auto power = coefficients_.size() - 2; power >= 0; --power) {
    sum += coefficients_[power] * loads - matrix(sum);
  }
  return sum;
}

}  // namespace wetmodes
