#include <numbers>

#include "input/reading.hpp"

namespace wetmodes {
namespace {

using GdfCorners = std::array<Vec3, 4>;

/// A quarter of a box of 4 by 2 by 1, open at z = 0.
const std::vector<GdfCorners> quarter_box{{{{2, 0, 0}, {2, 0, -1}, {2, 1, -1}, {2, 1, 0}}},
                                          {{{2, 1, 0}, {2, 1, -1}, {0, 1, -1}, {0, 1, 0}}},
                                          {{{0, 0, -1}, {0, 1, -1}, {2, 1, -1}, {2, 0, -1}}}};

/// A concave plate of area 1 under it.
const std::string dart_plate = "0 0 -3\n2 1 -3\n0 2 -3\n1 1 -3\n";

std::string gdf_head(const std::string& counts, const std::string& symmetry = "1 1") {
  return fmt::format("title\n1 9.81\n{}\n{}\n", symmetry, counts);
}

/// In `layout`, {0} to {3} are a panel's vertices, {4} is its number, and {5} a negative real.
std::string box_lines(const std::string& layout, const char* separator = " ", double unit = 1) {
  std::string text;
  for (int number = 1; const GdfCorners& corners : quarter_box) {
    const auto vertex = [&](int corner) {
      const Vec3 at = unit * corners[corner];
      return fmt::format("{1}{0}{2}{0}{3}", separator, at.x(), at.y(), at.z());
    };
    text += fmt::format(fmt::runtime(layout), vertex(0), vertex(1), vertex(2), vertex(3), number++,
                        -0.5);
  }
  return text;
}

const std::string vertex_lines = "{0}\n{1}\n{2}\n{3}\n";
const std::string numbered_lines = "{0}\n{1}\n{2}\n{3} {4}\n";

/// A quarter of the bowl z = −(1 − x²)(1 − y²), whose volume is 16/9. In x it has two spans.
const std::string quarter_bowl =
    "2 1 NUG NVG\n3 3\n-1 -1 -1 0\n1 1 1\n0 0 0 5 5 5\n"
    "0 0 -1\n0.25 0 -1\n0.75 0 -0.5\n1 0 0\n"
    "0 0.5 -1\n0.25 0.5 -1\n0.75 0.5 -0.5\n1 0.5 0\n"
    "0 1 0\n0.25 1 0\n0.75 1 0\n1 1 0\n";

struct SurfaceMeasures {
  double volume = 0;  ///< within the panels that are wet in front, and z = 0
  double plate_area = 0;
  double longest_side = 0;
};

SurfaceMeasures measures_of(const Model& model) {
  SurfaceMeasures measures;
  for (const WetFace& face : model.fluids.at(0).faces) {
    const auto nodes = model.mesh.shells[face.shell].nodes();
    const auto at = [&](std::size_t corner) {
      return model.mesh.position(nodes[corner % nodes.size()]);
    };
    const Vec3 area = (at(2) - at(0)).cross(at(3) - at(1)) / 2;
    Vec3 centre = Vec3::Zero();
    for (std::size_t corner = 0; corner < nodes.size(); ++corner) {
      centre += at(corner) / nodes.size();
      measures.longest_side = std::max(measures.longest_side, (at(corner + 1) - at(corner)).norm());
    }
    measures.volume += face.side == WetSide::front ? centre.dot(area) / 3 : 0;
    measures.plate_area += face.side == WetSide::both ? area.norm() : 0;
  }
  return measures;
}

class GdfFiles : public Reading {
 protected:
  /// The model as it comes back from its resolved case.
  Model gdf(const std::string& text, const std::string& name = "a.gdf") const {
    const Case first = read_case(folder.write(name, text), {}, Purpose::added_mass);
    take_remarks();
    return read_case(folder.write("resolved.toml", first.resolved), {}, Purpose::added_mass).model;
  }

  void expect_box(const std::string& text, const std::string& remark = "") const {
    const Model model = gdf(text);
    EXPECT_EQ(model.mesh.shells.size(), 12) << text;
    EXPECT_NEAR(measures_of(model).volume, 8, 1e-12) << text;
    const std::string said = remarks();
    EXPECT_EQ(said.empty(), remark.empty()) << said;
    EXPECT_THAT(said, HasSubstr(remark));
  }

  void expect_gdf_refusals(const std::vector<Refusal>& refusals) const {
    for (const Refusal& refusal : refusals) {
      EXPECT_THAT(message_of([&] { gdf(refusal.input); }), HasSubstr(refusal.message))
          << refusal.input;
    }
  }
};

TEST_F(GdfFiles, NumbersAndRemarksMayFollowAVertexOrAPanel) {
  for (const std::string& layout : std::vector<std::string>{
           numbered_lines, "{0} {1} {2} {3} {4}\n", "{0} {1}\n{2} {3} {4} 7 7 7 bow\n",
           "{0} {4}\n{1}\n{2}\n{3}\n", "{0} {4} 1\n{1} {4} 2\n{2} {4} 3\n{3} {4} 4\n",
           "# panel {4}\n{0} first\n{1}! 2\n{2} third\n\n{3} last\r\n", "{0} {1} {2} {3} "}) {
    expect_box(gdf_head("3") + box_lines(layout));
  }
  expect_box(gdf_head("3") + box_lines("{0},{1},{2},{3},{4}\n", ","));
  expect_box(gdf_head("3") + box_lines("{0} {1} {2} {3} {5}\n"),
             "a.gdf:5: numbers after the coordinates are ignored, on 3 of");
}

TEST_F(GdfFiles, LinesMayBeFilledWithoutRegardToPanels) {
  const std::string numbers = box_lines("{0} {1} {2} {3} ");
  for (int width = 1; width <= 36; ++width) {
    std::string text = numbers;
    int count = 0;
    std::ranges::replace_if(
        text, [&](char letter) { return letter == ' ' && ++count % width == 0; }, '\n');
    expect_box(gdf_head("3") + text);
  }
}

TEST_F(GdfFiles, AWrongCountIsRefusedInEveryLayout) {
  for (const std::string& layout : std::vector<std::string>{
           vertex_lines, numbered_lines, "{0} {1} {2} {3}\n", "{0} {1}\n{2} {3}\n",
           "{0} {4}\n{1} {4}\n{2} {4}\n{3} {4}\n", "{0} {1} {2} {3} "}) {
    expect_gdf_refusals({{gdf_head("1") + box_lines(layout), "follow the 1 panels that NPAN"},
                         {gdf_head("2") + box_lines(layout), "follow the 2 panels that NPAN"},
                         {gdf_head("4") + box_lines(layout), "ends after 3 of the 4 panels"}});
  }
}

TEST_F(GdfFiles, DecimalCommasAndLostNumbersAreRefused) {
  const std::string head = gdf_head("1", "0 0");
  expect_gdf_refusals(
      {{head + "0 0 -1\n0 1 -1\n1 1 -1\n1 0 -1,5\n", "a.gdf:8: a comma seems to mark decimals"},
       {head + "0.0 0,5 -1.0\n0 1 -1\n1 1 -1\n1 0 -1\n", "a.gdf:5: a comma seems"},
       {head + "0,0 0,0 -1,0 0,0 1,0 -1,0 1,0 1,0 -1,0 1,0 0,0 -1,0\n", "points for decimals"},
       {head + "0,0\t0,0\t-1,0\n0,0\t1,0\t-1,0\n1,0\t1,0\t-1,0\n1,0\t0,0\t-1,0\n", "points for"},
       {head + "0 0 -1 O 1 -1 1 1 -1 1 0 -1\n", "a.gdf:5: \"O\" stands where"},
       {gdf_head("2") + "0 0 -1 0 1 -1 1 1 -1 1 0 -1 1\n1 0 -1 1 1 -1 2 1 -1 2 0 2\n",
        "a.gdf:6: this panel has its number, but lacks a coordinate"}});
}

TEST_F(GdfFiles, PanelsBelowClosingTextAreNotLostInSilence) {
  const std::string box = gdf_head("3") + box_lines(vertex_lines);
  expect_box(box + "END\n");
  expect_box(box + "END\n" + dart_plate, "a.gdf:18: these numbers and all below are not read");
}

TEST_F(GdfFiles, DipolesAreWetOnBothSidesThroughImagesAndHalves) {
  const std::string box = gdf_head("3 NPANC") + box_lines(numbered_lines);
  expect_box(box + "0 NPAND\n");

  const Model model = gdf(box + "1 NPAND\n" + dart_plate);
  EXPECT_EQ(model.mesh.shells.size(), 12 + 8);
  EXPECT_NEAR(measures_of(model).volume, 8, 1e-12);
  EXPECT_NEAR(measures_of(model).plate_area, 4, 1e-12);

  EXPECT_EQ(faces_of(gdf(gdf_head("0", "0 0") + "1\n" + dart_plate)), "1:both 2:both");
  expect_gdf_refusals({{box + "2\n" + dart_plate, "ends after 1 of the 2 panels that NPAND"},
                       {box + "0\n" + dart_plate, "a.gdf:18: numbers follow the 0 panels"}});
}

TEST_F(GdfFiles, DipolesInTheConfigurationGetAWarning) {
  folder.write("a.cfg", "ILOWHI=0\n NPDIPOLE = (2 3)\n");
  expect_box(gdf_head("3") + box_lines(vertex_lines), "a.cfg marks dipoles with NPDIPOLE");
}

TEST_F(GdfFiles, FlatPatchesAreDividedAlikeInAnyUnits) {
  // The box's 20 of wet area in 2,000 squares.
  for (const double unit : {1e-3, 1.0, 1e3}) {
    const Model model = gdf(gdf_head("3 0") + box_lines(vertex_lines, " ", unit));
    EXPECT_EQ(model.mesh.shells.size(), 2000);
    EXPECT_NEAR(measures_of(model).volume / std::pow(unit, 3), 8, 1e-9);
    EXPECT_NEAR(measures_of(model).longest_side / unit, 0.1, 1e-9);
  }
}

TEST_F(GdfFiles, ASecondZeroLeavesPanelsWholeIfTheyAreManyOrNamedSo) {
  expect_box(gdf_head("3 0 NPAN") + box_lines(vertex_lines));

  std::string squares;
  for (int x = 0; x < 100; ++x) {
    squares += fmt::format("{0} 0 -1 {0} 1 -1 {1} 1 -1 {1} 0 -1\n", x, x + 1);
  }
  EXPECT_EQ(gdf(gdf_head("100 0", "0 0") + squares).mesh.shells.size(), 100);
  // Sides of at most √(100 / 2000) are five to a square's.
  EXPECT_EQ(gdf(gdf_head("100 0 NPATCH IGDEF", "0 0") + squares).mesh.shells.size(), 2500);
}

TEST_F(GdfFiles, AConcaveDipolePatchKeepsItsArea) {
  const Model model = gdf(gdf_head("3 0") + box_lines(vertex_lines) + "1\n" + dart_plate);
  EXPECT_NEAR(measures_of(model).volume, 8, 1e-9);
  EXPECT_NEAR(measures_of(model).plate_area, 4, 1e-9);
}

TEST_F(GdfFiles, ACaseNamesPatches) {
  folder.write("a.gdf", gdf_head("3 0") + box_lines(vertex_lines));
  const Model model =
      gdf("mesh = 'a.gdf'\n[[fluid]]\nname = 'sea'\nwet_both = 'patch 3'", "case.toml");
  EXPECT_NEAR(measures_of(model).plate_area, 8, 1e-9);
}

TEST_F(GdfFiles, ASplinePatchLiesOnItsPolynomialAndFacesTheWater) {
  const Model model = gdf(gdf_head("1 1") + quarter_bowl);
  for (const Node& node : model.mesh.nodes) {
    const Vec3& at = node.position;
    EXPECT_NEAR(at.z(), -(1 - at.x() * at.x()) * (1 - at.y() * at.y()), 1e-12);
  }
  EXPECT_NEAR(measures_of(model).volume, 16.0 / 9, 0.005);
}

TEST_F(GdfFiles, KnucklesStaySharpAndACollapsedSideGivesTriangles) {
  // An upturned pyramid, 2 by 2 and 3 deep, whose apex is rounded differently in each row.
  const Model model = gdf(gdf_head("1 1") +
                          "1 2\n2 2\n0 0 1 1\n0 0 0.3 1 1\n"
                          "0 0 -3\n1 0 0\n0 2e-5 -3\n1 1 0\n2e-5 0 -3\n0 1 0\n");
  EXPECT_NEAR(measures_of(model).volume, 4, 1e-4);
  EXPECT_EQ(std::ranges::count_if(model.mesh.nodes,
                                  [](const Node& node) { return node.position.z() < -2.999; }),
            1);
  EXPECT_THAT(remarks(), testing::Not(HasSubstr("left out")));
}

TEST_F(GdfFiles, CurvatureDividesASlenderPatchMoreFinely) {
  // A quarter of a pile of radius 1 and length 1,000: a cubic within 0.03 % of the circle.
  std::string pile = "1 1\n2 4\n0 0 1 1\n0 0 0 0 1 1 1 1\n";
  for (const char* plan : {"1 0", "1 0.55228", "0.55228 1", "0 1"}) {
    pile += fmt::format("{0} -1000\n{0} 0\n", plan);
  }
  // The sides of a polygon of 36 give two thirds of its prism's volume.
  const double prism = 1000 * 18 * std::sin(std::numbers::pi / 18);
  EXPECT_NEAR(measures_of(gdf(gdf_head("1 1") + pile)).volume, 2 * prism / 3, 1e-3 * prism);
}

TEST_F(GdfFiles, BadPatchesAreRefused) {
  expect_gdf_refusals(
      {{gdf_head("2 -1") + "2\n1 0.5\n0\n", "a.gdf:4: IGDEF is -1"},
       {gdf_head("2 2"), "a.gdf:4: IGDEF is 2"},
       {gdf_head("0 1"), "no patch has an area"},
       {gdf_head("2 1") + quarter_bowl, "ends where an integer for NUG of patch 2"},
       {gdf_head("1 1") + quarter_bowl + quarter_bowl, "a.gdf:22: numbers follow the 1 patches"},
       {gdf_head("1 1") + "1 1\n1 2\n", "a.gdf:6: KUG of patch 1 is 1"},
       {gdf_head("1 1") + "1 1\n2 2\n0 1 0 1\n", "a.gdf:7: the 4 knots of patch 1"},
       {gdf_head("1 0") + "0 0 0 1 1 0 1 0 0 0 1 0", "sides of patch 1 cross"},
       {gdf_head("1 0") + "0 0 0 1e9 0 0 1e9 1e-9 0 0 1e-9 0", "more than 1000000 panels"}});
}

}  // namespace
}  // namespace wetmodes
