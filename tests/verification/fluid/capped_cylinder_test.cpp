// Price and Randall's free steel cylinder with flat ends, as Monterrubio and Krysl (2019) quote it.

#include <gmock/gmock.h>

#include <complex>

#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

constexpr double cylinder_length = 1.284;
constexpr double cylinder_radius = 0.357 / 2;

Model capped_cylinder(int divisions) {
  const auto round = [](const Vec3& point) -> Vec3 {
    const Vec2 square = point.tail<2>();
    const double ring = square.cwiseAbs().maxCoeff();
    const Vec2 circle =
        ring *
        Vec2((square * std::numbers::pi / 4 / std::max(ring, 1e-9)).array().tan()).normalized();
    const Vec2 place = cylinder_radius * (0.75 * (1 - ring) * square + ring * circle);
    return {cylinder_length * point.x(), place.x(), place.y()};
  };
  const auto material = IsotropicMaterial::of(207e9, 0.29, 7750);
  Model model = MeshBuilder(ShellSection::plate(1, material, 0.003))
                    .box({0, -1, -1}, {1, 1, 1}, {3 * divisions / 2, divisions, divisions}, round)
                    .model(30);
  model.fluids = {sea_outside({}, 1000)};
  model.fluids[0].method = FluidMethod::galerkin;
  model.extras.error_estimates = false;
  return model;
}

/// The frequency of the mode that has most of so many half waves along and waves around the wall.
double hertz_with_waves(const Mesh& mesh, const ModeSet& modes, int along, int around) {
  Eigen::VectorXcd sums = Eigen::VectorXcd::Zero(modes.shapes.cols());
  for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
    const Vec3& at = mesh.position(node);
    const auto wave = std::sin(along * std::numbers::pi * at.x() / cylinder_length) *
                      std::polar(1.0, around * std::atan2(at.z(), at.y()));
    sums += wave * (modes.shapes.middleRows<2>(6 * node + 1).transpose() * at.tail<2>());
  }
  Index mode = 0;
  sums.cwiseAbs().maxCoeff(&mode);
  return modes.frequency_hz[mode];
}

TEST(CappedCylinder, FollowsTheMeasurementsDryAndUnderWater) {
  if (Comm().size() > 1) {
    GTEST_SKIP() << "it needs whole shapes";
  }
  const std::array models{capped_cylinder(12), capped_cylinder(16)};
  const std::array results{solve_modes(models[0]), solve_modes(models[1])};
  const auto limit = [&](bool is_wet, int along, int around) {
    const auto on = [&](int mesh) {
      return hertz_with_waves(models[mesh].mesh,
                              is_wet ? results[mesh].wet.value_or(ModeSet()) : results[mesh].dry,
                              along, around);
    };
    return recorded((16 * on(1) - 9 * on(0)) / 7);  // Richardson's, at second order
  };

  struct Measured {
    int along, around;
    double dry, wet;
  };
  // Price's own computation is up to 5.4 % above them.
  for (const auto& [along, around, dry, wet] : {Measured{1, 2, 194, 96},
                                                {1, 3, 198, 107},
                                                {1, 4, 336, 199},
                                                {2, 3, 387, 214},
                                                {2, 4, 403, 239},
                                                {3, 4, 565, 341}}) {
    EXPECT_NEAR(limit(false, along, around) / dry, 1, 0.054) << along << ", " << around;
    EXPECT_NEAR(limit(true, along, around) / wet, 1, 0.054) << along << ", " << around;
  }
}

}  // namespace
}  // namespace wetmodes::test
