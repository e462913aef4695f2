#include "algebra/eigen/spectrum_slicing.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>

#include "algebra/dense/small_eigen.hpp"
#include "algebra/eigen/mass_update.hpp"
#include "algebra/eigen/slepc_solver.hpp"
#include "algebra/noise.hpp"

namespace wetmodes {
namespace {

/// Six like chains of unit springs side by side, free at both ends: every eigenvalue is sixfold.
/// Each `mass_every`-th point has a unit mass.
struct Chains {
  SparseMatrix stiffness;
  SparseMatrix mass;

  /// The six chains' springs are as stiff as the entries of `springs_of`.
  explicit Chains(Index points, Index mass_every = 1, const Vec6& springs_of = Vec6::Ones()) {
    const Comm comm;
    const Slice own = comm.slice(points);
    SparseBlocks springs;
    SparseBlocks masses;
    for (Index point = own.begin; point < own.end; ++point) {
      if (point % mass_every == 0) {
        masses.add(point, point, Mat6::Identity());
      }
      if (point > 0) {
        for (const Index row : {point - 1, point}) {
          for (const Index column : {point - 1, point}) {
            springs.add(row, column, (row == column ? 1 : -1) * Mat6(springs_of.asDiagonal()));
          }
        }
      }
    }
    stiffness = SparseMatrix(comm, own, own, std::move(springs));
    mass = SparseMatrix(comm, own, own, std::move(masses));
  }

  Eigenpairs solve(EigenRequest request) const {
    SparseFactor factor(stiffness, mass);
    Pencil pencil({stiffness, mass, factor, 1e-8});
    request.tolerance = 1e-7;
    return slice_spectrum(pencil, std::move(request));
  }
};

double chain_eigenvalue(int order, int points) {
  return std::pow(2 * std::sin(order * std::numbers::pi / (2 * points)), 2);
}

Vec6 unlike_springs() {
  return {1, 1, 1.7, 2.9, 4.3, 6.1};
}

Vector unlike_eigenvalues(int points) {
  Vector exact(6 * points);
  for (int pair = 0; pair < exact.size(); ++pair) {
    exact[pair] = unlike_springs()[pair % 6] * chain_eigenvalue(pair / 6, points);
  }
  std::ranges::sort(exact);
  return exact;
}

void expect_values(const Eigenpairs& pairs, const Vector& exact, double tolerance = 1e-11) {
  ASSERT_GE(pairs.size(), exact.size());
  EXPECT_LT((pairs.values.head(exact.size()) - exact).cwiseAbs().maxCoeff(), tolerance);
}

TEST(SpectrumSlicing, FindsEveryCopyOfRepeatedEigenvalues) {
  const Chains chains(200);
  const auto pairs = chains.solve({.band = {.count = 27}});

  expect_values(
      pairs,
      Vector::NullaryExpr(
          27, [](Eigen::Index pair) { return chain_eigenvalue(static_cast<int>(pair) / 6, 200); }),
      1e-13);
  EXPECT_LT(pairs.residuals.maxCoeff(), 1e-7);
  EXPECT_TRUE(
      inner_products(Comm(), pairs.vectors, chains.mass.times(pairs.vectors)).isIdentity(1e-9));
}

TEST(SpectrumSlicing, FindsMoreCopiesThanABlockHasVectors) {
  const Comm comm;
  const Slice own = comm.slice(40);
  SparseBlocks springs;
  SparseBlocks masses;
  for (Index point = own.begin; point < own.end; ++point) {
    springs.add(point, point, (point < 12 ? 2.0 : 3.0 + point) * Mat6::Identity());
    masses.add(point, point, Mat6::Identity());
  }
  Chains oscillators(1);
  oscillators.stiffness = SparseMatrix(comm, own, own, std::move(springs));
  oscillators.mass = SparseMatrix(comm, own, own, std::move(masses));

  const auto pairs = oscillators.solve({.band = {.upper = 10}});
  EXPECT_EQ((pairs.values.array() < 10).count(), 72);
  EXPECT_TRUE(inner_products(comm, pairs.vectors, pairs.vectors).isIdentity(1e-9));
}

TEST(SpectrumSlicing, ALongSearchFindsTheSamePairsInOneSliceAndInMany) {
  const Chains chains(400, 1, unlike_springs());
  for (const int slice_size : {400, 25}) {
    const auto pairs = chains.solve({.band = {.count = 190}, .slice_size = slice_size});
    expect_values(pairs, unlike_eigenvalues(400).head(190));
    EXPECT_TRUE(
        inner_products(Comm(), pairs.vectors, chains.mass.times(pairs.vectors)).isIdentity(1e-7));
    EXPECT_LT(pairs.residuals.maxCoeff(), 1e-7);
  }
}

TEST(SpectrumSlicing, ABandFarUpTakesOnlyTheStepsOfItsOwnPairs) {
  const Chains chains(400, 1, unlike_springs());
  const Vector exact = unlike_eigenvalues(400);
  const Band band{.lower = 0.5, .upper = 0.55, .skips_lower = true};
  const auto first = (exact.array() < band.lower).count();
  const auto count = (exact.array() < band.upper).count() - first;

  const auto pairs = chains.solve({.band = band});
  ASSERT_GT(first, 10 * count);
  expect_values(pairs, exact.segment(first, count));
  EXPECT_LT(pairs.iterations * multivector_width, first / 2);
}

TEST(SpectrumSlicing, KnownPairsAreKeptAndOnlyWhatTheyLackIsSought) {
  const Chains chains(300, 1, unlike_springs());
  const Band band{.upper = 0.05};
  const auto whole = chains.solve({.band = band});
  const auto count = (whole.values.array() < band.upper).count();
  EXPECT_EQ(chains.solve({.band = band, .known = whole.vectors}).iterations, 0);

  // One is lost, one is spoilt and one is there twice.
  Matrix known = whole.vectors;
  known.col(20) = known.col(50);
  known.col(33) += 1e-3 * known.col(7);
  const auto mended = chains.solve({.band = band, .known = known});
  expect_values(mended, unlike_eigenvalues(300).head(count));
  EXPECT_LT(mended.iterations, whole.iterations);
}

TEST(SpectrumSlicing, GivesOnlyAsManyPairsAsThereAreMasses) {
  const auto pairs = Chains(11, 5).solve({.band = {.count = 40}});

  ASSERT_EQ(pairs.size(), 18);
  for (int pair = 0; pair < 18; ++pair) {
    EXPECT_NEAR(pairs.values[pair], chain_eigenvalue(pair / 6, 3) / 5, 1e-10);
  }
}

TEST(SpectrumSlicing, WorksWithFewerPointsThanRanks) {
  const auto pairs = Chains(2).solve({.band = {.count = 12}});

  ASSERT_EQ(pairs.size(), 12);
  EXPECT_NEAR(pairs.values[5], 0, 1e-12);
  EXPECT_NEAR(pairs.values[6], 2, 1e-12);
}

TEST(SpectrumSlicing, SlepcsOwnSlicingNeedsNoMending) {
  const Chains chains(50, 1, unlike_springs());
  const Band band{.count = 20};
  check_petsc(PetscOptionsSetValue(nullptr, "-eps_type", "krylovschur"));
  SparseFactor factor(chains.stiffness, chains.mass);
  Pencil pencil({chains.stiffness, chains.mass, factor, 1e-8});
  const auto pairs =
      slice_spectrum(pencil, {.band = band, .known = slepc_eigenvectors(pencil, band)});
  check_petsc(PetscOptionsClearValue(nullptr, "-eps_type"));

  expect_values(pairs, unlike_eigenvalues(50).head(20), 1e-9);
  EXPECT_EQ(pairs.iterations, 0);
}

/// A dense mass on the first few rows, as heavy as water on a thin plate.
class DenseSurface : public SurfaceMass {
 public:
  DenseSurface(const SparseMatrix& matrix, Index panels)
      : first_row_(dofs_per_node * matrix.block_rows().begin),
        own_(std::clamp(panels - first_row_, 0, matrix.local_size())),
        mass_(Matrix::NullaryExpr(panels, panels, [](Eigen::Index row, Eigen::Index column) {
          return 5 * std::exp(-0.1 * std::abs(static_cast<double>(row - column)));
        })) {}

  const Matrix& mass() const { return mass_; }
  Index panels() const override { return static_cast<Index>(mass_.rows()); }
  Matrix impulses(const MatrixView& velocities) const override { return mass_ * velocities; }

  Matrix velocities(const MatrixView& vectors) const override {
    Matrix all = Matrix::Zero(panels(), vectors.cols());
    all.middleRows(std::min(first_row_, panels()), own_) = vectors.topRows(own_);
    Comm().sum_in_place(all);
    return all;
  }

  void add_forces(const MatrixView& impulses, Matrix& forces) const override {
    forces.topRows(own_) += impulses.middleRows(std::min(first_row_, panels()), own_);
  }

 private:
  Index first_row_;
  Index own_;
  Matrix mass_;
};

class WetChains : public testing::TestWithParam<int> {
 protected:
  static constexpr Index rows = 6 * 70;

  /// By LAPACK, among the motions that meet the constraints. Like a tank's, those allow rigid
  /// motion.
  Vector dense_eigenvalues() const {
    Matrix stiffness = Matrix::Zero(rows, rows);
    chains_.stiffness.for_each_entry(
        [&](Index row, Index column, double value) { stiffness(row, column) = value; });
    Comm().sum_in_place(stiffness);
    Matrix mass = Matrix::Identity(rows, rows);
    mass.topLeftCorner(surface_.panels(), surface_.panels()) += surface_.mass();

    const Matrix constraints = stiffness * noise(0, rows, GetParam());
    const Matrix free = symmetric_spectrum(constraints * constraints.transpose())
                            .vectors.leftCols(rows - GetParam());
    const auto within = [&](const Matrix& form) {
      return product(free, product(form, free), Transposed::yes);
    };
    return symmetric_spectrum(within(stiffness), within(mass))->values;
  }

  Chains chains_{rows / 6, 1, unlike_springs()};
  DenseSurface surface_{chains_.mass, 150};
  SparseFactor factor_{chains_.stiffness, chains_.mass};
  Pencil pencil_{{chains_.stiffness, chains_.mass, factor_, 1e-8, &surface_,
                  chains_.stiffness.times(noise(6 * chains_.mass.block_rows().begin,
                                                chains_.mass.local_size(), GetParam()))}};
};

TEST_P(WetChains, TheCountIsThatOfTheDenseProblem) {
  const Vector exact = dense_eigenvalues();
  for (const int below : {7, 30, 111, 300}) {
    EXPECT_EQ(pencil_.count_below((exact[below - 1] + exact[below]) / 2), below);
  }
}

TEST_P(WetChains, SlicingGivesTheDenseEigenvalues) {
  const auto pairs = slice_spectrum(pencil_, {.band = {.count = 150}, .slice_size = 60});
  expect_values(pairs, dense_eigenvalues().head(150), 1e-10);
}

TEST_P(WetChains, TheUpdateOfTheDryModesNeedsNoMending) {
  const Band band{.count = 40};
  const Eigenpairs dry = chains_.solve({.band = band});
  auto updated =
      update_for_surface_mass(pencil_, DryModes(dry, surface_, Comm()), band, 1e-6, [] {});
  ASSERT_TRUE(updated);

  const auto pairs = slice_spectrum(
      pencil_, {.band = band, .known = updated->vectors, .known_impulses = updated->impulses});
  expect_values(pairs, dense_eigenvalues().head(40), 1e-10);
  EXPECT_EQ(pairs.iterations, 0);
}

INSTANTIATE_TEST_SUITE_P(WithConstraints, WetChains, testing::Values(0, 2));

TEST(SparseFactor, InertiaCountsTheEigenvaluesBelowABound) {
  const Chains chains(100);
  SparseFactor factor(chains.stiffness, chains.mass);

  EXPECT_EQ(factor.count_below(1.001 * chain_eigenvalue(7, 100)), 48);
  EXPECT_EQ(factor.count_below(0.999 * chain_eigenvalue(7, 100)), 42);
}

}  // namespace
}  // namespace wetmodes
