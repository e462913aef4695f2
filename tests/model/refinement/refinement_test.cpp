#include "wetmodes/model/refinement.hpp"

#include <gmock/gmock.h>

#include "support/shell_shapes.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::test {
namespace {

MeshBuilder unit_square(int cells, ShellShape shape = ShellShape::quad4) {
  return MeshBuilder().rectangle(Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY(), cells, cells, shape);
}

Model one_beam(const Vec3& end = Vec3::UnitX()) {
  Model model;
  model.mesh.nodes = {{.id = 7}, {.id = 3, .position = end}};
  model.mesh.beam_sections = {{.area = 1, .i1 = 1, .i2 = 1}};
  model.mesh.beams = {{.id = 5, .ends = {0, 1}, .orientation = Vec3::UnitZ()}};
  return model;
}

/// In Nastran's digits.
std::string held_at(const Model& model, const Vec3& point) {
  std::string digits;
  for (const Support& support : model.supports) {
    for (int bit = 0; bit < 6; ++bit) {
      if (support.fixed[bit] && (model.mesh.position(support.node) - point).isZero(1e-9)) {
        digits += std::to_string(bit + 1);
      }
    }
  }
  return digits;
}

TEST(Refinement, EveryShapeGivesTheMeshOfHalfTheSize) {
  for (const ShellShape shape : all_shapes) {
    const Mesh fine = refined(refined(unit_square(2, shape).model())).mesh;
    const Mesh direct = unit_square(8, shape).mesh();
    EXPECT_EQ(fine.nodes.size(), direct.nodes.size());
    ASSERT_EQ(fine.shells.size(), direct.shells.size());

    const Vec3 area =
        shell_tangents(direct, direct.shells[0], {0, 0}).topRows<2>().determinant() * Vec3::UnitZ();
    for (const Shell& shell : fine.shells) {
      const auto tangents = shell_tangents(fine, shell, {0.2, 0.3});
      EXPECT_TRUE(tangents.col(0).cross(tangents.col(1)).isApprox(area, 1e-10));
    }
  }
}

TEST(Refinement, ABoxStaysClosedAndKeepsItsWetSides) {
  Model model = MeshBuilder().box({0, 0, 0}, {3, 2, 1}, {3, 2, 1}).model();
  model.fluids = {{.faces = {{4, WetSide::back}}}};

  const Model fine = refined(model);
  EXPECT_EQ(fine.mesh.nodes.size(), fine.mesh.shells.size() + 2);  // Euler's formula
  ASSERT_EQ(fine.fluids[0].faces.size(), 4);
  for (const auto& [shell, side] : fine.fluids[0].faces) {
    EXPECT_EQ(fine.mesh.shells[shell].id, model.mesh.shells[4].id);
    EXPECT_EQ(side, WetSide::back);
  }
}

TEST(Refinement, ADoublerSharesItsNodesAndKeepsThicknessAndAxis) {
  Model model = unit_square(1).model();
  Shell doubler = model.mesh.shells[0];
  std::ranges::reverse(doubler.nodes());
  doubler.thickness_ratios = {1, 3, 3, 1};
  model.mesh.shells.push_back(doubler);

  const Mesh fine = refined(model).mesh;
  EXPECT_EQ(fine.nodes.size(), 9);
  for (const Shell& shell : std::span(fine.shells).last(4)) {
    EXPECT_EQ(shell.material_axis, Vec3::UnitX());
    for (int corner = 0; corner < 4; ++corner) {
      EXPECT_NEAR(shell.thickness_ratios[corner], 1 + 2 * fine.position(shell.nodes()[corner]).x(),
                  1e-14);
    }
  }
}

TEST(Refinement, LinesFollowACurvedSideAndAFreeRodStaysWhole) {
  const auto arch = [](double u, double v) { return Vec3(u, v, u * u); };
  Model model = MeshBuilder().patch(arch, 1, 1, ShellShape::quad8).model();
  model.mesh.beam_sections = one_beam().mesh.beam_sections;
  model.mesh.beams = {{.ends = {0, 4}}, {.ends = {2, 3}}};
  model.mesh.rods = {{.ends = {4, 1}}, {.ends = {0, 2}}};

  const Mesh fine = refined(model).mesh;
  EXPECT_EQ(fine.nodes.size(), 21);
  EXPECT_TRUE(fine.position(fine.beams[0].ends[1]).isApprox(arch(0.25, 0)));
  EXPECT_TRUE(fine.position(fine.beams[2].ends[1]).isApprox(arch(0.5, 1)));
  EXPECT_EQ(fine.rods.size(), 3);
}

TEST(Refinement, ABeamKeepsItsTaperOffsetsAndPins) {
  Model model = one_beam();
  BeamSection& section = model.mesh.beam_sections[0];
  section.station_count = 2;
  section.stations = {{{.place = 0.25, .area = 2}, {.place = 1, .area = 5}}};
  model.mesh.beams[0].offsets[1] = {0, 2, 0};
  model.mesh.beams[0].released = {Components(16), Components(32)};

  const Mesh fine = refined(model).mesh;
  EXPECT_EQ(fine.nodes[2].id, 8);
  EXPECT_EQ(fine.beams[1].offsets[0], Vec3::UnitY());
  EXPECT_THAT(fine.beams[0].released, testing::ElementsAre(16, 0));
  EXPECT_THAT(fine.beams[1].released, testing::ElementsAre(0, 32));

  const BeamSection& first = fine.beam_sections[fine.beams[0].section];
  const BeamSection& second = fine.beam_sections[fine.beams[1].section];
  EXPECT_EQ(first.station_count, 2);
  EXPECT_EQ(first.stations[0].place, 0.5);
  EXPECT_DOUBLE_EQ(first.stations[1].area, 3);
  EXPECT_DOUBLE_EQ(second.area, 3);
  EXPECT_EQ(second.station_count, 1);
  EXPECT_EQ(second.stations[0].area, 5);
}

TEST(Refinement, ABeamIsFreeBetweenPointSupportsButStaysInItsPlane) {
  const auto middle = [](const Vec3& end, std::string_view ends) {
    Model model = one_beam(end);
    hold_plane(model, 2, 0, ends);
    return held_at(refined(model), end / 2);
  };
  EXPECT_EQ(middle({1, 0, 0}, "1234"), "");
  EXPECT_EQ(middle({1, 0, 0}, "123456"), "");
  EXPECT_EQ(middle({1, 0, 0}, "345"), "345");
  EXPECT_EQ(middle({1, 2, 0}, "12345"), "345");
}

TEST(Refinement, SupportsRunAlongEdgesButNotAcrossACorner) {
  Model model = unit_square(2, ShellShape::tri3).model();
  hold_plane(model, 0, 1, "3");
  hold_plane(model, 1, 0, "3");
  hold_plane(model, 2, 0, "6");

  const Model fine = refined(model);
  EXPECT_EQ(held_at(fine, {0.75, 0, 0}), "36");
  EXPECT_EQ(held_at(fine, {0.75, 0.25, 0}), "6");
}

TEST(Refinement, ARadialSupportStaysRadial) {
  const auto wall = [](double u, double v) { return Vec3(std::cos(u / 2), std::sin(u / 2), v); };
  Model model = MeshBuilder().patch(wall, 1, 1).model();
  for (Node& node : model.mesh.nodes) {
    node.axes = Eigen::AngleAxisd(std::asin(node.position.y()), Vec3::UnitZ()).matrix();
  }
  hold_plane(model, 2, 0, "1");

  const Model fine = refined(model);
  ASSERT_EQ(fine.supports.size(), 3);
  EXPECT_EQ(fine.supports[2].fixed, 1);
  EXPECT_TRUE(fine.mesh.nodes[fine.supports[2].node].axes.col(0).isApprox(wall(0.5, 0)));
}

TEST(Refinement, ARigidEdgeStaysRigidAndAnAveragedOneIsNoted) {
  MeshBuilder builder = unit_square(1);
  const Index hub = builder.node({0.5, -1, 0});
  Model model = builder.model();
  model.rigid_elements = {{"RBE2", {{hub, 63}}, {{0, 7}, {1, 63}}}};
  model.averaging_elements = {{"RBE3", {hub, 7}, {{2, 7}, {3, 7}}, {}}};

  take_remarks();
  const Model fine = refined(model);
  const auto& dependent = fine.rigid_elements[0].dependent;
  ASSERT_EQ(dependent.size(), 3);
  EXPECT_TRUE(fine.mesh.position(dependent[2].node).isApprox(Vec3(0.5, 0, 0)));
  EXPECT_EQ(dependent[2].components, 7);
  EXPECT_THAT(take_remarks().at(0).text, testing::HasSubstr("do not reach the new nodes"));
}

TEST(Refinement, ShearPanelsAreRefused) {
  Model model = unit_square(1).model();
  model.mesh.shell_sections[0].shear_panel = true;
  EXPECT_THROW(refined(model), InputError);
}

}  // namespace
}  // namespace wetmodes::test
