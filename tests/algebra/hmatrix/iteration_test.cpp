#include <gtest/gtest.h>

#include "algebra/hmatrix/gmres.hpp"
#include "algebra/hmatrix/polynomial_inverse.hpp"
#include "algebra/noise.hpp"

namespace wetmodes::test {
namespace {

/// This rank's part of a diagonal matrix whose entries lie within `spread` of 1.
Vector diagonal_near_one(double spread) {
  const Slice rows = Comm().slice(60);
  return 1 + spread * noise(rows.begin, rows.size(), 1).array();
}

TEST(Gmres, InvertsAMatrixWhoseRowsAreSpreadOverTheRanks) {
  const Vector diagonal = diagonal_near_one(0.8);
  const auto apply = [&](const MatrixView& x) -> Matrix { return diagonal.asDiagonal() * x; };
  const auto solution = gmres(apply, Vector::Ones(diagonal.size()), 1e-12, Comm());
  ASSERT_TRUE(solution);
  EXPECT_TRUE(solution->isApprox(diagonal.cwiseInverse(), 1e-10));
}

TEST(PolynomialInverse, ServesOtherVectorsThanItsSamplesAndDeclinesAnIndefiniteMatrix) {
  const Slice rows = Comm().slice(60);
  const auto map_of = [](const Vector& diagonal) {
    return [diagonal](const Multivector& x) -> Multivector { return diagonal.asDiagonal() * x; };
  };
  const Multivector samples = noise(rows.begin, rows.size(), multivector_width, 1);
  const Multivector loads = noise(rows.begin, rows.size(), multivector_width, 40);

  const auto tame = map_of(diagonal_near_one(0.1));
  const auto inverse = PolynomialInverse::fit(tame, samples, 1e-6, Comm());
  ASSERT_TRUE(inverse);
  EXPECT_LT((tame(inverse->apply(tame, loads)) - loads).norm(), 1e-5 * loads.norm());
  EXPECT_FALSE(PolynomialInverse::fit(map_of(diagonal_near_one(3)), samples, 1e-6, Comm()));
}

}  // namespace
}  // namespace wetmodes::test
