#include "cable/statics/catenary.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/analysis/statics.hpp"

namespace wetmodes::test {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

/// 30 by 10 by 4, so stiff that it is rigid, at a draught of 1.5 between two lines along x.
Model moored_barge() {
  const double density = 1025 * 300 * 1.5 / (920 * 0.1);
  MeshBuilder builder(ShellSection::plate(1, IsotropicMaterial::of(2e13, 0.3, density), 0.1));
  Model model = builder.box({-15, -5, -1.5}, {15, 5, 2.5}, {12, 4, 4}).model(7);
  model.fluids = {sea_outside(0, 1025)};

  LineSystem lines{
      9.81, {.density = 1025, .bed = -30}, {{.mass = 20, .load_strain = Curve::proportional(1e8)}}};
  for (const Index side : {0, 1}) {
    const Vec3 fairlead(side == 0 ? 15 : -15, 0, 0.5);
    lines.points.push_back({2 * side + 1, PointKind::fixed, Vec3(15 * fairlead.x(), 0, -30)});
    lines.points.push_back({2 * side + 2, PointKind::vessel, fairlead, builder.node(fairlead)});
    lines.lines.push_back({side + 1, 0, {2 * side, 2 * side + 1}, 215});
  }
  lines.hydrostatics = true;
  model.mooring = std::make_shared<LineSystem>(lines);
  return model;
}

Vec3 fairlead_force(double surge, double heave = 0) {
  return Catenary{215, 20 * 9.81, 1e-8, -30.0}
      .between({225, 0, -30}, {15 + surge, 0, 0.5 + heave})
      .force_b;
}

/// A surge lifts one fairlead's pull and eases the other's, so a barge that is free to pitch is
/// softer.
double surge_stiffness_with_pitch() {
  const Vec3 loss = (fairlead_force(-1e-3) - fairlead_force(1e-3)) / 1e-3;
  const double pitch = 1025 * 9.81 * 450 * (900 / (12 * 1.5) - 0.75 - 0.5);
  return loss.x() - std::pow(15 * loss.z(), 2) / pitch;
}

TEST(MooredBarge, HasThePeriodsOfTheHandFormulas) {
  Model model = moored_barge();
  const auto result = solve_modes(model);
  model.fluids[0].rigid_lid = true;
  const Mat6 lid = solve_added_mass(model).fluids[0].added_mass;
  if (!Comm().is_root()) {
    return;
  }

  const double mass = result.facts.mass.total;
  const Mat3& inertia = result.facts.mass.inertia;
  const double pull = fairlead_force(0).x();
  const double surge = (fairlead_force(-1e-3) - fairlead_force(1e-3)).x() / 1e-3;
  const double sway = 2 * pull / 210;
  const double yaw = 225 * sway + 2 * 15 * pull;
  std::map<std::string, double> periods;
  for (const auto& [name, period] : result.slow_modes) {
    periods[name] = period;
  }
  EXPECT_TRUE(all_near(Vec3(periods["surge"], periods["sway"], periods["yaw"]),
                       {two_pi * std::sqrt((mass + lid(0, 0)) / surge),
                        two_pi * std::sqrt((mass + lid(1, 1)) / sway),
                        two_pi * std::sqrt((inertia(2, 2) + lid(5, 5)) / yaw)},
                       1e-5));

  // The elements' own dry modes have the same stiffnesses, with the waterplane's.
  std::map<std::string, double> squares;
  for (Index mode = 0; mode < 6; ++mode) {
    squares[result.dry.traits[mode].name] = std::pow(two_pi * result.dry.frequency_hz[mode], 2);
  }
  const double metacentric = 100 / (12 * 1.5) - 0.75 - 0.5;
  const double heave =
      1025 * 9.81 * 300 + (fairlead_force(0, -1e-3) - fairlead_force(0, 1e-3)).z() / 1e-3;
  EXPECT_TRUE(
      all_near(Eigen::Vector4d(squares["surge"], squares["yaw"], squares["heave"], squares["roll"]),
               {surge_stiffness_with_pitch() / mass, yaw / inertia(2, 2), heave / mass,
                mass * 9.81 * metacentric / inertia(0, 0)},
               0.002));
}

TEST(MooredBarge, DriftsUnderAStaticLoadAsItsLinesAllow) {
  Model model = moored_barge();
  const Index bow = model.mooring->points[1].node;
  model.load_cases = {{.node_loads = {{bow, Vec6(100, 0, 0, 0, 0, 0)}}}};
  const auto result = solve_statics(model);
  if (Comm().is_root()) {
    EXPECT_NEAR(result.cases[0].displacements(0, bow) * surge_stiffness_with_pitch() / 100, 1,
                0.002);
  }
}

TEST(RigidLid, OverABedGivesAnUprightCylinderThePlaneFlowsAddedMass) {
  MeshBuilder builder;
  builder.patch(
      [](double u, double v) {
        return Vec3(4 * std::cos(two_pi * u), 4 * std::sin(two_pi * u), v - 1);
      },
      64, 2);
  Model model = builder.model();
  Fluid& water = model.fluids.emplace_back(wetting_all(model.mesh, WetSide::front));
  water.waterline = 0;
  water.depth = 1;
  water.rigid_lid = true;
  water.method = FluidMethod::galerkin;
  EXPECT_NEAR(
      recorded(solve_added_mass(model).fluids[0].added_mass(0, 0) / (16 * std::numbers::pi)), 1,
      0.005);
}

}  // namespace
}  // namespace wetmodes::test
