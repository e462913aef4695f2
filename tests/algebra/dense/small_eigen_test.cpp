#include "algebra/dense/small_eigen.hpp"

#include <gtest/gtest.h>

#include <numbers>

#include "algebra/noise.hpp"

namespace wetmodes::test {
namespace {

/// Equal masses on equal springs between two walls.
Matrix chain_of_springs(int masses) {
  Matrix chain = 2 * Matrix::Identity(masses, masses);
  chain.diagonal(1).setConstant(-1);
  chain.diagonal(-1).setConstant(-1);
  return chain;
}

TEST(SmallEigen, GivesTheSpectrumOfAChainOfSprings) {
  const Matrix chain = chain_of_springs(7);
  const Spectrum plain = symmetric_spectrum(chain);
  const auto heavy = symmetric_spectrum(chain, 4 * Matrix::Identity(7, 7));
  ASSERT_TRUE(heavy);
  for (int mode = 0; mode < 7; ++mode) {
    const double exact = 2 - 2 * std::cos((mode + 1) * std::numbers::pi / 8);
    EXPECT_NEAR(plain.values[mode], exact, 1e-14);
    EXPECT_NEAR(heavy->values[mode], exact / 4, 1e-14);
  }
  EXPECT_TRUE(Matrix(chain * plain.vectors).isApprox(plain.vectors * plain.values.asDiagonal()));
  EXPECT_FALSE(symmetric_spectrum(chain, -chain));
}

TEST(SmallEigen, KeepsTheDigitsOfASmallEigenvalueBesideAHugeOne) {
  const Spectrum spectrum = graded_spectrum(Mat2{{1e20, 5e9}, {5e9, 1}});
  EXPECT_NEAR(spectrum.values[0], 0.75, 1e-14);  // the determinant over 1e20
}

TEST(SmallEigen, LeavesADependentVectorOutOfAnOrthonormalBasis) {
  Matrix vectors = noise(0, 9, 4);
  vectors.col(3) = vectors.col(0) - 2 * vectors.col(1);
  const Matrix gram = vectors.transpose() * vectors;
  for (const Matrix& combinations :
       {orthonormal_combinations(gram, 1e-10), unit_combinations(gram)}) {
    ASSERT_EQ(combinations.cols(), 3);
    EXPECT_TRUE(Matrix(combinations.transpose() * gram * combinations).isIdentity(1e-12));
  }
}

TEST(SmallEigen, FactorsOnlyAPositiveDefiniteMatrixAndSolvesWithAny) {
  const Matrix chain = chain_of_springs(5);
  const Matrix lower = cholesky_factor(chain).value();
  EXPECT_TRUE(Matrix(lower * lower.transpose()).isApprox(chain));
  EXPECT_FALSE(cholesky_factor(chain - Matrix::Identity(5, 5)));

  const Matrix any = noise(0, 5, 5);
  EXPECT_TRUE(solve_linear(any, any * chain).isApprox(chain, 1e-11));
}

}  // namespace
}  // namespace wetmodes::test
