#include "input/reading.hpp"

namespace wetmodes {
namespace {

/// The strip, with beam 7 of length 5 along (0.6, 0.8, 0), and rod 8 of length 2.
const std::string loaded_parts =
    strip + three_systems +
    "GRID,20,,3.,4.\nSPOINT,30\nMAT1,2,1.,,0.,,.5,10.\nPBAR,7,2,1.\nCBAR,7,7,1,20,0.,0.,1.\n"
    "CONROD,8,1,3,2,1.\n";

class LoadCards : public Reading {
 protected:
  static std::string deck_of(const std::string& commands, const std::string& cards) {
    return "CEND\n" + commands + "\nBEGIN BULK\n" + loaded_parts + cards;
  }

  LoadCase load_case(const std::string& cards, const std::string& commands = "LOAD = 1") const {
    return read_for(Purpose::statics, deck_of(commands, cards)).load_cases.at(0);
  }

  static Vec6 total(const LoadCase& loads) {
    Vec6 sum = Vec6::Zero();
    for (const auto& load : loads.node_loads) {
      sum += load.load;
    }
    return sum;
  }
};

TEST_F(LoadCards, NodeLoadsAreTurnedToTheBasicAxesAndScaled) {
  const std::vector<std::pair<std::string, Vec6>> rows{
      {"FORCE,1,11,,2.,1.,2.,3.", {2, 4, 6, 0, 0, 0}},
      {"FORCE,1,11,2,2.,1.,2.,3.", {-4, 2, 6, 0, 0, 0}},
      {"MOMENT,1,11,1,2.,1.,2.,3.", {0, 0, 0, 6, 2, 4}},
      {"FORCE1,1,2,5.,1,20", {3, 4, 0, 0, 0, 0}},
      {"MOMENT1,1,2,5.,20,1", {0, 0, 0, -3, -4, 0}},
      {"FORCE2,1,2,5.,1,3,1,20", {0, 0, 5, 0, 0, 0}},
      {"MOMENT2,1,2,5.,1,20,1,3", {0, 0, 0, 0, 0, -5}},
      {"SLOAD,1,30,2.,30,3.", {5, 0, 0, 0, 0, 0}},
      {"PLOAD,1,4.,1,3,11", {0, 0, 4, 0, 0, 0}},
      {"PLOAD,1,4.,1,11,12,3", {0, 0, -6, 0, 0, 0}},
      {"LOAD,1,2.,3.,2,-1.,3\nFORCE,2,1,,1.,1.\nLOAD,3,5.,1.,2,1.,4\nFORCE,4,1,,1.,,1.",
       {-4, -10, 0, 0, 0, 0}},
  };
  for (const auto& [cards, expected] : rows) {
    EXPECT_TRUE(same_values(total(load_case(cards)), expected)) << cards;
  }
  EXPECT_TRUE(
      same_values(load_case("LOAD,1,2.,1.,2\nGRAV,2,1,3.,0.,-2.").gravity, Vec3(0, 0, -12)));
}

TEST_F(LoadCards, PressuresReachEveryShellOfARange) {
  const auto pressures =
      load_case("PLOAD2,1,3.,2,THRU,5\nPLOAD4,1,1,1.,2.,,4.\n,1,0.,0.,2.\nPLOAD4,1,3,7.,,,,THRU,9")
          .pressures;
  ASSERT_EQ(pressures.size(), 5);
  EXPECT_EQ(pressures[1].shell, 2);
  EXPECT_THAT(pressures[1].at_corners, testing::Each(3));
  EXPECT_THAT(pressures[2].at_corners, testing::ElementsAre(1, 2, 1, 4));
  EXPECT_TRUE(same_values(pressures[2].direction.value(), Vec3(1, 0, 0)));
  EXPECT_THAT(pressures[4].at_corners, testing::Each(7));
  EXPECT_FALSE(pressures[4].direction);
}

TEST_F(LoadCards, APload1IsPlacedAndProjectedAsItsScaleSays) {
  const std::vector<std::tuple<std::string, Vec2, Vec6, double>> rows{
      {"FY,FR,.2,1.,.6,2.", {0.2, 0.6}, {0, 1, 0, 0, 0, 0}, 2},
      {"FY,LEPR,1.,1.,5.0001,2.", {0.2, 1}, {0, 0.6, 0, 0, 0, 0}, 2},
      {"FX,FRPR,.5,1.", {0.5, 0.5}, {1, 0, 0, 0, 0, 0}, 1},
      {"FZE,FRPR,0.,1.,1.,3.", {0, 1}, {0.8, -0.6, 0, 0, 0, 0}, 3},
      {"MXE,LE,2.,5.,2.", {0.4, 0.4}, {0, 0, 0, 3, 4, 0}, 1},
      {"MZ,FR,0.,1.,1.,0.", {0, 1}, {0, 0, 0, 0, 0, 1}, 0},
  };
  for (const auto& [fields, places, first, growth] : rows) {
    SCOPED_TRACE(fields);
    const SpanLoad span = load_case("PLOAD1,1,7," + fields).beam_loads.at(0).spans.at(0);
    EXPECT_TRUE(same_values(Vec2(span.places[0], span.places[1]), places));
    EXPECT_TRUE(same_values(span.loads[0], first));
    EXPECT_TRUE(same_values(span.loads[1], growth * first));
  }
}

TEST_F(LoadCards, DeformationsAndTemperaturesAddUpToImposedStrains) {
  const auto loads = load_case("DEFORM,1,7,5.,8,4.\nTEMPRB,2,7,12.,16.,2.,4.,6.,8.\n,9.\n,8",
                               "DEFORM = 1\nTEMP(LOAD) = 2");
  EXPECT_TRUE(same_values(loads.beam_loads.at(0).strains[0], Vec3(2, 1, 3)));
  EXPECT_TRUE(same_values(loads.beam_loads.at(0).strains[1], Vec3(4, 2, 4)));
  EXPECT_DOUBLE_EQ(loads.rod_strains.at(0), 4);
}

const std::string differing_subcases =
    "SPC = 1\nLOAD = 1\nMFLUID = 1\nMETHOD = 1\nSUBCASE 10\nSUBTITLE = Hog\nSUBCASE 20\nLOAD = 2\n"
    "SUBCOM 30\nSUBSEQ = 2.,\n-1.\nSUBCASE 40\nSPC = 2\nMPC = 1";
const std::string their_sets =
    "GRID,21,,,,,,6\nSPC,1,1,12,.5\nSPC1,2,3,2\nMPC,1,3,1,1.\nFORCE,1,4,,1.,1.\nSPCD,2,1,2,3.\n"
    "LOAD,2,1.,5.,1\nELIST,1,1\nMFLUID,1,,,1.,1\nEIGRL,1,,,3\nRFORCE,9";

TEST_F(LoadCards, EachSubcaseHasItsOwnConstraintsAndASubcomAddsThemUp) {
  const Model model = read_for(Purpose::statics, deck_of(differing_subcases, their_sets));
  EXPECT_EQ(supports_of(model), "21:6");
  EXPECT_EQ(model.fluids.size(), 1);
  EXPECT_TRUE(model.constraints.empty());

  std::vector<std::string> found;
  for (const auto& loads : model.load_cases) {
    found.push_back(fmt::format("{}{}, {}, {} MPC, force {:g}", loads.id, loads.title,
                                dofs_of(model, loads.supports), loads.constraints.size(),
                                total(loads)[0]));
    for (const auto& motion : loads.motions) {
      found.back() += fmt::format(", {:g}", motion.value);
    }
  }
  EXPECT_THAT(
      found, testing::ElementsAre("10Hog, 1:12, 0 MPC, force 1, 0.5, 0.5",
                                  "20, 1:12, 0 MPC, force 5, 0.5, 3",
                                  "30, 1:12, 0 MPC, force -3, 0.5, -2", "40, 2:3, 1 MPC, force 1"));
}

TEST_F(LoadCards, ACheckTakesWhateverStaticsOrModesTake) {
  const Model statics = read_for(Purpose::check, deck_of(differing_subcases, their_sets));
  EXPECT_EQ(statics.load_cases.size(), 4);
  EXPECT_EQ(statics.modes.count, 3);

  for (const std::string loads : {"", "\nLOAD = 9"}) {
    const Model modes =
        read_for(Purpose::check, deck_of("SPC = 2\nMETHOD = 1" + loads, their_sets));
    EXPECT_EQ(supports_of(modes), "2:3 21:6");
    EXPECT_TRUE(modes.load_cases.empty());
  }
  EXPECT_THAT(remarks(), HasSubstr("RFORCE 9: statics would refuse"));
}

TEST_F(LoadCards, InertiaReliefFollowsTheParameterOfItsSubcase) {
  const Model model = read_for(
      Purpose::statics, deck_of("SUBCASE 1\nSUPORT1 = 4\nPARAM,INREL,-1\nSUBCASE 2\nSUBCASE 3\n"
                                "PARAM,INREL,0",
                                "PARAM,INREL,-2\nSUPORT1,4,1,123,2,23,11,3"));
  const auto& cases = model.load_cases;
  EXPECT_EQ(dofs_of(model, cases.at(0).relief_reference), "1:123 2:23 11:3");
  EXPECT_TRUE(cases[0].inertia_relief && cases.at(1).inertia_relief);
  EXPECT_FALSE(cases.at(2).inertia_relief);
  EXPECT_EQ(load_case("PARAM,INREL,-1\nSUPORT,1,123456", "").relief_reference.size(), 1);
}

TEST_F(LoadCards, ASuportWithoutInertiaReliefHoldsItsDofsWithAWarning) {
  const Model model = read_for(Purpose::statics, deck_of("SPC = 1", "SUPORT,1,12,2,3\nSPC,1,1,6"));
  const LoadCase& loads = model.load_cases.at(0);
  EXPECT_EQ(dofs_of(model, loads.supports), "1:126 2:3");
  EXPECT_TRUE(!loads.inertia_relief && loads.relief_reference.empty());
  EXPECT_THAT(remarks(), HasSubstr("a SUPORT acts as an SPC"));
}

TEST_F(LoadCards, SelectedLoadsThatAreNotSupportedJoinTheOneError) {
  const auto error = message_of([&] {
    load_case("LOAD,1,1.,1.,2\nRFORCE,2\nACCEL,3\nTEMPP3,4,1\nCGAP,9", "LOAD = 1\nTEMP = 4");
  });
  for (const auto* entry : {"RFORCE, which LOAD selects", "TEMPP3, which TEMPERATURE", "CGAP"}) {
    EXPECT_THAT(error, HasSubstr(entry));
  }
  EXPECT_THAT(error, testing::Not(HasSubstr("ACCEL")));
}

TEST_F(LoadCards, MistakesAreRefusedWithCardAndField) {
  expect_refusals(loaded_parts,
                  {
                      {"FORCE1,1,1,1.,2,2", "give no direction"},
                      {"GRAV,1,2,1.,1.", "must name a rectangular"},
                      {"PLOAD1,1,8,FX,FR,0.,1.", "EID refers to beam 8"},
                      {"PLOAD1,1,7,FW,FR,0.,1.", "TYPE must be"},
                      {"PLOAD1,1,7,FX,LE,0.,1.,6.,1.", "X2 lies beyond the beam's end"},
                      {"PLOAD1,1,7,FX,FR,.5,1.,.2,1.", "X2 must not lie before X1"},
                      {"PLOAD4,1,7,1.", "EID refers to shell or solid 7"},
                      {"PLOAD4,1,1,1.\n,,,,,LINE", "edge are not supported"},
                      {"DEFORM,1,1,1.", "no beam or rod"},
                      {"TEMPRB,1,7\nTEMPRB,1,7", "two temperatures"},
                      {"SPCD,1,1,1,1.", "is free in subcase 1"},
                      {"LOAD,1,1.,1.,1", "circular reference"},
                      {"LOAD,1,1.,1.,2\nGRAV,1\nGRAV,2", "other loads have the same id"},
                      {"PARAM,INREL,-1", "needs a SUPORT"},
                  },
                  Purpose::statics);
  expect_refusals("",
                  {
                      {deck_of("LOAD = 3", ""), ":2: LOAD = 3 selects a set that is not"},
                      {deck_of("LOADSET = 3", ""), ":2: case control LOADSET"},
                      {deck_of("SUBCASE 1\nSUBCASE 1", ""), ":3: SUBCASE needs an id of its own"},
                      {deck_of("SUBCASE 1\nSUBCOM 2", ""), ":3: a SUBCOM needs a SUBSEQ"},
                      {deck_of(differing_subcases + "\nSUBCOM 50\nSUBSEQ = 1., 1.", their_sets),
                       "differ in SPC"},
                  },
                  Purpose::statics);
}

}  // namespace
}  // namespace wetmodes
