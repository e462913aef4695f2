#include <gmock/gmock.h>

#include "core/messages.hpp"
#include "support/dice.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/analysis/statics.hpp"

namespace wetmodes::test {
namespace {

/// A floating box with an engine on a rigid seat, a mast whose offset foot is chained to that seat,
/// and a weight spread over wet nodes. Every node has axes of its own.
Model rigged_box(Dice& dice) {
  MeshBuilder builder(ShellSection::plate(1, steel, 0.02));
  builder.box({0, 0, 0}, {6, 2, 2}, {6, 2, 2});
  const auto node = [&](double x, double y, double z) { return builder.node({x, y, z}); };
  const Index engine = builder.node(Vec3(1.5, 1, 0.6) + 0.2 * dice.vector());
  const Index foot = builder.node(Vec3(2.5, 1, 1.2) + 0.2 * dice.vector());
  const Index top = builder.node(Vec3(3, 1, 4) + 0.2 * dice.vector());
  const Index weight = builder.node(Vec3(4.5, 1, 0.5) + 0.2 * dice.vector());

  const RigidElement seat{
      "seat", {{engine, 63}}, {{node(1, 1, 0), 63}, {node(2, 1, 0), 7}, {node(2, 0, 0), 7}}};
  const RigidElement chain{"chain", {{node(1, 1, 0), 63}}, {{foot, 63}}};
  const AveragingElement spread{"spread",
                                {weight, 63},
                                {{node(2, 1, 0), 7, 1},
                                 {node(4, 0, 0), 7, 2},
                                 {node(5, 2, 0), 63, 0.5},
                                 {node(4, 2, 1), 7, 1}}};

  Model model = builder.model(14);
  model.rigid_elements = {chain, seat};
  model.averaging_elements = {spread};
  Mesh& mesh = model.mesh;
  mesh.beam_sections = {{.material = steel, .area = 0.01, .i1 = 1e-4, .i2 = 3e-4, .torsion = 2e-4}};
  mesh.beams = {{.id = 901,
                 .ends = {foot, top},
                 .orientation = Vec3::UnitX(),
                 .offsets = {0.2 * dice.vector(), 0.2 * dice.vector()}}};
  mesh.masses = {PointMass::body(902, engine, 900, 0.2 * dice.vector(), 50 * Mat3::Identity()),
                 PointMass::body(903, weight, 500), PointMass::body(904, top, 30, {0, 0, 0.1})};
  for (auto& shell : mesh.shells) {
    shell.offset = 0.01;
  }
  for (auto& each : mesh.nodes) {
    each.axes = dice.turn();
  }
  model.fluids = {wetting_all(mesh, WetSide::front, 1025)};
  model.fluids[0].waterline = 0.7;
  return model;
}

Model moved(Model model, const Mat3& turn, const Vec3& shift) {
  for (auto& node : model.mesh.nodes) {
    node.position = turn * node.position + shift;
    node.axes = turn * node.axes;
  }
  for (auto& beam : model.mesh.beams) {
    beam.orientation = turn * beam.orientation;
    beam.offsets = {turn * beam.offsets[0], turn * beam.offsets[1]};
  }
  Mat6 turn_six = Mat6::Zero();
  turn_six.topLeftCorner<3, 3>() = turn_six.bottomRightCorner<3, 3>() = turn;
  for (auto& mass : model.mesh.masses) {
    mass.matrix = turn_six * mass.matrix * turn_six.transpose();
  }
  model.fluids[0].frame.linear() = turn;
  model.fluids[0].frame.translation() = shift;
  return model;
}

TEST(Constraints, AFreeModelKeepsSixZeroModesAndItsFrequenciesWhenMovedAndTurned) {
  for (const unsigned seed : {1, 2, 3, 4}) {
    Dice dice(seed);
    const Model model = rigged_box(dice);
    const auto [dry, wet] = from_root(Comm(), [&] {
      const auto alone = solve_modes(model, Comm::self());
      return std::pair(alone.dry.frequency_hz, alone.wet->frequency_hz);
    });
    const Mat3 turn = dice.turn();
    const auto result = solve_modes(moved(model, turn, 100 * dice.vector()));

    EXPECT_EQ((dry.array() == 0).count(), 6) << seed;
    EXPECT_TRUE(all_near(result.dry.frequency_hz, as_list(dry), 1e-6)) << seed;
    EXPECT_TRUE(all_near(result.wet->frequency_hz, as_list(wet), 1e-6)) << seed;
  }
}

/// Nodes 1, 2, ... at x = 0, 1, ..., each on a grounded unit spring in z.
Model sprung_nodes(Index count) {
  Model model;
  for (Index node = 0; node < count; ++node) {
    model.mesh.nodes.push_back({.id = node + 1, .position = Vec3(node, 0, 0)});
    model.mesh.scalar_elements.push_back({node + 1, {node, no_index}, {2, 0}, 1, 0});
  }
  model.load_cases.resize(1);
  return model;
}

TEST(Constraints, AnAverageSharesALoadByTheLeverRuleWhicheverDofIsEliminated) {
  for (const auto& dependent : {std::vector<NodeComponents>(), {{0, 0b100}}}) {
    Model model = sprung_nodes(5);
    model.mesh.scalar_elements.erase(model.mesh.scalar_elements.begin() + 1);
    model.averaging_elements = {{"RBE3", {1, 0b100}, {{0, 7}, {4, 7}}, dependent}};
    model.load_cases[0].node_loads = {{1, 4 * Vec6::UnitZ()}};

    for (const auto& result : solve_statics(model).cases) {
      EXPECT_TRUE(result.displacements.row(2).isApprox(Eigen::RowVector<double, 5>(3, 2.5, 0, 0, 1),
                                                       1e-12));
    }
  }
}

LinearConstraint follows(Index dependent, Index master, double factor = 1) {
  return {fmt::format("MPC {}", dependent + 1), {{{dependent, 2}, -1}, {{master, 2}, factor}}};
}

TEST(Constraints, AChainPassesOnAPrescribedMotionAndItsReaction) {
  Model model = sprung_nodes(3);
  model.constraints = {follows(0, 1, 2), follows(1, 2, 3)};
  model.load_cases[0].motions = {{{2, 2}, 1}};

  for (const auto& result : solve_statics(model).cases) {
    EXPECT_TRUE(result.displacements.row(2).isApprox(Eigen::RowVector3d(6, 3, 1)));
    EXPECT_DOUBLE_EQ(result.reactions(2, 2), 36 + 9 + 1);
  }
}

TEST(Constraints, ContradictionsAreNamedWithTheirOrigin) {
  const auto expect_refusal = [](const std::vector<LinearConstraint>& constraints,
                                 const char* text) {
    Model model = sprung_nodes(4);
    model.supports = {{3, 0b100}};
    model.constraints = constraints;
    EXPECT_THAT([&] { solve_statics(model); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(text)));
  };
  expect_refusal({follows(0, 1), follows(1, 2), follows(2, 0)},
                 "MPC 1: component 3 of node 1 depends on itself");
  expect_refusal({follows(0, 1), follows(0, 2)}, "node 1 is already dependent, by MPC 1");
  expect_refusal({follows(3, 1)}, "MPC 4: component 3 of node 4 is both dependent and supported");
}

TEST(FrequencyBounds, SelectFromTheSpectrumWithOrWithoutACount) {
  Model model = sprung_nodes(90);
  for (auto& spring : model.mesh.scalar_elements) {
    model.mesh.nodes[spring.ends[0]].scalar = true;
    spring.components = {0, 0};
    spring.mass = 1 / std::pow(2 * std::numbers::pi * static_cast<double>(spring.id), 2);
  }
  const auto found = [&](int count, double lowest, std::optional<double> highest) {
    model.modes = {.count = count, .lowest_hz = lowest, .highest_hz = highest};
    const Vector hertz = solve_modes(model).dry.frequency_hz;
    return as_list(hertz.array().round());
  };

  EXPECT_THAT(found(ModesSettings::all, 49.5, 52.5), testing::ElementsAre(50, 51, 52));
  EXPECT_THAT(found(2, 30.5, {}), testing::ElementsAre(31, 32));
  EXPECT_THAT(found(10, 0, 2.5), testing::ElementsAre(1, 2));
  EXPECT_THAT(found(10, 0, 0.5), testing::IsEmpty());
}

}  // namespace
}  // namespace wetmodes::test
