#include <gmock/gmock.h>

#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/statics.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/input/case.hpp"

namespace wetmodes::test {
namespace {

constexpr double span = 6;
constexpr double bending = 206e9 * 2e-4;

/// Three beams along x, which bend in the x-z plane about their second axis.
Model straight_beam() {
  Model model;
  for (Index node = 0; node < 4; ++node) {
    model.mesh.nodes.push_back({.id = 10 + node, .position = Vec3(span * node / 3, 0, 0)});
  }
  model.mesh.beam_sections = {
      {.id = 1, .material = steel, .area = 0.01, .i1 = 1e-4, .i2 = 2e-4, .torsion = 1e-4}};
  for (Index beam = 0; beam < 3; ++beam) {
    model.mesh.beams.push_back(
        {.id = beam + 1, .ends = {beam, beam + 1}, .orientation = Vec3::UnitY()});
  }
  model.load_cases.resize(1);
  return model;
}

Vec6 upward(double force) {
  return force * Vec6::UnitZ();
}

void load_evenly(LoadCase& load_case, double per_length) {
  for (Index beam = 0; beam < 3; ++beam) {
    load_case.beam_loads[beam].spans = {{.loads = {upward(per_length), upward(per_length)}}};
  }
}

double moment_at(const LoadCaseResult& result, Id element, double place, int component = 4) {
  return std::ranges::find_if(result.sections,
                              [&](const SectionForces& section) {
                                return section.element == element &&
                                       std::abs(section.place - place) < 1e-12;
                              })
      ->forces[component];
}

testing::AssertionResult exactly(const std::vector<double>& found, const std::vector<double>& due) {
  return all_near(Eigen::Map<const Vector>(found.data(), std::ssize(found)), due, 1e-8);
}

TEST(LoadedBeam, EachLoadCaseHasItsOwnSupports) {
  constexpr double q = -1000;
  Model model = straight_beam();
  model.supports = {{0, 0b001111}, {3, 0b000110}};
  load_evenly(model.load_cases[0], q);
  model.load_cases.resize(3, model.load_cases[0]);
  model.load_cases[1].supports = {{0, 0b111111}, {3, 0b111111}};
  load_evenly(model.load_cases[2], 2 * q);

  const auto cases = solve_statics(model).cases;
  if (Comm().is_root()) {
    EXPECT_TRUE(exactly(
        {cases[0].displacements(4, 0), cases[0].reactions(2, 3), moment_at(cases[0], 2, 0.5)},
        {-q * std::pow(span, 3) / (24 * bending), -q * span / 2, q * span * span / 8}));
    EXPECT_TRUE(
        exactly({cases[1].reactions(4, 0), moment_at(cases[1], 1, 0), moment_at(cases[1], 2, 0.5)},
                {q * span * span / 12, -q * span * span / 12, q * span * span / 24}));
    EXPECT_TRUE(cases[2].displacements.isApprox(2 * cases[0].displacements, 1e-12));
  }
}

TEST(LoadedBeam, ASettlementAndAnImposedStrainStressAClampedBeam) {
  Model model = straight_beam();
  model.supports = {{0, 0b111111}, {3, 0b111111}};
  model.load_cases.resize(2);
  model.load_cases[0].motions = {{{3, 2}, 0.01}};
  for (Index beam = 0; beam < 3; ++beam) {
    model.load_cases[1].beam_loads[beam].strains.fill(Vec3(1e-4, 0, 1e-3));
  }

  const auto cases = solve_statics(model).cases;
  if (Comm().is_root()) {
    EXPECT_TRUE(exactly(
        {cases[0].displacements(2, 1), cases[0].reactions(2, 3), moment_at(cases[0], 3, 1)},
        {0.01 * 7 / 27, 0.12 * bending / std::pow(span, 3), 0.06 * bending / (span * span)}));
    EXPECT_TRUE(exactly({moment_at(cases[1], 2, 0, 0), moment_at(cases[1], 2, 0)},
                        {-206e9 * 0.01 * 1e-4, -bending * 1e-3}));
  }
}

TEST(InertiaRelief, BalancesAFreeBeamAsItsLumpedMassesDo) {
  Model model = straight_beam();
  model.supports = {{0, 0b001000}};
  model.load_cases[0].inertia_relief = true;
  model.load_cases[0].node_loads = {{1, upward(300)}, {2, upward(300)}};
  model.load_cases[0].relief_reference = {{0, 0b000111}, {3, 0b000110}};

  const auto cases = solve_statics(model).cases;
  if (Comm().is_root()) {
    // Each end holds a sixth of the mass, which leaves four-point bending by 100.
    const double arm = span / 3;
    EXPECT_TRUE(
        exactly({cases[0].acceleration[2], moment_at(cases[0], 2, 0), cases[0].displacements(2, 1)},
                {600 / (7850 * 0.01 * span), 100 * arm,
                 100 * arm * arm * (3 * span - 4 * arm) / (6 * bending)}));
    EXPECT_LT(cases[0].reactions.norm(), 1e-8);
  }
}

TEST(StillWater, BuoysABoxByItsDisplacementWhereverTheWaterlineCuts) {
  Model model = MeshBuilder().box({1, 2, 0}, {7, 4, 2}, {5, 3, 3}).model();
  model.fluids = {wetting_all(model.mesh, WetSide::front, 1000)};
  model.fluids[0].waterline = 0.9;
  model.load_cases = {{.gravity = Vec3(0, 0, -10), .still_water = true, .inertia_relief = true}};

  const auto result = solve_statics(model);
  if (Comm().is_root()) {
    const double lift = 10 * (1000 * 12 * 0.9 - result.facts.mass.total);
    const auto& found = result.cases[0];
    EXPECT_TRUE(
        exactly({found.load_sum[2], found.load_sum[3], found.load_sum[4], found.acceleration[2]},
                {lift, 3 * lift, -4 * lift, lift / result.facts.mass.total}));
  }
}

TEST(Mechanism, IsAnErrorThatNamesOnlyTheLooseNodes) {
  Model model = straight_beam();
  model.supports = {{0, 0b111111}};
  model.mesh.beams[1].released[1].set(4);

  EXPECT_THAT(
      [&] { solve_statics(model); },
      testing::ThrowsMessage<InputError>(testing::HasSubstr("mechanism: nodes 12, 13 can move")));
}

TEST(Mechanism, ALoadOnARemovedDofIsNeverSilent) {
  Model model = straight_beam();
  model.supports = {{0, 0b111111}};
  model.mesh.beam_sections[0].i2 = 0;
  model.load_cases[0].node_loads = {{3, upward(1)}};

  take_remarks();
  solve_statics(model);
  if (Comm().is_root()) {
    EXPECT_THAT(take_remarks().back().text, testing::HasSubstr("of the load acts on nodes 13"));
  }
  model.mesh.beam_sections[0].material.density = 0;
  model.structure.remove_loose_freedoms = false;
  EXPECT_THROW(solve_statics(model), InputError);
}

// A frame with two hinges, with the girder's shortening in its redundant thrust.
TEST(PortalFrame, FollowsTheForceMethod) {
  constexpr double height = 4;
  constexpr double q = 20e3;
  constexpr double wind = 10e3;
  constexpr double column = 210e9 * 1e-4;
  constexpr double girder = 210e9 * 2e-4;
  constexpr double stretch = 210e9 * 0.01;
  const double flexibility =
      2 * std::pow(height, 3) / (3 * column) + height * height * span / girder + span / stretch;
  const double thrust = q * std::pow(span, 3) * height / (12 * girder) / flexibility;
  const double sway =
      wind * (std::pow(height, 3) / (6 * column) + height * height * span / (12 * girder) +
              2 * std::pow(height, 3) / (span * span * stretch));

  const auto cases = solve_statics(read_case(WETMODES_SOURCE_DIR "/inputs/portal-frame/frame.bdf",
                                             {}, Purpose::statics)
                                       .model)
                         .cases;
  if (Comm().is_root()) {
    EXPECT_TRUE(
        exactly({cases[0].reactions(0, 0), cases[0].reactions(2, 0), moment_at(cases[0], 2, 0),
                 moment_at(cases[0], 2, 0.5)},
                {thrust, q * span / 2, thrust * height, thrust * height - q * span * span / 8}));
    EXPECT_TRUE(exactly({cases[1].displacements(0, 1), cases[1].reactions(2, 3)},
                        {sway, wind * height / span}));
  }
}

}  // namespace
}  // namespace wetmodes::test
