// Volumes and levels are by geometry.

#include <gmock/gmock.h>

#include "support/findings.hpp"
#include "support/meshes.hpp"

namespace wetmodes::test {
namespace {

using testing::HasSubstr;

/// 12 × 4 × 4, with a tight bulkhead at x = 4 and a floor 1 high at x = 8.
MeshBuilder three_bays() {
  MeshBuilder builder;
  builder.box({0, 0, 0}, {12, 4, 4}, {12, 4, 4})
      .rectangle({4, 0, 0}, {0, 4, 0}, {0, 0, 4}, 4, 4)
      .rectangle({8, 0, 0}, {0, 4, 0}, {0, 0, 1}, 3, 1);
  return builder;
}

Model filled(const Fluid& tank, const MeshBuilder& builder = three_bays()) {
  Model model = builder.model();
  model.fluids = {tank};
  return model;
}

Fluid tank_in_box(const Vec3& low, const Vec3& high, std::optional<double> level) {
  Fluid tank = tank_around((low + high) / 2, level);
  tank.box = {low, high};
  return tank;
}

double volume_of(const Model& model) {
  return fluids_of(model).at(0).volume;
}

TEST(Tanks, APointFillsTheBaysOnBothSidesOfAFloorWhateverTheLevel) {
  for (const double level : {0.3, 0.9, 1.0, 1.1, 3.0}) {
    for (const double height : {0.2, 3.5}) {
      const Model model = filled(tank_around({6, 2, height}, level));
      EXPECT_NEAR(volume_of(model), 32 * level, 1e-9);
    }
  }
}

TEST(Tanks, SeveralPointsOrABoxJoinCompartments) {
  Fluid tank = tank_around({6, 2, 0.5}, 2);
  tank.also_inside = {{1, 1, 1}, {2, 2, 3}};
  EXPECT_NEAR(volume_of(filled(tank)), 96, 1e-9);
  EXPECT_NEAR(volume_of(filled(tank_in_box({0, 0, 0}, {12, 4, 4}, 2))), 96, 1e-9);
  EXPECT_NEAR(volume_of(filled(tank_in_box({-1, -1, -1}, {5, 5, 5}, 2))), 32, 1e-9);
  EXPECT_THAT(refusal_of(filled(tank_in_box({1, 1, 1}, {3, 3, 3}, 2))),
              HasSubstr("reaches from (0, 0, 0) to (4, 4, 4)"));
}

TEST(Tanks, APercentageOrAMassSetsTheLevel) {
  Fluid tank = tank_around({6, 2, 2}, std::nullopt, 900);
  for (const double percent : {10.0, 25.0, 98.0}) {
    tank.fill_percent = percent;
    const FluidFacts facts = fluids_of(filled(tank)).at(0);
    EXPECT_NEAR(facts.volume, 1.28 * percent, 1e-9);
    EXPECT_NEAR(facts.waterline.value_or(0), 0.04 * percent, 1e-9);
  }
  tank.fill_percent = 100;
  EXPECT_EQ(fluids_of(filled(tank)).at(0).kind, FluidFacts::Kind::sealed_tank);

  tank.fill_percent.reset();
  tank.fill_mass = 900 * 48;
  EXPECT_NEAR(fluids_of(filled(tank)).at(0).waterline.value_or(0), 1.5, 1e-9);
  tank.fill_mass = 900 * 129;
  EXPECT_THAT(refusal_of(filled(tank)), HasSubstr("its tank holds only 115200"));
}

TEST(Tanks, AHeeledTankKeepsItsMassEvenWhereItsBottomComesOut) {
  Fluid tank = tank_around({2, 2, 2}, std::nullopt);
  tank.fill_percent = 5;
  Model model = filled(tank);
  model.fluids.push_back(sea_outside(2));
  model.fluids[1].heel = 20;
  EXPECT_NEAR(volume_of(model), 3.2, 1e-3);
}

TEST(Tanks, AnEmptyOneIsLeftOutWithANote) {
  Fluid none = tank_around({2, 2, 2}, std::nullopt);
  none.fill_percent = 0;
  for (const Fluid& tank : {none, tank_around({2, 2, 2}, 0)}) {
    EXPECT_TRUE(fluids_of(filled(tank)).empty());
    EXPECT_THAT(findings_of(filled(tank), Remark::Kind::note), HasSubstr("is empty"));
  }
  EXPECT_THAT(warnings_of(filled(tank_around({2, 2, 2}, -1))), HasSubstr("no sounding"));
}

TEST(Tanks, LiquidThatRunsOutIsTracedToItsOpening) {
  MeshBuilder holed = three_bays();
  holed.remove_within({1, 0, 2}, {2, 0, 3});
  EXPECT_NEAR(volume_of(filled(tank_around({2, 2, 1}, 1.5), holed)), 24, 1e-9);

  for (Fluid tank : {tank_around({2, 2, 1}, 3.5), tank_in_box({0, 0, 0}, {4, 4, 4}, 3.5)}) {
    EXPECT_THAT(refusal_of(filled(tank, holed)),
                HasSubstr("runs out of its tank through an opening 1.41 wide and 1 in area at "
                          "(1.5, 0, 2.5)"));
    tank.close_openings = 1.5;
    EXPECT_NEAR(volume_of(filled(tank, holed)), 56, 1e-9);
  }
}

TEST(Tanks, BaysThatJoinOnlyThroughHatchesStayDryWithAWarning) {
  MeshBuilder builder;
  builder.box({0, 0, 0}, {8, 4, 4}, {8, 4, 4})
      .rectangle({0, 0, 2}, {8, 0, 0}, {0, 4, 0}, 8, 4)
      .rectangle({4, 0, 0}, {0, 4, 0}, {0, 0, 2}, 4, 2)
      .remove_within({0, 0, 2}, {1, 1, 2})
      .remove_within({7, 0, 2}, {8, 1, 2});
  const Model model = filled(tank_around({2, 2, 0.5}, 1.5), builder);
  EXPECT_NEAR(volume_of(model), 24, 1e-9);
  EXPECT_THAT(warnings_of(model), HasSubstr("They stay dry, but would hold the volume 24"));
}

}  // namespace
}  // namespace wetmodes::test
