#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes::test {
namespace {

/// The first frequency of a free beam by Euler and Bernoulli.
double two_node_hz(double stiffness, double mass_per_length, double length) {
  return std::pow(4.7300407 / length, 2) * std::sqrt(stiffness / mass_per_length) /
         (2 * std::numbers::pi);
}

TEST(Girder, FreeLinesOfBarsSolveThoughTheirTwistHasNoMass) {
  Model model;
  model.mesh.beam_sections = {
      {.material = steel, .area = 0.01, .i1 = 1e-4, .i2 = 1e-4, .torsion = 1e-4}};
  for (const Vec3& direction : {Vec3(1, 0, 0), Vec3(0.6, 0, 0.8), Vec3(0, 0.8, 0.6)}) {
    for (int step = 0; step <= 60; ++step) {
      const auto node = static_cast<Index>(model.mesh.nodes.size());
      model.mesh.nodes.push_back({.id = node + 1, .position = (1 + step / 6.0) * direction});
      if (step > 0) {
        model.mesh.beams.push_back(
            {.id = node, .ends = {node - 1, node}, .orientation = Vec3(1, 2, 3)});
      }
    }
  }
  model.modes.count = 22;

  std::vector<double> expected(15, 0);
  expected.resize(21, two_node_hz(steel.young * 1e-4, steel.density * 0.01, 10));
  EXPECT_TRUE(all_near(solve_modes(model).dry.frequency_hz, expected, 0.002));
}

// As Kaleff's ship: one membrane across each wall, a bulkhead at every station, and rods.
TEST(Girder, ABoxOfMembranesAndRodsBendsAsABeamDryAndWet) {
  constexpr int bays = 80;
  ShellSection membrane = ShellSection::plate(1, steel, 0.01);
  membrane.bending.setZero();
  membrane.shear.setZero();
  MeshBuilder builder(membrane);
  builder.box({0, 0, 0}, {bays, 1, 1}, {bays, 1, 1});
  const Fluid water = wetting_all(builder.mesh(), WetSide::front, 1000);
  std::vector<Rod> rods;
  for (int bay = 0; bay < bays; ++bay) {
    if (bay > 0) {
      builder.rectangle(Vec3(bay, 0, 0), {0, 1, 0}, {0, 0, 1}, 1, 1);
    }
    for (int corner = 0; corner < 4; ++corner) {
      const Vec3 start(bay, corner % 2, corner >= 2);
      rods.push_back(
          {1000 + std::ssize(rods), {builder.node(start), builder.node(start + Vec3::UnitX())}});
    }
  }
  Model model = builder.model(8);
  model.mesh.rods = rods;
  model.mesh.rod_sections = {{.material = steel, .area = 0.005}};
  model.fluids = {water};

  const auto result = solve_modes(model);
  const double stiffness = steel.young * (2.0 / 3 * 0.01 + 0.005);
  const double mass = result.facts.mass.total;
  const double dry = two_node_hz(stiffness, mass / bays, bays);
  EXPECT_EQ(result.facts.removed_freedoms, 3 * result.facts.nodes);
  EXPECT_TRUE(all_near(result.dry.frequency_hz, {0, 0, 0, 0, 0, 0, dry, dry}, 0.004));

  // So slender a body carries its rigid added mass along its length.
  const double wet = dry * std::sqrt(mass / (mass + result.fluids[0].added_mass(2, 2)));
  EXPECT_TRUE(all_near(result.wet->frequency_hz, {0, 0, 0, 0, 0, 0, wet, wet}, 0.013));
}

}  // namespace
}  // namespace wetmodes::test
