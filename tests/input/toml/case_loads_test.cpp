#include "input/reading.hpp"

namespace wetmodes {
namespace {

/// Beam 7 runs along y with its own y along z.
const std::string loadable_strip = strip +
                                   "PBAR,2,1,1.,1.,1.,1.\nCBAR,7,2,1,11,0.,0.,1.\n"
                                   "PROD,3,1,1.\nCROD,8,3,2,13\n";

class CaseLoads : public Reading {
 protected:
  Case read_loads(const std::string& keys, const std::string& deck = loadable_strip) const {
    folder.write("deck.bdf", deck);
    return read_case(folder.write("case.toml", "mesh = 'deck.bdf'\n" + keys), {}, Purpose::statics);
  }
};

const std::string every_load = R"(
[[fluid]]
density = 1
waterline = 1
wet_front = "all"
[[load_case]]
title = "Still water"
gravity = [0, 0, -9.81]
still_water = true
inertia_relief = true
[[load_case]]
id = 7
node_load = [{ nodes = [2, "2:3"], force = [1, 2, 3], moment = [4, 5, 6] }]
pressure = [{ shells = 5, value = 2 }, { shells = 6, value = -3, direction = [0, 4, 0] }]
line_load = [{ beams = 7, force = [0, 0, 1], end_force = [0, 0, 2], from = 0.25, to = 0.5 }]
point_load = [{ beams = 7, at = 0.5, force = [1, 2, 3], moment = [1, 0, 0], axes = "beam" }]
strain = [{ beams = 7, rods = 8, axial = 1e-3 }, { beams = 7, curvature = [0.1, 0.2] }]
[[load_case.displacement]]
nodes = 4
components = "13"
value = 0.30000000000000004
[[load_case]]
)";

TEST_F(CaseLoads, EveryKindReachesTheModelAlsoFromTheResolvedCase) {
  const Case first = read_loads(every_load);
  const ScratchFolder elsewhere;
  const Case second = read_case(elsewhere.write("a.toml", first.resolved), {}, Purpose::statics);
  EXPECT_EQ(second.resolved, first.resolved);

  for (const Model& model : {first.model, second.model}) {
    ASSERT_EQ(model.load_cases.size(), 3);
    const LoadCase& afloat = model.load_cases[0];
    EXPECT_EQ(afloat.id, 1);
    EXPECT_EQ(afloat.title, "Still water");
    EXPECT_EQ(afloat.gravity, Vec3(0, 0, -9.81));
    EXPECT_TRUE(afloat.still_water && afloat.inertia_relief);
    EXPECT_EQ(model.load_cases[2].id, 8);

    const LoadCase& loads = model.load_cases[1];
    EXPECT_FALSE(loads.still_water || loads.inertia_relief);
    ASSERT_EQ(loads.node_loads.size(), 2);
    EXPECT_EQ(model.mesh.nodes[loads.node_loads[1].node].id, 3);
    EXPECT_EQ(loads.node_loads[1].load, Vec6(1, 2, 3, 4, 5, 6));
    EXPECT_FALSE(loads.pressures.at(0).direction);
    EXPECT_EQ(loads.pressures.at(1).direction, Vec3(0, 1, 0));
    EXPECT_THAT(loads.pressures[1].at_corners, testing::Each(-3));

    const BeamLoading& beam = loads.beam_loads.at(0);
    EXPECT_EQ(beam.spans.at(0).places, (std::array{0.25, 0.5}));
    EXPECT_EQ(beam.spans[0].loads[1], 2 * beam.spans[0].loads[0]);
    EXPECT_EQ(beam.spans.at(1).places, (std::array{0.5, 0.5}));
    EXPECT_EQ(beam.spans[1].loads[0], Vec6(3, 1, 2, 0, 1, 0));
    EXPECT_EQ(beam.strains[1], Vec3(1e-3, 0.1, 0.2));
    EXPECT_EQ(loads.rod_strains.at(0), 1e-3);

    EXPECT_EQ(loads.supports.at(0).fixed, Components(0b101));
    EXPECT_EQ(loads.motions.at(1).freedom.component, 2);
    EXPECT_EQ(loads.motions[1].value, 0.30000000000000004);
  }
}

TEST_F(CaseLoads, ADecksUnloadedSubcaseOnlyPassesOnHowItIsHeld) {
  const auto deck =
      "SPC = 1\nMPC = 2\nBEGIN BULK\n" + strip + "SPC1,1,123,1\nMPC,2,2,1,1.,3,1,-1.\n";
  const Model model = read_loads("[[load_case]]\nid = 4\n[[load_case]]", deck).model;

  ASSERT_EQ(model.load_cases.size(), 2);
  EXPECT_EQ(model.load_cases[0].id, 4);
  for (const LoadCase& loads : model.load_cases) {
    EXPECT_EQ(model.supports.size() + loads.supports.size(), 1);
    EXPECT_EQ(model.constraints.size() + loads.constraints.size(), 1);
  }
}

TEST_F(CaseLoads, ASubcasesIdAddsToItAndAnyOtherStartsUnloaded) {
  const auto deck = "SUBCASE 3\nLOAD = 1\nBEGIN BULK\n" + strip + "FORCE,1,2,,1.,1.,0.,0.\n";
  const Case first = read_loads(
      "[[load_case]]\nid = 3\nnode_load = [{ nodes = 3, force = [0, 1, 0] }]\n[[load_case]]", deck);
  const Case second = read_case(folder.write("a.toml", first.resolved), {}, Purpose::statics);

  for (const auto& cases : {first.model.load_cases, second.model.load_cases}) {
    ASSERT_EQ(cases.size(), 2);
    EXPECT_EQ(cases[0].node_loads.size(), 2);
    EXPECT_EQ(cases[1].id, 4);
    EXPECT_TRUE(cases[1].node_loads.empty());
  }
}

TEST_F(CaseLoads, ModesCheckThemButLeaveThemOut) {
  const Case read = read_with_case(loadable_strip, every_load);
  EXPECT_TRUE(read.model.load_cases.empty());
  EXPECT_THAT(read.resolved, HasSubstr("Still water"));
  EXPECT_THAT(case_error_of("[[load_case]]\ngravity = 9.81"), HasSubstr("a list of 3 numbers"));
}

TEST_F(CaseLoads, MistakesAreRefused) {
  const std::string moved = "{ nodes = 1, components = '1', value = ";
  const std::vector<Refusal> refusals{
      {"[[load_case]]\nid = 1", ":3: load_case 1 is given twice"},
      {"still_water = true", "needs gravity"},
      {"node_load = [{ nodes = 1 }]", "load_case.node_load needs force or moment"},
      {"pressure = [{ shells = 7, value = 1 }]", "names shell element 7"},
      {"pressure = [{ shells = 1, value = 1, direction = [0, 0, 0] }]", "must be a direction"},
      {"line_load = [{ beams = 7, force = [1, 0, 0], from = 1 }]", "less than to"},
      {"point_load = [{ beams = 7, force = [1, 0, 0], at = 2 }]", "from 0 to 1"},
      {"strain = [{ rods = 8, curvature = [1, 0] }]", "do not bend"},
      {"strain = [{ axial = 1 }]", "needs the key beams"},
      {"displacement = [" + moved + "1 }, " + moved + "2 }]", "of node 1 a second value"},
  };
  for (const auto& refusal : refusals) {
    EXPECT_THAT(message_of([&] { read_loads("[[load_case]]\n" + refusal.input); }),
                HasSubstr(refusal.message));
  }
}

}  // namespace
}  // namespace wetmodes
