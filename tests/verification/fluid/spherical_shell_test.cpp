#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

Model immersed_sphere(int divisions, int modes) {
  Model model = MeshBuilder(ShellSection::plate(1, steel, 0.05)).sphere(5, divisions).model(modes);
  model.fluids = {wetting_all(model.mesh, WetSide::front, 1025)};
  return model;
}

/// Six rigid-body modes, and 2n + 1 of each of the orders 2 and 3.
std::vector<double> shell_spectrum(double second, double third) {
  std::vector<double> spectrum(6, 0);
  spectrum.resize(11, second);
  spectrum.resize(18, third);
  return spectrum;
}

TEST(SphericalShell, HasEveryRepeatedModeDryAndWithWaterOutside) {
  const auto result = solve_modes(immersed_sphere(14, 19));
  EXPECT_TRUE(all_near(result.dry.frequency_hz, shell_spectrum(119.81, 141.87), 0.006));

  // The breathing mode is far above these when dry, so no dry mode hints at it.
  auto wet = shell_spectrum(59.22, 72.92);
  wet.push_back(73.51);
  EXPECT_TRUE(all_near(result.wet->frequency_hz, wet, 0.009));
  EXPECT_LE(result.wet->residual.maxCoeff(), 1e-6);
}

TEST(SphericalShell, BreathesAgainstThePressureOfASource) {
  Model model = MeshBuilder(ShellSection::plate(1, steel, 0.05)).sphere_octant(16).model(4);
  for (auto& node : model.mesh.nodes) {
    node.position *= 5;
  }
  hold_plane(model, 0, 0, "156");
  hold_plane(model, 1, 0, "246");
  hold_plane(model, 2, 0, "345");
  model.fluids = {wetting_all(model.mesh, WetSide::front, 1025)};
  model.fluids[0].mirrors.fill(Mirror::symmetric);

  const auto result = solve_modes(model);
  ASSERT_TRUE(all_near(result.wet->frequency_hz, {59.22, 59.22, 73.51}, 0.03));

  // With a modal mass of 1, u² (ρₛ t + ρ R) · area = 1, and the pressure is ρ R ω² u.
  const double area = std::numbers::pi * 25 / 2;
  const double radial = 1 / std::sqrt((7850 * 0.05 + 1025 * 5) * area);
  const double pressure = 1025 * 5 * std::pow(2 * std::numbers::pi * 73.51, 2) * radial;
  EXPECT_NEAR(std::abs(result.fluids[0].wet_pressures.col(2).mean()) / pressure, 1, 0.015);
}

/// One octant, with the modes that are even or odd in z and even in x and y.
Model sphere_octant_model(bool odd, const std::vector<Fluid>& fluids) {
  Model model = MeshBuilder(ShellSection::plate(1, steel, 0.05)).sphere_octant(32).model(3);
  for (auto& node : model.mesh.nodes) {
    node.position *= 5;
  }
  hold_plane(model, 0, 0, "156");
  hold_plane(model, 1, 0, "246");
  hold_plane(model, 2, 0, odd ? "126" : "345");
  model.fluids = fluids;
  for (auto& fluid : model.fluids) {
    fluid.method = FluidMethod::galerkin;
    fluid.mirrors = {Mirror::symmetric, Mirror::symmetric,
                     odd ? Mirror::antisymmetric : Mirror::symmetric};
  }
  return model;
}

TEST(SphericalShell, ByGalerkinWithWaterOutside) {
  const std::vector sea{sea_outside({}, 1025)};
  EXPECT_TRUE(all_near(solve_modes(sphere_octant_model(false, sea)).wet->frequency_hz,
                       {59.22, 59.22, 73.51}, 0.01));
  EXPECT_TRUE(all_near(solve_modes(sphere_octant_model(true, sea)).wet->frequency_hz,
                       {0, 72.92, 72.92}, 0.01));
}

TEST(SphericalShell, SealedFullItDoesNotBreathe) {
  const std::vector inside{tank_around({1, 1, 1}, {}, 1025)};
  const auto even = solve_modes(sphere_octant_model(false, inside));
  EXPECT_TRUE(all_near(even.wet->frequency_hz, {50.41, 50.41}, 0.01));
  EXPECT_GT(even.wet->frequency_hz[2], 65.33);
  EXPECT_EQ(even.fluids[0].kind, FluidFacts::Kind::sealed_tank);
  EXPECT_TRUE(all_near(solve_modes(sphere_octant_model(true, inside)).wet->frequency_hz,
                       {0, 65.33, 65.33}, 0.01));
}

// Each liquid's added mass adds to the shell's own, and so does its share of 1 / f².
TEST(SphericalShell, BetweenTwoLiquidsItCarriesBoth) {
  const double both =
      1 / std::sqrt(std::pow(59.22, -2) + std::pow(50.41, -2) - std::pow(119.81, -2));
  const auto result = solve_modes(
      sphere_octant_model(false, {sea_outside({}, 1025), tank_around({1, 1, 1}, {}, 1025)}));
  EXPECT_TRUE(all_near(result.wet->frequency_hz, {both, both}, 0.01));
}

}  // namespace
}  // namespace wetmodes::test
