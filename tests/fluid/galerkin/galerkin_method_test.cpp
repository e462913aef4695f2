#include "fluid/galerkin/galerkin_method.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "algebra/dense/small_eigen.hpp"
#include "fluid/galerkin/pair_kernel.hpp"
#include "fluid/lewis.hpp"
#include "fluid/surface/wetting.hpp"
#include "support/dice.hpp"
#include "support/meshes.hpp"

namespace wetmodes::test {
namespace {

/// The pair integrals by the midpoints of many small triangles in the source.
Vector summed_pair(const Triangle& source, const TestTriangles& tests, Index test) {
  constexpr int steps = 200;
  const Eigen::Map<const Eigen::Matrix<double, 8, 4>> points(tests.near(test));
  Vector sums = Vector::Zero(4);
  for (int i = 0; i < steps; ++i) {
    for (int j = 0; j < 2 * (steps - i) - 1; ++j) {
      const int whole = j / 2;
      const double part = (1 + j % 2) / 3.0;
      const Vec3 shares = Vec3(steps - i - whole - 2 * part, i + part, whole + part) / steps;
      const Vec3 y = shares[0] * source.corners[0] + shares[1] * source.corners[1] +
                     shares[2] * source.corners[2];
      for (int point = 0; point < 7; ++point) {
        const Vec3 arm = points.row(point).head<3>().transpose() - y;
        const double weight = points(point, 3) * source.area() / (steps * steps) / arm.norm();
        sums[0] += weight;
        sums.tail(3) += weight * arm.dot(source.normal()) / arm.squaredNorm() * shares;
      }
    }
  }
  return sums;
}

TEST(PairKernel, EveryInstructionSetMatchesQuadratureNearAndFar) {
  const Triangle source{{Vec3(0.1, 0, 0.2), Vec3(1.3, 0.2, 0), Vec3(0.4, 0.9, 0.5)}};
  std::vector<Triangle> triangles;
  for (const Vec3& at : {Vec3(0.3, 0, 1), Vec3(-2, 1, -1), Vec3(3, -2, 6), Vec3(-9, 4, -9)}) {
    triangles.push_back({{at, at + Vec3(0.9, 0.1, 0.3), at + Vec3(0.2, -0.7, 0.4)}});
  }
  const TestTriangles tests(triangles);

  for (Index test = 0; test < tests.size(); ++test) {
    const Vector expected = summed_pair(source, tests, test);
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
      hwy::SetSupportedTargetsForTest(target);
      Matrix sums;
      pair_integrals(source, std::array{Image()}, tests, sums);
      EXPECT_NEAR(sums(test, single_layer) / expected[0], 1, 2e-4) << test;
      EXPECT_TRUE(sums.row(test).tail(3).transpose().isApprox(expected.tail(3), 2e-3)) << test;
    }
  }
  hwy::SetSupportedTargetsForTest(0);
}

TEST(ShallowWater, TheImagesSumToTheSeriesOfEigenfunctionsAtAnyDistance) {
  const auto images = images_in({Mirror::none, Mirror::none, Mirror::antisymmetric}, 1);
  for (const double distance : {0.2, 1.0, 3.0, 10.0, 50.0}) {
    for (const double z : {-0.1, -0.6, -1.0}) {
      double by_images = 0;
      for (const auto& image : images) {
        by_images += image.sign / (Vec3(distance, 0, z) - image.point({0, 0, -0.9})).norm();
      }
      double series = 0;
      for (int term = 0; term * distance < 13; ++term) {
        const double wave = (term + 0.5) * std::numbers::pi;
        series +=
            4 * std::sin(wave * z) * std::sin(wave * -0.9) * std::cyl_bessel_k(0, wave * distance);
      }
      EXPECT_NEAR(by_images, series, 2e-5) << distance << " " << z;
    }
  }
}

TEST(AddedMassMatrix, IsSymmetricAndPositiveOnRandomBodiesAndTanks) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    Dice dice(seed);
    const Vec3 sizes = (0.8 * dice.vector()).array().exp();
    const Vec3 wave = 2 * dice.vector();
    const Mat3 turn = dice.turn();
    const auto bend = [&](const Vec3& p) -> Vec3 {
      return turn *
             sizes.cwiseProduct((1 + 0.25 * std::sin(wave.dot(p))) * p / std::sqrt(p.norm()));
    };
    const Mesh mesh = MeshBuilder().box(-Vec3::Ones(), Vec3::Ones(), {3, 4, 3}, bend).mesh();
    const bool is_tank = seed % 2 == 1;
    Fluid fluid = wetting_all(mesh, is_tank ? WetSide::back : WetSide::front);
    if (seed % 3 != 0) {
      fluid.waterline = 0.4 * dice.number();
    }
    const auto surface = wetted_surface(mesh, fluid);

    for (const auto method : {FluidMethod::galerkin, FluidMethod::source}) {
      if (is_tank && method == FluidMethod::source) {
        continue;
      }
      const auto rows = static_cast<Index>(6 * mesh.nodes.size());
      const AddedMass added_mass{1, PanelMotion(surface, {0, rows / 6}, Comm::self()),
                                 panel_mass(surface, method, Comm())};
      Matrix matrix = Matrix::Zero(rows, rows);
      const Matrix velocities = added_mass.motion.of(Matrix::Identity(rows, rows));
      added_mass.motion.add_forces(added_mass.density * added_mass.panel_mass->impulses(velocities),
                                   matrix);

      const Vector values = symmetric_spectrum(matrix).values;
      EXPECT_TRUE(matrix.isApprox(matrix.transpose(), 1e-11)) << seed;
      EXPECT_GT(values.minCoeff(), -1e-12 * values.maxCoeff()) << seed;
    }
  }
}

TEST(LewisForms, AreFoundAgainFromTheirBreadthDraughtAndArea) {
  // The map z + a1 / z + a3 / z³ of the unit circle. With a3 = 0 it gives an ellipse.
  using std::numbers::pi;
  for (const auto& [a1, a3] : {std::pair(0.2, 0.0), {0.3, -0.1}, {-0.2, 0.05}}) {
    const Vec2 found =
        lewis_section_masses(2 * (1 + a1 + a3), 1 - a1 + a3, pi / 2 * (1 - a1 * a1 - 3 * a3 * a3));
    EXPECT_NEAR(found[0], 2 / pi * (std::pow(1 - a1 + a3, 2) + 16.0 / 3 * a3 * a3), 1e-12);
    EXPECT_NEAR(found[1], pi / 2 * (std::pow(1 + a1, 2) + 3 * a3 * a3), 1e-12);
  }
}

}  // namespace
}  // namespace wetmodes::test
