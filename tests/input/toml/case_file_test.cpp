#include "input/reading.hpp"

namespace wetmodes {
namespace {

using CaseFiles = Reading;

const std::string wet_strip = strip + "ELIST,1,1,-2\nMFLUID,1,,.5,1000.,1,,S,N\nPARAM,WTMASS,.1\n";

TEST_F(CaseFiles, SettingsDefaultToTheDecks) {
  const Model model =
      read_with_case(strip + "PARAM,COUPMASS,1\nPARAM,AUTOSPC,NO\nEIGRL,1,,,7\n", "").model;
  EXPECT_EQ(model.structure.mass_form, MassForm::consistent);
  EXPECT_FALSE(model.structure.remove_loose_freedoms);
  EXPECT_EQ(model.modes.count, 7);
}

TEST_F(CaseFiles, SettingsReplaceTheDecks) {
  const Model model = read_with_case(strip + "PARAM,COUPMASS,1\nEIGRL,1,,50.\n",
                                     "format = 1\ntitle = 'Strip'\n"
                                     "[structure]\nmass = 'lumped'\nauto_spc = false\n"
                                     "[modes]\ncount = 3\ntolerance = 1e-8\n")
                          .model;
  EXPECT_EQ(model.title, "Strip");
  EXPECT_EQ(model.structure.mass_form, MassForm::lumped);
  EXPECT_FALSE(model.structure.remove_loose_freedoms);
  EXPECT_EQ(model.modes.count, 3);
  EXPECT_EQ(model.modes.tolerance, 1e-8);
}

TEST_F(CaseFiles, ABandWithoutACountMeansAllItsModes) {
  const std::string band = "[modes]\nlowest_hz = 0.5\nhighest_hz = 20\n";
  const Case first = read_with_case(strip + "EIGRL,1,,,7\n", band);
  const Case second = read_case(folder.write("resolved.toml", first.resolved));
  for (const ModesSettings& modes : {first.model.modes, second.model.modes}) {
    EXPECT_EQ(modes.count, ModesSettings::all);
    EXPECT_EQ(modes.lowest_hz, 0.5);
    EXPECT_EQ(modes.highest_hz, 20.0);
  }

  const auto counted = read_with_case(strip, band + "count = 3").model.modes;
  EXPECT_EQ(counted.count, 3);
  EXPECT_EQ(counted.highest_hz, 20.0);

  const auto lowest = read_with_case(strip, band, {4, {}, {}}).model.modes;
  EXPECT_EQ(lowest.lowest_hz, 0);
  EXPECT_FALSE(lowest.highest_hz);
}

TEST_F(CaseFiles, SupportsAddToTheDecks) {
  const Model model = read_with_case(strip + "SPC1,1,1,1\n",
                                     "[[support]]\nnodes = [1, '4:11']\nfix = '3'\n"
                                     "[[support]]\nplane = { x = 3 }\nfix = '64'\n"
                                     "[[support]]\nplane = { x = 1, y = 1 }\nfix = '5'\n")
                          .model;
  EXPECT_EQ(supports_of(model), "1:13 4:346 11:3 12:5 14:46");
}

TEST_F(CaseFiles, APlaneSelectsTheSameNodesInAnyUnits) {
  for (const double unit : {1e-6, 1.0, 1e6}) {
    const auto deck =
        fmt::format("GRID,1,,{:e}\nGRID,2,,{:e}\nGRID,3,,{:e}\n", 1e-8 * unit, 1e-4 * unit, unit);
    EXPECT_EQ(supports_of(read_with_case(deck, "[[support]]\nplane.x = 0\nfix = '1'").model),
              "1:1");
  }
}

TEST_F(CaseFiles, APlaneLeavesOutScalarPoints) {
  const auto keys = "[[support]]\nplane.x = 0\nfix = '1'";
  EXPECT_EQ(supports_of(read_with_case(strip + "SPOINT,99\n", keys).model), "1:1 11:1");
}

TEST_F(CaseFiles, ANewNameAddsAFluidScaledByWtmass) {
  const Model model = read_with_case(wet_strip,
                                     "[[fluid]]\nname = 'sea'\ndensity = 1025\n"
                                     "mirrors = { x = 'symmetric', z = 'antisymmetric' }\n"
                                     "wet_front = ['2:5']\nwet_back = [1, 5]\nwet_both = [6]\n")
                          .model;
  const Fluid& sea = model.fluids.at(1);
  EXPECT_EQ(sea.name, "sea");
  EXPECT_DOUBLE_EQ(sea.density, 102.5);
  EXPECT_FALSE(sea.waterline);
  EXPECT_EQ(sea.mirrors, (std::array{Mirror::symmetric, Mirror::none, Mirror::antisymmetric}));
  EXPECT_EQ(faces_of(model, 1), "1:back 2:front 5:both 6:both");
}

TEST_F(CaseFiles, ADeckFluidsNameChangesOnlyTheKeysGiven) {
  const Model model =
      read_with_case(wet_strip, "[[fluid]]\nname = 'mfluid-1'\nwaterline = 2\nwet_front = [6]")
          .model;
  ASSERT_EQ(model.fluids.size(), 1);
  EXPECT_EQ(model.fluids[0].waterline, 2.0);
  EXPECT_DOUBLE_EQ(model.fluids[0].density, 100);
  EXPECT_EQ(model.fluids[0].mirrors[1], Mirror::symmetric);
  EXPECT_EQ(faces_of(model), "2:back 6:front");
}

TEST_F(CaseFiles, ARemovedFluidFreesItsSides) {
  const Model model = read_with_case(wet_strip,
                                     "[[fluid]]\ndensity = 1\nwet_both = 'all'\n"
                                     "[[fluid]]\nname = 'mfluid-1'\nenabled = false\n")
                          .model;
  ASSERT_EQ(model.fluids.size(), 1);
  EXPECT_EQ(faces_of(model), "1:both 2:both 5:both 6:both");
}

TEST_F(CaseFiles, OptionsWinOverBothFiles) {
  const Model model = read_with_case(wet_strip,
                                     "[modes]\ncount = 3\n"
                                     "[[fluid]]\nname = 'mfluid-1'\ndensity = 5\nwaterline = 5\n",
                                     {4, -1.5, 800.0})
                          .model;
  EXPECT_EQ(model.modes.count, 4);
  EXPECT_EQ(model.fluids.at(0).waterline, -1.5);
  EXPECT_DOUBLE_EQ(model.fluids.at(0).density, 80);
}

TEST_F(CaseFiles, FluidOptionsNeedExactlyOneFluidAndSoundValues) {
  EXPECT_THAT(error_of(strip, {{}, 1.0, {}}), HasSubstr("give --fluid-density too"));
  EXPECT_THAT(error_of(wet_strip + "ELIST,2,5\nMFLUID,1,,,1.,2", {{}, {}, 1.0}),
              HasSubstr("which of the model's 2 fluids"));
  EXPECT_THAT(error_of(wet_strip, {0, {}, {}}), HasSubstr("--modes is 0"));
  EXPECT_THAT(error_of(wet_strip, {{}, NAN, {}}), HasSubstr("--waterline is nan"));
  EXPECT_THAT(error_of(wet_strip, {{}, {}, -1.0}), HasSubstr("--fluid-density is -1"));
}

TEST_F(CaseFiles, TheResolvedCaseGivesTheSameModelFromAnotherFolder) {
  const auto deck = "TITLE = \"F\xE4hre\" a\\b\nMFLUID = 1\nSPC = 1\nBEGIN BULK\n" + wet_strip +
                    "SPC1,1,2,3\nELIST,2,5\nMFLUID,1,,,1.,2\nELIST,3,-5\nMFLUID,1,,3.,7.,3\n";
  const Case first = read_with_case(
      deck,
      "[structure]\nmass = 'consistent'\n[modes]\ntolerance = 1.2345678901234e-7\n"
      "[[support]]\nplane = { y = 0 }\nfix = '35'\n"
      "[[fluid]]\nname = 'mfluid-2'\nenabled = false\n"
      "[[fluid]]\nname = 'mfluid-3'\nwaterline = 'none'\nmirrors.z = 'symmetric'\n"
      "[[fluid]]\ndensity = 0.30000000000000004\nwaterline = -0.1\nwet_front = [5, 6]\n",
      {17, {}, {}});

  const ScratchFolder elsewhere;
  const Case second = read_case(elsewhere.write("resolved.toml", first.resolved));
  EXPECT_EQ(second.resolved, first.resolved);
  EXPECT_EQ(second.model.title, "\"F\xC3\xA4hre\" a\\b");
  EXPECT_EQ(second.model.modes.count, 17);
  EXPECT_EQ(second.model.modes.tolerance, 1.2345678901234e-7);
  EXPECT_EQ(second.model.structure.mass_form, MassForm::consistent);
  EXPECT_EQ(supports_of(second.model), "1:35 2:35 3:235 4:35");

  ASSERT_EQ(second.model.fluids.size(), 3);
  for (std::size_t fluid = 0; fluid < 3; ++fluid) {
    const Fluid& before = first.model.fluids.at(fluid);
    const Fluid& after = second.model.fluids.at(fluid);
    EXPECT_EQ(after.name, before.name);
    EXPECT_EQ(after.density, before.density);
    EXPECT_EQ(after.waterline, before.waterline);
    EXPECT_EQ(after.mirrors, before.mirrors);
    EXPECT_EQ(faces_of(second.model, fluid), faces_of(first.model, fluid));
  }
}

TEST_F(CaseFiles, ADeckGivenByARelativePathResolvesToAnAbsoluteOne) {
  const auto deck = folder.write("deck.bdf", strip);
  EXPECT_THAT(read_case(std::filesystem::relative(deck)).resolved,
              HasSubstr("mesh = \"" + std::filesystem::canonical(deck).string()));
}

TEST_F(CaseFiles, MistakesAreRefusedWithLineAndKey) {
  const std::string fluid = "[[fluid]]\nname = 'a'\ndensity = 1\n";
  const std::string support = "[[support]]\nfix = '1'\n";
  const std::vector<Refusal> refusals{
      {"titel = 'a'", "case.toml:2: unknown key titel; did you mean title?"},
      {"[modes]\ncuont = 1", ":3: unknown key modes.cuont; did you mean count?"},
      {"[modes]\nnumber = 1", "the keys here are count, tolerance"},
      {"format = 2\nnovelty = 1", ":2: format is 2, but this wetmodes reads up to 1"},
      {"title = ", "case.toml:2: "},
      {"title = 3", "title is 3, but must be text"},
      {"modes = 3", "modes is 3, but must be a table"},
      {"modes.count = 0", "must be at least 1"},
      {"modes.count = 2.0", "is 2.0, but must be an integer"},
      {"modes = { lowest_hz = 2, highest_hz = 1 }", "less than the upper bound, 1"},
      {"modes.tolerance = nan", "must be a finite number"},
      {"modes.tolerance = 1", "must be less than 1"},
      {"structure.mass = 'coupled'", R"(one of "lumped", "consistent")"},
      {"structure.auto_spc = 'yes'", "true or false"},
      {"[support]\nfix = '1'", "[[support]]"},
      {"[[support]]\nnodes = [1]", ":2: support needs the key fix"},
      {"[[support]]\nnodes = [1]\nfix = '17'", ":4: support.fix is \"17\""},
      {support, "needs either nodes or plane"},
      {support + "nodes = []", "selects no node"},
      {support + "nodes = [5]", "names node 5, which is not in the mesh"},
      {support + "nodes = ['5:10']", "holds no node"},
      {support + "nodes = ['4:1']", "ascending range"},
      {support + "plane = {}", "needs x, y or z"},
      {support + "plane = { y = 0.25 }", "the nearest is 0.25 away"},
      {"[[fluid]]\nwet_both = 'all'", "needs the key density"},
      {"[[fluid]]\ndensity = -1", "must be positive"},
      {"[[fluid]]\nname = 'mfluid-1'\nenabled = false", "no fluid of that name"},
      {fluid + "wet_front = []", "wets nothing"},
      {fluid + "wet_back = [3]", "names shell element 3"},
      {fluid + "waterline = 1\nmirrors.z = 'symmetric'", "both a waterline and a mirror in z"},
      {fluid + fluid, "is given twice"},
  };
  for (const auto& [keys, message] : refusals) {
    EXPECT_THAT(case_error_of(keys), HasSubstr(message));
  }

  EXPECT_THAT(case_error_of(fluid + "wet_front = 'all'", wet_strip),
              HasSubstr("wet the same side of elements 1;"));
  EXPECT_THAT(message_of([&] { read_case(folder.write("a.toml", "")); }),
              HasSubstr("needs the key mesh"));
  EXPECT_THAT(message_of([&] { read_case(folder.write("a.toml", "mesh = 'lost.bdf'")); }),
              HasSubstr("a.toml:1: mesh names no file"));
}

}  // namespace
}  // namespace wetmodes
