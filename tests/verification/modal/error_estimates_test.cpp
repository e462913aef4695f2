#include <gmock/gmock.h>

#include "core/messages.hpp"
#include "support/scratch_folder.hpp"
#include "support/stiffened_panel.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/model/refinement.hpp"

namespace wetmodes::test {
namespace {

using testing::HasSubstr;

void expect_estimate(const ModeSet& modes, Index mode, double exact_hz) {
  const double error = modes.frequency_hz[mode] / exact_hz - 1;
  EXPECT_GT(modes.error_estimate[mode], std::abs(error) / 2) << mode;
  EXPECT_LT(modes.error_estimate[mode], 3 * std::abs(error)) << mode;
  EXPECT_GT((modes.mesh_error[mode] + modes.panel_error[mode]) * error, 0) << mode;
}

/// 1.6 × 1 × 0.01, simply supported and rigid in shear.
Model supported_plate(int divisions, ShellShape shape, int modes) {
  auto section = ShellSection::plate(1, steel, 0.01);
  section.shear.setZero();
  Model model =
      MeshBuilder(section)
          .rectangle({0, 0, 0}, {1.6, 0, 0}, {0, 1, 0}, 3 * divisions / 2, divisions, shape)
          .model(modes);
  for (const auto& [axis, at] : {std::pair(0, 0.0), {0, 1.6}, {1, 0.0}, {1, 1.0}}) {
    hold_plane(model, axis, at, "123");
  }
  return model;
}

/// Navier's.
double supported_plate_hz(int along, int across) {
  const auto section = ShellSection::plate(1, steel, 0.01);
  return std::numbers::pi / 2 * (along * along / 2.56 + across * across) *
         std::sqrt(section.bending(0, 0) / section.mass);
}

std::string warnings_while(const std::function<void()>& work) {
  take_remarks();
  std::string text;
  for (const auto& [kind, words] : remarks_of(work)) {
    text += kind == Remark::Kind::warning ? words + "\n" : "";
  }
  return text;
}

TEST(ErrorEstimates, FollowAPlatesTrueErrorsInSizeAndSign) {
  for (const ShellShape shape : {ShellShape::quad4, ShellShape::tri3}) {
    for (const MassForm form : {MassForm::lumped, MassForm::consistent}) {
      Model model = supported_plate(8, shape, 2);
      model.structure.mass_form = form;
      const ModeSet modes = solve_modes(model).dry;
      expect_estimate(modes, 0, supported_plate_hz(1, 1));
      expect_estimate(modes, 1, supported_plate_hz(2, 1));
    }
  }
}

TEST(ErrorEstimates, FollowAStiffenedPanelsTrueError) {
  const StiffenedPanel panel;
  expect_estimate(solve_modes(panel.model(2, 3)).dry, 0, panel.ritz_hz()[0]);
}

TEST(ErrorEstimates, CountThePanelsAtAPlatesFreeEdges) {
  // Lindholm's plate, and the exact frequencies of a thin plate in unbounded water.
  auto section = ShellSection::plate(1, IsotropicMaterial::of(30e6, 0.3, 7.324e-4), 0.1048);
  section.shear.setZero();
  Model model = MeshBuilder(section).rectangle({0, 0, 0}, {8, 0, 0}, {0, 8, 0}, 10, 10).model(2);
  hold_plane(model, 0, 0, "123456");
  model.fluids = {sea_outside({}, 9.3168e-5)};
  model.fluids[0].method = FluidMethod::galerkin;
  const ModeSet wet = solve_modes(model).wet.value_or(ModeSet());
  expect_estimate(wet, 0, 26.15);
  expect_estimate(wet, 1, 76.35);
}

TEST(ErrorEstimates, FollowRefinementInASealedTankAndAreTheSameOnAnyRanksAndUnits) {
  const auto tank = [](double unit) {
    const auto material = IsotropicMaterial::of(206e9 / unit / unit, 0.3, 7850 / std::pow(unit, 4));
    Model model = MeshBuilder(ShellSection::plate(1, material, 0.01 * unit))
                      .box({0, 0, 0}, unit * Vec3(1.3, 1, 0.8), {5, 4, 4})
                      .model(2);
    hold_plane(model, 2, 0, "123456");
    model.fluids = {tank_around(unit * Vec3(0.5, 0.5, 0.5), {}, 1000 / std::pow(unit, 4))};
    return model;
  };
  const auto wet_modes = [](const Model& model, Comm comm) {
    return solve_modes(model, comm).wet.value_or(ModeSet());
  };
  const ModeSet coarse = wet_modes(tank(1), Comm());
  EXPECT_TRUE(
      coarse.error_estimate.isApprox(wet_modes(tank(1000), Comm::self()).error_estimate, 1e-4));

  Model fine = refined(refined(tank(1)));
  fine.extras.error_estimates = false;
  expect_estimate(coarse, 0, wet_modes(fine, Comm()).frequency_hz[0]);
}

TEST(ErrorEstimates, RigidModesHaveNoneAndLargeOnesShowWhereToRefine) {
  // The half beyond x = 1 is four times as coarse.
  const auto surface = [](double u, double v) {
    return Vec3(u < 0.8 ? u / 0.8 : 5 * u - 3, v / 4, 0);
  };
  const Model model = MeshBuilder().patch(surface, 10, 2).model(9);
  ModeSet modes;
  EXPECT_THAT(warnings_while([&] { modes = solve_modes(model, Comm::self()).dry; }),
              HasSubstr("may be off by more than 5 %"));
  EXPECT_TRUE(modes.error_estimate.head(6).array().isNaN().all());
  Index node = 0;
  modes.where_to_refine.maxCoeff(&node);
  EXPECT_GT(model.mesh.position(node).x(), 0.99);
  EXPECT_EQ(
      warnings_while([] { solve_modes(supported_plate(12, ShellShape::quad4, 3), Comm::self()); }),
      "");
}

TEST(PlateFields, ASupportedPlateHasNaviersModeAndTheAddedMassOfAPlateInAWall) {
  Model model = supported_plate(16, ShellShape::quad4, 1);
  model.fluids = {wetting_all(model.mesh, WetSide::front, 1025)};
  const ModesResult result = solve_modes(model, Comm::self());
  ASSERT_EQ(result.plate_fields.fields.size(), 1);
  const PlateFieldMode& field = result.plate_fields.fields[0];
  EXPECT_NEAR(field.dry_hz / supported_plate_hz(1, 1), 1, 1e-4);
  EXPECT_NEAR(field.wet_hz / result.wet.value_or(ModeSet()).frequency_hz[0], 1, 0.01);
  EXPECT_TRUE(field.has_inner_node);

  Model half = model;
  half.fluids.clear();
  half.mesh = MeshBuilder(model.mesh.shell_sections[0])
                  .rectangle({0, 0, 0}, {1.6, 0, 0}, {0, 0.5, 0}, 4, 2)
                  .mesh();
  half.supports.clear();
  for (const auto& [axis, at] : {std::pair(0, 0.0), {0, 1.6}, {1, 0.5}}) {
    hold_plane(half, axis, at, "3");
  }
  hold_plane(half, 1, 0, "246");
  EXPECT_NEAR(solve_modes(half, Comm::self()).plate_fields.fields.at(0).dry_hz / field.dry_hz, 1,
              1e-4);
}

TEST(PlateFields, OneElementBetweenStiffenersHidesAModeWithAWarning) {
  const StiffenedPanel panel;
  Model model = panel.model(1, 2);
  model.fluids = {wetting_all(model.mesh, WetSide::back, 1025)};
  ModesResult result;
  const std::string warnings = warnings_while([&] { result = solve_modes(model, Comm::self()); });
  EXPECT_THAT(warnings, HasSubstr("which the mesh cannot show"));
  EXPECT_THAT(warnings, HasSubstr("wet modes 1, 2 may be off"));

  ASSERT_EQ(result.plate_fields.fields.size(), panel.bays);
  const PlateFieldMode& field = result.plate_fields.fields[0];
  EXPECT_NEAR(field.length, 2.4, 1e-4);
  EXPECT_NEAR(field.wet_sides, 1, 1e-12);
  EXPECT_NEAR(field.dry_hz / panel.ritz_hz()[0], 1, 0.1);
}

TEST(Checkpoints, ModesOfAnotherShellAreSoughtAnewUnderTheSameFingerprint) {
  const ScratchFolder folder;
  const RunControl control{.checkpoint = from_root(Comm(), [&] { return folder.path().string(); }),
                           .fingerprint = "0123",
                           .checkpoint_seconds = 0};
  Model model = MeshBuilder().sphere(1, 3).model(12);
  model.fluids = {sea_outside({}, 1000)};
  const ModesResult fresh = solve_modes(model);

  Model older = model;
  older.structure.snorm = 0;
  older.structure.k6rot = 1e4;
  const Vector other = ModesSolver().solve(older, control).dry.frequency_hz;
  EXPECT_FALSE(other.isApprox(fresh.dry.frequency_hz, 1e-4));

  for (int again = 0; again < 2; ++again) {
    const ModesResult continued = ModesSolver().solve(model, control);
    EXPECT_TRUE(continued.dry.frequency_hz.isApprox(fresh.dry.frequency_hz, 1e-9));
    EXPECT_TRUE(continued.wet.value_or(ModeSet()).frequency_hz.isApprox(
        fresh.wet.value_or(ModeSet()).frequency_hz, 1e-9));
  }
}

}  // namespace
}  // namespace wetmodes::test
