#include <gtest/gtest.h>

#include "algebra/dense/dense_cholesky.hpp"
#include "algebra/dense/dense_lu.hpp"
#include "algebra/noise.hpp"
#include "core/messages.hpp"
#include "support/scratch_folder.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

DenseMatrix dealt_out(const Matrix& whole) {
  DenseMatrix matrix(std::make_shared<ProcessGrid>(Comm()), whole.rows(), whole.cols());
  matrix.local() = whole(matrix.own_rows(), matrix.own_columns());
  return matrix;
}

TEST(DenseMatrix, MultipliesAsTheWholeMatrixDoes) {
  const Matrix whole = noise(0, 300, 270);
  const DenseMatrix matrix = dealt_out(whole);
  const Matrix left = noise(500, 300, 3);
  const Matrix right = noise(900, 270, 3);

  EXPECT_TRUE(matrix.times(right).isApprox(whole * right));
  EXPECT_TRUE(matrix.times(left, Transposed::yes).isApprox(whole.transpose() * left));
}

TEST(DenseLu, SolvesPlainAndTransposedEvenWhereRanksHoldNothing) {
  for (const Index size : {1, 5, 701}) {
    const Matrix whole = noise(0, size, size);
    const Matrix wanted = noise(1000, size, 7);
    const DenseLu factor(dealt_out(whole));

    EXPECT_TRUE(factor.solve(whole * wanted).isApprox(wanted, 1e-9));
    EXPECT_TRUE(factor.solve(whole.transpose() * wanted, Transposed::yes).isApprox(wanted, 1e-9));
  }
}

template <class Factor>
void expect_only_its_own_factor_taken() {
  const ScratchFolder folder;
  const RunControl control{.checkpoint = from_root(Comm(), [&] { return folder.path().string(); }),
                           .checkpoint_seconds = 0};
  const auto is_continued = [&](Index size, Index seed) {
    const Matrix root = noise(seed, size, size);
    const Matrix whole = root * root.transpose() + Matrix::Identity(size, size);
    const Matrix wanted = noise(1000, size, 2);
    const auto remarks = remarks_of([&] {
      const Factor factor(dealt_out(whole), Checkpoint(control, Comm()));
      EXPECT_TRUE(factor.solve(whole * wanted).isApprox(wanted, 1e-9));
    });
    return Comm().any(std::ranges::any_of(remarks, [](const Remark& remark) {
      return remark.text.find("checkpoint of the") != std::string::npos;
    }));
  };
  EXPECT_FALSE(is_continued(150, 0));
  EXPECT_TRUE(is_continued(150, 0));
  EXPECT_FALSE(is_continued(150, 300));
  EXPECT_FALSE(is_continued(140, 300));
  EXPECT_TRUE(is_continued(140, 300));
}

TEST(SavedFactor, OneOfAnotherMatrixIsComputedAnew) {
  expect_only_its_own_factor_taken<DenseLu>();
  expect_only_its_own_factor_taken<DenseCholesky>();
}

TEST(DenseLu, ASingularMatrixIsAnErrorOnAllRanks) {
  EXPECT_THROW(DenseLu(dealt_out(Matrix::Zero(4, 4))), Error);
}

}  // namespace
}  // namespace wetmodes
