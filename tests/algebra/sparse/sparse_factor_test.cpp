#include "algebra/sparse/sparse_factor.hpp"

#include <gtest/gtest.h>

#include <Eigen/Eigenvalues>

#include "algebra/noise.hpp"

namespace wetmodes {
namespace {

/// Random springs between the neighbours of a grid, which falls into two unconnected halves.
Matrix grid_stiffness(Index across, Index along) {
  const Index nodes = across * along;
  Matrix stiffness = Matrix::Zero(6 * nodes, 6 * nodes);
  for (Index node = 0; node < nodes; ++node) {
    for (const Index other : {node + 1, node + across}) {
      if (other < nodes && (node < nodes / 2) == (other < nodes / 2)) {
        const Matrix root = noise(12 * (node + other), 12, 12);
        std::vector<Index> rows(12);
        for (int row = 0; row < 12; ++row) {
          rows[row] = 6 * (row < 6 ? node : other) + row % 6;
        }
        stiffness(rows, rows) += product(root, root, Transposed::yes);
      }
    }
  }
  return stiffness;
}

SparseMatrix spread_over_ranks(const Matrix& whole) {
  const auto nodes = static_cast<Index>(whole.rows() / 6);
  const Slice own = Comm().slice(nodes);
  SparseBlocks blocks;
  for (Index row = own.begin; row < own.end; ++row) {
    for (Index column = 0; column < nodes; ++column) {
      if (const Mat6 block = whole.block<6, 6>(6 * row, 6 * column); !block.isZero(0)) {
        blocks.add(row, column, block);
      }
    }
  }
  return {Comm(), own, own, std::move(blocks)};
}

TEST(SparseFactor, BothMethodsSolveAndCountAsDenseAlgebraDoes) {
  const Matrix whole = grid_stiffness(6, 13);
  const Vector values =
      Eigen::SelfAdjointEigenSolver<Matrix>(whole, Eigen::EigenvaluesOnly).eigenvalues();
  const SparseMatrix stiffness = spread_over_ranks(whole);
  const SparseMatrix mass = spread_over_ranks(Matrix::Identity(whole.rows(), whole.rows()));
  const Matrix motions = noise(6 * stiffness.block_rows().begin, stiffness.local_size(), 21);

  for (const char* mumps : {"false", "true"}) {
    check_petsc(PetscOptionsSetValue(nullptr, "-factor_mumps", mumps));
    SparseFactor factor(stiffness, mass);
    check_petsc(PetscOptionsClearValue(nullptr, "-factor_mumps"));

    factor.factorise(0.25);
    EXPECT_LT((factor.solve(stiffness.times(motions) + motions / 4) - motions).norm(), 1e-10);
    EXPECT_EQ(factor.count_below((values[99] + values[100]) / 2), 100) << mumps;
  }
}

}  // namespace
}  // namespace wetmodes
