#include "structure/elements/shell/shell_statics.hpp"

#include "structure/elements/shell/shell_samples.hpp"

namespace wetmodes::dense {
namespace {

const Corners oblong{{{0, 0, 0}, {3, 0, 0}, {3, 2, 0}, {0, 2, 0}}};

class LoadedShell : public testing::TestWithParam<ShellShape> {};

TEST_P(LoadedShell, TakesTheForceAndMomentOfALinearPressure) {
  const Mesh mesh = one_shell(GetParam(), oblong, steel_plate());
  const bool whole = corner_count(GetParam()) == 4;

  // The pressure is x.
  const double force = whole ? 9 : 6;
  const Vec3 centre = skew_axes() * (whole ? Vec3(2, 1, 0) : Vec3(2.25, 0.75, 0));
  for (const auto& direction : {std::optional<Vec3>(), std::optional<Vec3>(Vec3::UnitY())}) {
    const Vector loads = equivalent_loads(mesh, mesh.shells[0], {0, {0, 3, 3, 0}, direction});
    const Vec3 push = force * direction.value_or(skew_axes().col(2));

    Vec6 expected;
    expected << push, centre.cross(push);
    EXPECT_LT(mismatch(product(rigid_motions(mesh).transpose(), loads), expected), 1e-12);
  }
}

TEST_P(LoadedShell, HasTheFibreStressesOfAUniformPlate) {
  Mesh mesh = one_shell(GetParam(), trapezium, steel_plate(0.05));
  mesh.shells[0].thickness_ratios.fill(2);
  const Vector motion =
      motion_in(mesh, [](double x, double) { return Vec6(x, 0, -5 * x * x, 0, 10 * x, 0); });

  const ShellStress stress = shell_stress(mesh, mesh.shells[0], motion);
  EXPECT_LT(mismatch(stress.at_fibres[0], 0.5 * steel.plane_stress().col(0)), 1e-10);
  EXPECT_LT(mismatch(stress.at_fibres[1], 1.5 * steel.plane_stress().col(0)), 1e-10);
}

TEST_P(LoadedShell, HasNoStressInRigidMotion) {
  for (const auto& section : {laminate(0.1), steel_membrane()}) {
    Mesh mesh = one_shell(GetParam(), warped, section, 0.15);
    mesh.shells[0].offset = 0.1;
    const Vector motion = product(rigid_motions(mesh), Vec6(1, -2, 3, 4, 5, -6));

    const ShellStress stress = shell_stress(mesh, mesh.shells[0], motion);
    EXPECT_LT(stress.forces.norm() + stress.moments.norm() + stress.shear.norm(),
              1e-11 * section.membrane.norm());
  }
}

INSTANTIATE_TEST_SUITE_P(Each, LoadedShell, testing::ValuesIn(test::all_shapes),
                         testing::PrintToStringParamName());

TEST(LoadedFacet, SharesAnEvenPressureAmongItsCornersWithoutMoments) {
  const Mesh mesh = one_shell(ShellShape::quad4, oblong, steel_plate());
  EXPECT_LT(mismatch(equivalent_loads(mesh, mesh.shells[0], {0, {2, 2, 2, 2}}),
                     motion_in(mesh, [](double, double) { return Vec6(0, 0, 3, 0, 0, 0); })),
            1e-13);
}

TEST(CurvedShell, SwellsWithoutMoments) {
  for (const auto shape : {ShellShape::quad9, ShellShape::quad16}) {
    const Mesh mesh = one_shell(shape, warped, steel_plate(0.5), 0.15);
    Vector motion = Vector::Zero(6 * std::ssize(mesh.nodes));
    for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
      motion.segment<3>(6 * node) = mesh.position(node);
    }

    const ShellStress stress = shell_stress(mesh, mesh.shells[0], motion);
    EXPECT_LT(stress.moments.norm(), 1e-12 * stress.forces.norm());
  }
}

TEST(LoadedStrip, HasTheShearForceOfItsMomentsSlope) {
  for (const auto shape : {ShellShape::quad4, ShellShape::quad9, ShellShape::quad16}) {
    const ShellSection section = steel_plate(0.5);
    const Mesh mesh = one_shell(shape, oblong, section);
    const double force = 6 * section.bending(0, 0);
    const Vector motion = motion_in(mesh, [&](double x, double) {
      return Vec6(0, 0, force / section.shear(0, 0) * x - x * x * x, 0, 3 * x * x, 0);
    });

    EXPECT_LT(mismatch(shell_stress(mesh, mesh.shells[0], motion).shear, Vec2(force, 0)), 1e-10);
  }
}

}  // namespace
}  // namespace wetmodes::dense
