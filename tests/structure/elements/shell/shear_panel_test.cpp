#include <gmock/gmock.h>

#include "structure/elements/shell/shell_samples.hpp"
#include "structure/elements/shell/shell_statics.hpp"

namespace wetmodes::dense {
namespace {

constexpr double panel_modulus = 7e8;

Mesh shear_panel(const Corners& corners, double rods13 = 0, double rods24 = 0) {
  ShellSection section = steel_membrane();
  section.membrane = Vec3(rods13, rods24, panel_modulus).asDiagonal();
  section.shear_panel = true;
  return one_shell(ShellShape::quad4, corners, section);
}

Vec6 unit_shear(double /*x*/, double y) {
  return {y, 0, 0, 0, 0, 0};
}

TEST(ShearPanel, RectangularResistsShearAndItsRodsResistStretch) {
  const Mesh mesh = shear_panel({{{0, 0, 0}, {3, 0, 0}, {3, 2, 0}, {0, 2, 0}}}, 1e8, 2e8);
  const Vector motion =
      motion_in(mesh, [](double x, double y) { return Vec6(2 * x + y, -3 * y, 0, 0, 0, 0); });
  const Vec3 forces(2e8, -6e8, panel_modulus);

  EXPECT_NEAR(work_of(mesh, motion) / forces.dot(Vec3(2, -3, 1)), 6, 1e-12);
  EXPECT_LT(mismatch(shell_stress(mesh, mesh.shells[0], motion).forces, forces), 1e-13);
}

TEST(ShearPanel, SkewedHasGarveysFlexibility) {
  const Mesh mesh = shear_panel({{{0, 0, 0}, {3, 0, 0}, {4, 2, 0}, {1, 2, 0}}});
  const double tangent = 0.5;
  const double flow = panel_modulus / (1 + 2 * tangent * tangent / 1.3);

  const Vector motion = motion_in(mesh, unit_shear);
  EXPECT_NEAR(work_of(mesh, motion) / flow, 6, 1e-12);
  EXPECT_NEAR(shell_stress(mesh, mesh.shells[0], motion).forces[2] / flow, 1, 1e-12);
}

TEST(ShearPanel, TaperedPullsOnItsCornersAlongItsDiagonals) {
  const Mesh mesh = shear_panel(trapezium);
  const Vector forces = product(assemble(mesh).stiffness, motion_in(mesh, unit_shear));
  for (Index node = 0; node < 4; ++node) {
    const Vec3 diagonal = (mesh.position(node) - mesh.position((node + 2) % 4)).normalized();
    EXPECT_NEAR(std::abs(forces.segment<3>(6 * node).normalized().dot(diagonal)), 1, 1e-13);
  }
}

TEST(ShearPanel, WarpedIsInEquilibriumWithOneStateOfStressAndOneMoreForEachRod) {
  for (const auto& [rods, states] : {std::pair(0.0, 1), std::pair(1e8, 5)}) {
    const Mesh mesh = shear_panel(warped, rods, rods);
    EXPECT_LT(rigid_motion_forces(mesh), 1e-14);
    EXPECT_EQ(24 - zero_energy_modes(assemble(mesh).stiffness), states);
  }
}

TEST(ShearPanel, IsRefusedByIdWithoutFourNodes) {
  const ShellSection section = shear_panel(trapezium).shell_sections[0];
  EXPECT_THAT(refusal(one_shell(ShellShape::tri3, trapezium, section)),
              testing::HasSubstr("shell element 71 is a shear panel"));
}

}  // namespace
}  // namespace wetmodes::dense
