#include <gmock/gmock.h>

#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> names_of(const ModeSet& modes) {
  std::vector<std::string> names(modes.traits.size());
  std::ranges::transform(modes.traits, names.begin(), &ModeTraits::name);
  return names;
}

/// 40 by 2 by 1, with a bulkhead at every station.
Model box_beam(const Mat3& turn = Mat3::Identity()) {
  MeshBuilder builder(ShellSection::plate(7, steel, 0.02));
  builder.box({0, -1, 0}, {40, 1, 1}, {40, 1, 1});
  for (int bay = 1; bay < 40; ++bay) {
    builder.rectangle(Vec3(bay, -1, 0), {0, 2, 0}, {0, 0, 1}, 1, 1);
  }
  Model model = builder.model(20);
  for (Node& node : model.mesh.nodes) {
    node.position = turn * node.position;
  }
  return model;
}

TEST(ModeNames, ThoseOfABoxBeamLieAtTheFrequenciesOfBeamTheory) {
  for (const Mat3& turn :
       {Mat3(Mat3::Identity()), Eigen::AngleAxisd(std::numbers::pi / 2, Vec3::UnitZ()).matrix()}) {
    const auto result = solve_modes(box_beam(turn));
    const auto names = names_of(result.dry);
    const auto hertz = [&](const std::string& name) {
      EXPECT_EQ(std::ranges::count(names, name), 1) << name;
      const auto mode = std::ranges::find(names, name) - names.begin();
      EXPECT_GT(result.dry.traits.at(mode).confidence, 0.9) << name;
      return result.dry.frequency_hz[mode];
    };

    const double mass = result.facts.mass.total / 40;
    const auto bent = [&](double root, double inertia) {
      return std::pow(root / 40, 2) * std::sqrt(steel.young * inertia / mass) /
             (2 * std::numbers::pi);
    };
    const double low = 0.02 * (1 + 1.0 / 6);
    const double high = 0.02 * (2 + 8.0 / 6);
    const double twist =
        std::sqrt(steel.shear * 0.02 * 16 / 6 / (1.25 * mass)) / 80;  // lumped at the corners
    const double stretch = std::sqrt(steel.young * 0.12 / mass) / 80;

    Vector found(6);
    found << hertz("vertical 2-node"), hertz("vertical 3-node"), hertz("horizontal 2-node"),
        hertz("horizontal 3-node"), hertz("torsion 1-node"), hertz("longitudinal 1-node");
    // Shear, rotary inertia and the bulkheads' restraint of contraction are not in these formulas.
    EXPECT_TRUE(all_near(found,
                         {bent(4.73004, low), bent(7.85320, low), bent(4.73004, high),
                          bent(7.85320, high), twist, stretch},
                         0.08));
    EXPECT_THAT(std::span(names).first(6),
                testing::UnorderedElementsAre("surge", "sway", "heave", "roll", "pitch", "yaw"));
  }
}

TEST(ModeNames, AModelThatIsNoShipGetsNoShipsNames) {
  const Model plate = MeshBuilder().rectangle({0, 0, 0}, {8, 0, 0}, {0, 1, 0}, 8, 2).model(8);
  EXPECT_THAT(names_of(solve_modes(plate).dry),
              ElementsAre("translation x", "translation y", "translation z", "rotation x",
                          "rotation y", "rotation z", "elastic", "elastic"));

  Model cantilever = box_beam();
  cantilever.modes.count = 2;
  hold_plane(cantilever, 0, 0, "123456");
  const auto result = solve_modes(cantilever);
  EXPECT_THAT(names_of(result.dry), ElementsAre("elastic", "elastic"));

  // A cantilever's first mode carries 61.3 % of its mass.
  EXPECT_NEAR(result.dry.traits[0].effective_mass[2] / result.facts.mass.total, 0.613, 0.01);
  EXPECT_EQ(result.dry.traits[0].region.property, 7);
}

TEST(ModeNames, TheFluidsShareInHeaveIsThatOfTheAddedMass) {
  Model model = box_beam();
  model.modes.count = 7;
  model.fluids = {sea_outside(0.63, 1000)};
  const auto result = solve_modes(model);
  const double added = result.fluids[0].added_mass(2, 2);
  const ModeTraits& heave = result.wet->traits[2];

  EXPECT_EQ(heave.name, "heave");
  EXPECT_NEAR(heave.fluid_share, added / (added + result.facts.mass.total), 1e-6);
  EXPECT_NEAR(heave.effective_mass[2] / (added + result.facts.mass.total), 1, 1e-6);
  EXPECT_EQ(result.wet->traits[6].name, "vertical 2-node");
}

}  // namespace
}  // namespace wetmodes::test
