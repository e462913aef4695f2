#include <gtest/gtest.h>

#include "algebra/noise.hpp"
#include "algebra/sparse/band_matrix.hpp"
#include "algebra/sparse/serial_matrix.hpp"

namespace wetmodes::test {
namespace {

TEST(BandMatrix, BendsAStringUnderEvenLoadIntoAParabola) {
  constexpr Index size = 9;
  BandMatrix string(size, 1);
  for (Index row = 0; row < size; ++row) {
    string.at(row, row) = 2;
    if (row > 0) {
      string.at(row, row - 1) = string.at(row - 1, row) = -1;
    }
  }
  const Vector parabola =
      Vector::NullaryExpr(size, [](Eigen::Index row) { return (row + 1.0) * (size - row) / 2; });
  EXPECT_TRUE(string.times(parabola).isOnes(1e-14));

  Vector sag = Vector::Ones(size);
  ASSERT_TRUE(string.factorise());
  string.solve(sag);
  EXPECT_TRUE(sag.isApprox(parabola, 1e-14));
}

TEST(BandMatrix, ReportsAZeroPivot) {
  EXPECT_FALSE(BandMatrix(3, 1).factorise());
}

TEST(SerialMatrix, SolvesAnUnsymmetricSystemAroundItsKnownRows) {
  SerialMatrix matrix;
  Matrix dense = Matrix::Zero(9, 9);
  for (const auto& [row, column] :
       {std::pair(0, 0), {1, 1}, {2, 2}, {0, 1}, {2, 1}, {1, 2}, {1, 1}}) {
    const Mat3 block =
        noise(3 * row, 3, 3, 3 * column) + (row == column ? 5 : 0) * Mat3::Identity();
    matrix.add(row, column, block);
    dense.block<3, 3>(3 * row, 3 * column) += block;
  }
  const Matrix exact = noise(50, 9, 2);
  EXPECT_TRUE(matrix.times(exact).isApprox(dense * exact));

  std::vector<bool> known(9);
  known[4] = true;
  Matrix given = Matrix::Zero(9, 2);
  given.row(4) = exact.row(4);
  Matrix loads = dense * exact;
  loads.row(4).setConstant(1e6);  // a support takes any load
  EXPECT_TRUE(matrix.solve(loads, known, given).value().isApprox(exact, 1e-12));
}

}  // namespace
}  // namespace wetmodes::test
