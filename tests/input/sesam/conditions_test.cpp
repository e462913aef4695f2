#include "input/sesam/sesam_files.hpp"

namespace wetmodes {
namespace {

using SesamConditions = SesamFile;

TEST_F(SesamConditions, FixedPrescribedAndMissingDofsAreHeld) {
  const Model model = read_sesam(sesam_panel + R"(
BNBCD 1 6 1 1 2 0 0 0
BNBCD 2 6 4 4 4 0 0 1
GNODE 15 5 3 135
GCOORD 5 9 9 9
BNBCD 5 3 0 1 0)");
  EXPECT_EQ(supports_of(model), "11:123 12:6 15:2346");
  EXPECT_THAT(remarks(), HasSubstr("the supernodes 12 are left free"));
}

TEST_F(SesamConditions, ARigidArmInSinglePrecisionBecomesExact) {
  // Node 3 lies at (2, 1, 0) from node 1, so that w = w1 + rx - 2 ry.
  const Model model = read_sesam(sesam_panel + R"(
BNBCD 1 6 4 4 4 4 4 4
BNBCD 3 6 0 0 3 3 0 0
BLDEP 3 1 2 4 3 3 1 0 3 4 1 0 3 5 -2.0000002 0 4 4 1 0)");
  ASSERT_EQ(model.rigid_elements.size(), 1);
  EXPECT_EQ(dofs_of(model, model.rigid_elements[0].independent), "11:123456");
  EXPECT_EQ(dofs_of(model, model.rigid_elements[0].dependent), "13:34");
  EXPECT_EQ(remarks(), "");
}

TEST_F(SesamConditions, TheRecordsOfOneNodeMakeOneEquation) {
  const Model model = read_sesam(sesam_panel + "BLDEP 3 1 1 1 2 2 0.25\nBLDEP 3 2 1 1 2 3 0.75");
  ASSERT_EQ(model.constraints.size(), 1);
  const std::vector<LinearConstraint::Term> terms{{{2, 1}, 1}, {{0, 1}, -0.25}, {{1, 2}, -0.75}};
  EXPECT_EQ(model.constraints[0].terms, terms);
}

TEST_F(SesamConditions, FaultySupportsAreNamed) {
  expect_sesam_errors(sesam_panel,
                      {{"BNBCD 3 6 3 0 0 0 0 0", "node 13 has code 3, but no BLDEP"},
                       {"BNBCD 3 6 7 0 0 0 0 0", "has the code 7"},
                       {"BNBCD 3 6 1 1", "ends before its last value"},
                       {"BLDEP 3 1 1 999999999 1 1 1", "NDEP is 999999999"},
                       {"BNDOF 3 7 0\n" + sesam_turn, "other axes for a node's rotations"},
                       {"BNDOF 3 8 8\nBNTRCOS 8 1 0 0 0 1 0 0 0 -1", "right-handed axes"}});
}

TEST_F(SesamConditions, LoadsFormCasesWithTheirNames) {
  const Model model = read_sesam(sesam_panel + R"(
TDLOAD 4 5 105 0
'Cargo
BNLOAD 5 0 0 0 3 6 1 2 3 4 5 6
BGRAV 5 0 0 0 0 0 -9.81
BNBCD 4 6 0 0 2 0 0 0
BNDISPL 8 1 0 0 4 6 0 0 0.5 0 0 0
BEUSLO 9 3 0 0 1 1 0 2 1)",
                                 Purpose::statics);
  ASSERT_EQ(model.load_cases.size(), 2);
  const LoadCase& cargo = model.load_cases[0];
  EXPECT_EQ(cargo.id, 5);
  EXPECT_EQ(cargo.title, "Cargo");
  EXPECT_EQ(cargo.gravity, Vec3(0, 0, -9.81));
  EXPECT_EQ(cargo.node_loads.at(0).node, 2);
  EXPECT_EQ(cargo.node_loads[0].load, Vec6(1, 2, 3, 4, 5, 6));
  EXPECT_EQ(model.load_cases[1].motions.at(0).freedom, (Dof{3, 2}));
  EXPECT_EQ(model.load_cases[1].motions[0].value, 0.5);
}

TEST_F(SesamConditions, ElementLoadsKeepTheirShapes) {
  const LoadCase loads = read_sesam(sesam_panel + R"(
BEUSLO 1 1 0 0 1 4 0 2 1 2 3 4
BEUSLO 1 2 0 0 1 12 0 2 0 5 0 0 6 0 0 7 0 0 8 0
BELOAD1 1 1 0 1 2 0.5 1 6 0 0 0 10 0 20 30
BELLO2 1 1 0 0 1 6 0 3 0 0 0 0 0 0 9)",
                                    Purpose::statics)
                             .load_cases.at(0);
  ASSERT_EQ(loads.pressures.size(), 2);
  EXPECT_THAT(loads.pressures[0].at_corners, testing::ElementsAre(1, 2, 3, 4));
  EXPECT_FALSE(loads.pressures[0].direction);
  EXPECT_THAT(loads.pressures[1].at_corners, testing::ElementsAre(5, 6, 7, 8));
  EXPECT_EQ(loads.pressures[1].direction, Vec3(0, 1, 0));

  const SpanLoad& span = loads.beam_loads.at(0).spans.at(0);
  EXPECT_THAT(span.places, testing::ElementsAre(0.25, 0.5));
  EXPECT_EQ(span.loads[1], Vec6(0, 20, 30, 0, 0, 0));

  // A triangle of 9 over a length of 2 puts a third of itself on its low end.
  ASSERT_EQ(loads.node_loads.size(), 2);
  EXPECT_EQ(loads.node_loads[1].node, 3);
  EXPECT_DOUBLE_EQ(loads.node_loads[0].load[2], 3);
  EXPECT_DOUBLE_EQ(loads.node_loads[1].load[2], 6);
}

TEST_F(SesamConditions, AResultFileCountsTheWeightOfABeamOnce) {
  const std::string model =
      sesam_panel + "BGRAV 1 0 0 0 0 0 -10\nBELOAD1 1 1 0 1 2 0 0 6 0 0 0 5 0 0 5\n";
  const std::string weight = "BELOAD1 1 1 0 0 2 0 0 6 0 0 0 -800 0 0 -800\n";
  const std::string results = "RSUMLOAD 9 1 0 0\n";
  const auto spans_of = [&](const std::string& file) {
    return read_sesam(file, Purpose::statics).load_cases.at(0).beam_loads.at(0).spans;
  };

  EXPECT_EQ(spans_of(model + weight).size(), 2);
  const auto spans = spans_of(model + weight + results);
  ASSERT_EQ(spans.size(), 1);
  EXPECT_EQ(spans[0].loads[0][2], 5);
  EXPECT_THAT(sesam_error(model + results, Purpose::statics),
              HasSubstr("use the model's .FEM file"));
}

TEST_F(SesamConditions, UnsupportedLoadsStopOnlyStatics) {
  const std::string file = sesam_panel + "BNTEMP 1 1 0 0 1 1 20\nBNLOAD 1 0 1 0 3 1 5 5\n";
  const std::string message = sesam_error(file, Purpose::statics);
  EXPECT_THAT(message, HasSubstr("BNTEMP: this kind of load"));
  EXPECT_THAT(message, HasSubstr("BNLOAD: a load with a phase shift"));

  read_sesam(file);
  EXPECT_THAT(remarks(), HasSubstr("BNLOAD (1), BNTEMP (1)"));
  EXPECT_TRUE(read_sesam(file, Purpose::check).load_cases.empty());
  EXPECT_THAT(remarks(), HasSubstr("wetmodes static would refuse"));
}

TEST_F(SesamConditions, FaultyLoadsAreNamed) {
  expect_sesam_errors(sesam_panel,
                      {{"BNDISPL 1 1 0 0 4 1 0.5", "give that the code 2 in BNBCD"},
                       {"BEUSLO 1 1 0 0 1 3 0 2 1 2 3", "one value for each node"},
                       {"BEUSLO 1 1 0 0 2 2 0 2 1 2", "a pressure on other elements than shells"},
                       {"BELOAD1 1 1 0 0 2 1.5 1 2 0 1 1", "leave nothing of the beam's length"}},
                      Purpose::statics);
}

TEST_F(SesamConditions, ACaseNamesSetsAndPropertiesHaveNames) {
  folder.write("T1.FEM", sesam_text(sesam_panel + R"(
TDMATER 4 3 104 0
'S355
TDSECT 4 2 108 105
'L 200x90
'Rolled
TDSETNAM 4 1 109 0
'Keel line
GSETMEMB 6 1 1 2 0 2
GSETMEMB 6 2 1 1 0 4
IEND 0)"));
  const auto path = folder.write("case.toml", R"(mesh = "T1.FEM"
[[support]]
nodes = ["Keel line", "set 2"]
fix = "123"
)");
  const Model model = read_case(path).model;
  EXPECT_EQ(supports_of(model), "11:123 12:123 14:123");
  const std::map<Id, std::string> names{{1003, "thickness 0.01, S355"}, {2003, "L 200x90, S355"}};
  EXPECT_EQ(model.property_names, names);
}

TEST_F(SesamConditions, AThicknessAndABeamSectionOfOneNumberGiveTwoProperties) {
  const Mesh mesh = read_sesam(sesam_panel + "GELTH 2 0.5").mesh;
  EXPECT_EQ(mesh.beam_sections.at(0).id, 1002003);
}

}  // namespace
}  // namespace wetmodes
