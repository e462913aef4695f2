#include "input/reading.hpp"

namespace wetmodes {
namespace {

using DeckControl = Reading;

const std::string two_sets_each = strip +
                                  "SPC1,1,1,1\nSPC,2,2,2\nEIGRL,1,,,11\nEIGRL,2,,,12\n"
                                  "ELIST,1,1\nMFLUID,1,,,1.,1\nMFLUID,2,,,2.,1\n";

std::string with_control(const std::string& commands, const std::string& cards = two_sets_each) {
  return "SOL 103\nCEND\n" + commands + "\nBEGIN BULK\n" + cards;
}

TEST_F(DeckControl, MassIsLumpedUnlessCoupmassIsPositive) {
  for (const std::string card : {"", "PARAM,COUPMASS,-1", "PARAM,COUPMASS,0"}) {
    EXPECT_EQ(read(strip + card).structure.mass_form, MassForm::lumped) << card;
  }
  EXPECT_EQ(read(strip + "param,coupmass,2").structure.mass_form, MassForm::consistent);
}

TEST_F(DeckControl, AutospcIsOnUnlessTurnedOff) {
  EXPECT_TRUE(read(strip).structure.remove_loose_freedoms);
  EXPECT_TRUE(read(strip + "PARAM,AUTOSPC,YES").structure.remove_loose_freedoms);
  EXPECT_FALSE(read(strip + "PARAM,AUTOSPC,no").structure.remove_loose_freedoms);
  EXPECT_FALSE(read(with_control("AUTOSPC(NOPRINT) = NO")).structure.remove_loose_freedoms);
}

TEST_F(DeckControl, WtmassScalesEveryMassOnceAndNoStiffness) {
  const Model model = read(
      "GRID,1\nGRID,2,,1.\nGRID,3,,,1.\nMAT1,1,8.,,0.,2.\nPSHELL,1,1,2.,,,,,6.\nCTRIA3,1,1,1,2,3\n"
      "PBAR,2,1,1.,,,,8.\nPROD,3,1,1.,,,10.\nCONM2,4,1,,12.\n,14.\n"
      "ELIST,1,1\nMFLUID,1,,,16.,1\nPARAM,WTMASS,.5\nPARAM,WTMASS,5.-1");
  const Mesh& mesh = model.mesh;
  EXPECT_EQ((std::array{mesh.beam_sections.at(0).material.density, mesh.shell_sections.at(0).mass,
                        mesh.shell_sections[0].non_structural_mass,
                        mesh.beam_sections[0].non_structural_mass,
                        mesh.rod_sections.at(0).non_structural_mass, mesh.masses.at(0).matrix(0, 0),
                        mesh.masses[0].matrix(3, 3), model.fluids.at(0).density}),
            (std::array<double, 8>{1, 2, 3, 4, 5, 6, 7, 8}));
  EXPECT_EQ(mesh.shell_sections[0].membrane(0, 0), 16);
}

TEST_F(DeckControl, AParameterInTheCaseControlReplacesTheBulkDatas) {
  const Model model = read(with_control("PARAM WTMASS 2.", strip + "PARAM,WTMASS,3."));
  EXPECT_DOUBLE_EQ(model.mesh.shell_sections.at(0).mass, 160);
}

TEST_F(DeckControl, AMethodGivesTheNumberOfModesAndTheirBounds) {
  constexpr int all = ModesSettings::all;
  const std::vector<std::pair<std::string, Vec3>> rows{{"", {10, 0, 0}},
                                                       {"EIGRL,1", {1, 0, 0}},
                                                       {"EIGRL,1,,,26,0,7,,MASS", {26, 0, 0}},
                                                       {"EIGRL,1,-1.,,5", {5, 0, 0}},
                                                       {"EIGRL,1,2.", {1, 2, 0}},
                                                       {"EIGRL,1,2.,9.", {all, 2, 9}},
                                                       {"EIGRL,1,,9.,4", {4, 0, 9}},
                                                       {"EIGR,1,,,,,4\nEIGRL,1,,,7", {7, 0, 0}},
                                                       {"EIGR,1,LAN,2.,9.,,4", {4, 2, 9}},
                                                       {"EIGR,1,AHOU,2.,9.,,4", {4, 0, 0}},
                                                       {"EIGR,1,MGIV,2.,9.", {all, 2, 9}},
                                                       {"EIGR,1,INV,0.,9.,2", {6, 0, 9}}};
  for (const auto& [card, expected] : rows) {
    const auto modes = read(strip + card).modes;
    EXPECT_EQ(Vec3(modes.count, modes.lowest_hz, modes.highest_hz.value_or(0)), expected) << card;
  }
}

TEST_F(DeckControl, CommandsSelectTheirSetsHoweverTheyAreWritten) {
  for (const auto* commands : {
           "SPC = 2\nMETHOD = 2\nMFLUID = 2",
           "spc=2\n  meth(structure) 2\nMFLU = 2 $ sea\nMETHOD(FLUID) = 1",
           "SPC = 1\nMFLUID = 2\nSUBCASE 1\nSPC = 2\nMETHOD = 2",
           "SUBCASE 1\nSPC = 1\nLOAD = 1\nSUBCASE 2\nSPC = 2\nMETHOD = 2\nMFLUID = 2",
           "SET 1 = 1, 2,\n 3 THRU 9\nSPC = 2\nLABEL = a,\nMETHOD = 2\nMFLUID = 2",
           "SPC = 2\nMETHOD = 2\nMFLUID = 2\nOUTPUT(PLOT)\nFIND SCALE",
       }) {
    SCOPED_TRACE(commands);
    const Model model = read(with_control(commands));
    EXPECT_EQ(supports_of(model), "2:2");
    EXPECT_EQ(model.modes.count, 12);
    ASSERT_EQ(model.fluids.size(), 1);
    EXPECT_EQ(model.fluids[0].density, 2);
  }
}

TEST_F(DeckControl, SetsThatNothingSelectsAreLeftOutWithANote) {
  const Model model = read(with_control("TITLE = Free, and dry"));
  EXPECT_EQ(model.title, "Free, and dry");
  EXPECT_TRUE(model.supports.empty());
  EXPECT_TRUE(model.fluids.empty());
  EXPECT_THAT(remarks(), HasSubstr("no \"MFLUID =\" in the case control selects it"));
}

TEST_F(DeckControl, HarmlessEntriesAreCountedInOneNote) {
  read(with_control("DISPLACEMENTS(PLOT) = ALL\nSTRESSES = ALL\nSPCF = ALL",
                    strip + "FORCE,1\nFORCE,2\nPARAM,AUTOSPCR,YES\nPARAM,CK1,1.\nPARAM,NOVEL,1"));
  const auto text = remarks();
  EXPECT_THAT(text, HasSubstr("DISPLACEMENT (1), FORCE (2), PARAM AUTOSPCR (1), PARAM CK1 (1), "
                              "SPCFORCES (1), STRESS (1)"));
  EXPECT_THAT(text, HasSubstr("PARAM NOVEL: this parameter is unknown"));
}

TEST_F(DeckControl, UnsupportedEntriesAreListedInOneError) {
  const auto error =
      error_of(with_control("BCSET = 1", "CGAP,1\nCGAP,2\nGIRD,1\nPARAM,CM1,2.\nBEGIN MODULE=1"));
  for (const auto* entry :
       {":3: case control BCSET", ":5: CGAP (2 times)",
        ":7: GIRD, an unknown card; did you mean GRID?", ":8: PARAM CM1", ":9: BEGIN MODULE=1"}) {
    EXPECT_THAT(error, HasSubstr(entry));
  }
}

TEST_F(DeckControl, AFaultyPropertyIsRefusedOnlyIfAnElementUsesIt) {
  const auto faulty = strip + "MAT1,2,1.,,.6\nPSHELL,2,2,.1\n";
  EXPECT_EQ(read(faulty).mesh.shells.size(), 4);
  EXPECT_THAT(remarks(), HasSubstr("NU is .6"));
  EXPECT_THAT(error_of(faulty + "CTRIA3,9,2,1,2,11"), HasSubstr("NU is .6"));
}

TEST_F(DeckControl, MistakesInSettingsAreRefused) {
  expect_refusals(strip, {
                             {"PARAM,WTMASS,0.", "must be positive"},
                             {"PARAM,WTMAS,.1", "did you mean WTMASS?"},
                             {"PARAM,WTMASS,1.\nPARAM,WTMASS,2.", "keep one"},
                             {"PARAM,COUPMASS,YES", "must be a finite number"},
                             {"PARAM,AUTOSPC,1", "must be YES or NO"},
                             {"EIGRL,1,,,0", "ND is \"0\""},
                             {"EIGRL,1,60.,50.", "V2 must be positive and above V1"},
                             {"EIGR,1,10.", "METHOD is"},
                             {"SPC1,1,1,1\nSPC1,2,1,1", "no case control chooses"},
                         });
  expect_refusals(
      "", {
              {with_control("SPC = 3"), ":3: SPC = 3 selects a set that is not in the deck"},
              {with_control("SPC = ALL"), ":3: SPC must be given a set's id"},
              {with_control("MFLIUD = 1"), "did you mean MFLUID?"},
              {with_control("METHOD = 1\nSUBCASE 1\nSUBCASE 2\nSPC = 1"),
               ":6: SPC = 1 does not hold in every subcase"},
              {with_control("TEMP(MAT) = 1", strip + "MATT1,1,1"), "MATT1, with a TEMPERATURE"},
          });
}

}  // namespace
}  // namespace wetmodes
