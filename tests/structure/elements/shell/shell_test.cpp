#include <gmock/gmock.h>

#include <algorithm>

#include "structure/elements/shell/shell_samples.hpp"

namespace wetmodes::dense {
namespace {

class OneShell : public testing::TestWithParam<ShellShape> {
 protected:
  static Mesh flat(const ShellSection& section) {
    return one_shell(GetParam(), trapezium, section);
  }
  static Mesh curved(const ShellSection& section) {
    return one_shell(GetParam(), warped, section, 0.15);
  }

  /// Of the flat one.
  double area = corner_count(GetParam()) == 3 ? 3 : 4;
  Vec3 centre = corner_count(GetParam()) == 3 ? Vec3(5, 2, 0) / 3 : Vec3(1.5, 5.0 / 6, 0);
};

/// The same element from its next corner, or in the other sense.
Shell renumbered(const Shell& shell, bool mirror) {
  Shell other = shell;
  for (int slot = 0; slot < node_count(shell.shape); ++slot) {
    const Vec2 at = node_place(shell.shape, slot);
    const Vec2 from = mirror                           ? Vec2(at.y(), at.x())
                      : corner_count(shell.shape) == 3 ? Vec2(1 - at.sum(), at.x())
                                                       : Vec2(-at.y(), at.x());
    for (int old = 0; old < node_count(shell.shape); ++old) {
      if ((node_place(shell.shape, old) - from).isZero(1e-9)) {
        other.node_slots[slot] = shell.node_slots[old];
      }
    }
  }
  return other;
}

TEST_P(OneShell, HasTheSixRigidMotionsAsItsOnlyZeroEnergyModes) {
  ShellSection rigid_in_shear = steel_plate();
  rigid_in_shear.shear.setZero();

  for (const auto& section : {steel_plate(1e-3), steel_plate(2), rigid_in_shear, laminate(0.1)}) {
    Mesh uneven = curved(section);
    uneven.shells[0].offset = 0.2;
    uneven.shells[0].thickness_ratios = {1, 2, 0.5, 1.5};

    for (const Mesh& mesh : {flat(section), curved(section), uneven}) {
      EXPECT_LT(rigid_motion_forces(mesh), 1e-13) << section.thickness;
      EXPECT_EQ(zero_energy_modes(assemble(mesh).stiffness), 6) << section.thickness;
    }
  }
}

TEST_P(OneShell, AsAMembraneMovesRigidlyForFreeAndLeavesRotationsAlone) {
  const int nodes = node_count(GetParam());
  EXPECT_EQ(6 * nodes - zero_energy_modes(assemble(flat(steel_membrane())).stiffness),
            2 * nodes - 3);

  const Mesh mesh = curved(steel_membrane());
  const auto [stiffness, mass] = assemble(mesh, MassForm::consistent);
  EXPECT_LT(rigid_motion_forces(mesh), 1e-13);
  for (int node = 0; node < nodes; ++node) {
    EXPECT_EQ(stiffness.middleCols(6 * node + 3, 3).norm(), 0);
    EXPECT_EQ(mass.middleCols(6 * node + 3, 3).norm(), 0);
  }
}

TEST_P(OneShell, IsTheSameFromAnyFirstCornerAndInEitherSense) {
  for (const auto& section : {steel_plate(0.5), steel_membrane()}) {
    Mesh mesh = curved(section);
    const ElementMatrices first = assemble(mesh, MassForm::consistent);

    for (int step = 0; step < 9; ++step) {
      mesh.shells[0] = renumbered(mesh.shells[0], step == 4);
      const ElementMatrices other = assemble(mesh, MassForm::consistent);
      EXPECT_LT(mismatch(other.stiffness, first.stiffness), 1e-12) << step;
      EXPECT_LT(mismatch(other.mass, first.mass), 1e-12) << step;
    }
  }
}

TEST_P(OneShell, TakesItsFirstSideAsTheMaterialAxisByDefault) {
  Mesh mesh = flat(laminate(0.1));
  mesh.shells[0] = renumbered(mesh.shells[0], false);
  const Matrix by_default = assemble(mesh).stiffness;

  mesh.shells[0].material_axis = mesh.position(2) - mesh.position(1);
  EXPECT_LT(mismatch(assemble(mesh).stiffness, by_default), 1e-13);

  mesh.shells[0].material_axis = skew_axes().col(2);
  EXPECT_THAT(refusal(mesh), testing::HasSubstr("material axis of shell element 71 is normal"));
}

TEST_P(OneShell, WithEqualCornerThicknessesIsThatThickerPlate) {
  Mesh mesh = curved(laminate(0.1));
  mesh.shells[0].thickness_ratios.fill(3);
  const auto found = assemble(mesh, MassForm::consistent);
  const auto expected = assemble(curved(laminate(0.3)), MassForm::consistent);

  EXPECT_LT(mismatch(found.stiffness, expected.stiffness), 1e-12);
  EXPECT_LT(mismatch(found.mass, expected.mass), 1e-12);
}

TEST_P(OneShell, TaperedHasTheMassOfItsWedge) {
  Mesh mesh = flat(steel_plate());
  mesh.shells[0].thickness_ratios = {1, 1, 3, 3};
  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    EXPECT_NEAR(rigid_mass(mesh, form)(0, 0), 400 * area * (1 + centre.y()), 1e-9);
  }
}

TEST_P(OneShell, HasTheMassAndCentreOfItsFigureAtItsOffset) {
  for (ShellSection section : {steel_plate(), steel_membrane()}) {
    section.non_structural_mass = 100;
    Mesh mesh = flat(section);
    mesh.shells[0].offset = 0.3;
    const Matrix expected = mass_and_moments(500 * area, skew_axes() * (centre + Vec3(0, 0, 0.3)));

    EXPECT_LT(mismatch(rigid_mass(mesh, MassForm::consistent).leftCols(3), expected), 1e-12);
    // Eight lumps keep the centre only of a parallelogram.
    if (GetParam() != ShellShape::quad8) {
      EXPECT_LT(mismatch(rigid_mass(mesh, MassForm::lumped).leftCols(3), expected), 1e-12);
    }
  }
}

TEST_P(OneShell, CurvedHasPositiveLumpsThatSumToItsMass) {
  const Mesh mesh = curved(steel_plate());
  const Matrix lumped = assemble(mesh).mass;
  const double whole = rigid_mass(mesh, MassForm::consistent)(0, 0);

  EXPECT_EQ(lumped, Matrix(lumped.diagonal().asDiagonal()));
  EXPECT_NEAR(lumped.trace() / 3, whole, 1e-12 * whole);
  for (Index row = 0; row < lumped.rows(); row += 6) {
    EXPECT_GT(lumped(row, row), 0);
  }
}

INSTANTIATE_TEST_SUITE_P(Each, OneShell, testing::ValuesIn(test::all_shapes),
                         testing::PrintToStringParamName());

TEST(Shell, WarpedHasTheSameMassAndCentreInBothForms) {
  const Mesh mesh = one_shell(ShellShape::quad4, warped, steel_plate());
  EXPECT_LT(mismatch(rigid_mass(mesh, MassForm::consistent).leftCols(3),
                     rigid_mass(mesh, MassForm::lumped).leftCols(3)),
            1e-13);
}

TEST(Shell, RectangleBendsInItsPlaneWithTheExactEnergy) {
  for (const ShellShape shape : std::span(test::all_shapes).subspan(1)) {
    const Mesh mesh =
        one_shell(shape, {{{-4, -1, 0}, {4, -1, 0}, {4, 1, 0}, {-4, 1, 0}}}, steel_plate(1));
    const Vector unit_curvature = motion_in(mesh, [](double x, double y) {
      return Vec6(-x * y, (x * x + steel.poisson * y * y) / 2, 0, 0, 0, x);
    });

    const double length_times_ei = (corner_count(shape) == 3 ? 4 : 8) * steel.young * 2 / 3;
    EXPECT_NEAR(work_of(mesh, unit_curvature) / length_times_ei, 1, 1e-11) << node_count(shape);
  }
}

TEST(Shell, IsRefusedByIdIfDegenerate) {
  const auto refusal_of = [](const Corners& corners, ShellShape shape = ShellShape::quad4) {
    return refusal(one_shell(shape, corners, steel_plate()));
  };
  const auto has_no_area = testing::HasSubstr("shell element 71 has no area");
  const auto is_concave = testing::HasSubstr("shell element 71 is concave or collapsed at node 3");

  EXPECT_THAT(refusal_of({{{0, 0, 0}, {1, 1, 1}, {3, 3, 3}, {0, 0, 0}}}, ShellShape::tri3),
              has_no_area);
  EXPECT_THAT(refusal_of({{{1, 1, 1}, {1, 1, 1}, {1, 1, 1}, {1, 1, 1}}}), has_no_area);
  EXPECT_THAT(refusal_of({{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}}}), has_no_area);
  EXPECT_THAT(refusal_of({{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {1, 1, 0}}}), is_concave);
  for (const auto shape : {ShellShape::quad4, ShellShape::quad9}) {
    EXPECT_THAT(refusal_of({{{0, 0, 0}, {3, 0, 0}, {1, 1, 0}, {0, 3, 0}}}, shape), is_concave);
  }
}

TEST(Shell, IsRefusedByIdIfItsOffsetPassesACentreOfCurvature) {
  const auto arch = [](double u, double v) { return Vec3(std::sin(u), v, std::cos(u)); };
  Mesh mesh = test::MeshBuilder().patch(arch, 1, 1, ShellShape::quad9).mesh();
  mesh.shells[0].offset = -1.5;
  EXPECT_THAT(refusal(mesh), testing::HasSubstr("shell element 1 folds over itself"));
}

}  // namespace
}  // namespace wetmodes::dense
