#include "input/reading.hpp"

namespace wetmodes {
namespace {

const std::string listed_strip = strip + "ELIST,1,1,-2\nMFLUID,1,,.5,1000.,1,,S,N\n";
const std::string sea_entry = "[[fluid]]\nname = 'sea'\ndensity = 1025\n";
const std::string tank_entry = "[[fluid]]\ndensity = 900\ninside = [1, 2, 0.25]\n";

class CaseFluids : public Reading {
 protected:
  /// The model as it comes back from its resolved case.
  Model resolved(const std::string& deck, const std::string& keys,
                 const Overrides& overrides = {}) const {
    const Case first = read_with_case(deck, keys, overrides);
    const Case second = read_case(folder.write("resolved.toml", first.resolved));
    EXPECT_EQ(second.resolved, first.resolved);
    return second.model;
  }
};

TEST_F(CaseFluids, AFluidWithoutAListOrPointIsTheSea) {
  const Fluid sea = resolved(strip, sea_entry +
                                        "waterline = 2\ntrim = 1.5\nheel = -3\ndepth = 9\n"
                                        "wall.y = -16\nmethod = 'galerkin'")
                        .fluids.at(0);
  EXPECT_EQ(sea.wetting, Wetting::outside);
  EXPECT_EQ(sea.waterline, 2.0);
  EXPECT_EQ(sea.trim, 1.5);
  EXPECT_EQ(sea.heel, -3);
  EXPECT_EQ(sea.depth, 9.0);
  EXPECT_EQ(sea.mirrors, (std::array{Mirror::none, Mirror::symmetric, Mirror::none}));
  EXPECT_EQ(sea.mirror_places, Vec2(0, -16));
  EXPECT_EQ(sea.method, FluidMethod::galerkin);
}

TEST_F(CaseFluids, ADecksFluidCanTradeItsListForTheOuterSkinAndFloat) {
  const Fluid sea = resolved(listed_strip,
                             "[[fluid]]\nname = 'mfluid-1'\nwet = 'outside'\n"
                             "waterline = 'float'\nsurface = 'rigid'")
                        .fluids.at(0);
  EXPECT_EQ(sea.wetting, Wetting::outside);
  EXPECT_TRUE(sea.faces.empty());
  EXPECT_TRUE(sea.floats);
  EXPECT_FALSE(sea.waterline);
  EXPECT_TRUE(sea.rigid_lid);
}

TEST_F(CaseFluids, ATankTakesTheSeasSymmetryButNotItsWall) {
  const Model model = resolved(strip, tank_entry + tank_entry + "waterline = 1\nmirrors = {}\n" +
                                          sea_entry + "mirrors.y = 'antisymmetric'\nwall.x = 9");
  const Fluid& full = model.fluids.at(0);
  EXPECT_EQ(full.wetting, Wetting::compartment);
  EXPECT_EQ(full.inside, Vec3(1, 2, 0.25));
  EXPECT_FALSE(full.waterline);
  EXPECT_EQ(full.mirrors, (std::array{Mirror::none, Mirror::antisymmetric, Mirror::none}));
  EXPECT_EQ(model.fluids.at(1).waterline, 1.0);
  EXPECT_EQ(model.fluids.at(1).mirrors[1], Mirror::none);
}

TEST_F(CaseFluids, ATankHasPointsOrABoxAndAPercentageOrAMass) {
  const Model model =
      resolved(strip + "PARAM,WTMASS,.5\n",
               "[[fluid]]\ndensity = 1\ninside = [[1, 2, 3], [4, 5, 6]]\nfill_percent = 98\n"
               "[[fluid]]\ndensity = 1\nbox = [[4, 0, 6], [1, 2, 3]]\nfill_mass = 50\n"
               "close_openings = 0.25\npanel_halvings = 2");
  const Fluid& first = model.fluids.at(0);
  EXPECT_EQ(first.also_inside, std::vector{Vec3(4, 5, 6)});
  EXPECT_EQ(first.fill_percent, 98.0);

  const Fluid& second = model.fluids.at(1);
  EXPECT_EQ(second.box.value_or(Eigen::AlignedBox3d()).min(), Vec3(1, 0, 3));
  EXPECT_EQ(second.fill_mass, 25.0);
  EXPECT_EQ(second.close_openings, 0.25);
  EXPECT_EQ(second.panel_halvings, 2);
}

TEST_F(CaseFluids, WithAnotherUpwardAxisTheKeysKeepTheModelsCoordinates) {
  const Fluid sea =
      resolved(strip, "up = '-y'\n" + sea_entry + "waterline = -2\nwall.z = 7").fluids.at(0);
  const Vec3 corner(sea.mirror_places.x(), sea.mirror_places.y(), sea.waterline.value_or(0));
  EXPECT_EQ(sea.frame * corner, Vec3(0, -2, 7));
  EXPECT_EQ(Vec3(sea.frame.linear().col(2)), Vec3(0, -1, 0));
}

TEST_F(CaseFluids, ATankHasTheAxesOfADecksSea) {
  const Model model =
      resolved(strip + three_systems + "ELIST,1,1\nMFLUID,1,1,.5,1000.,1", tank_entry);
  EXPECT_TRUE(same_values(model.fluids.at(1).frame.linear(), turned_axes));
}

TEST_F(CaseFluids, TheWaterlineOptionReplacesAListWithANote) {
  const Fluid sea = resolved(listed_strip, "", {.waterline = 3.0}).fluids.at(0);
  EXPECT_THAT(remarks(), HasSubstr("replaces the list of wet elements of fluid \"mfluid-1\""));
  EXPECT_EQ(sea.wetting, Wetting::outside);
  EXPECT_EQ(sea.waterline, 3.0);
  EXPECT_EQ(sea.density, 1000);
  EXPECT_EQ(sea.mirrors[1], Mirror::symmetric);

  EXPECT_EQ(faces_of(resolved(listed_strip, "", {.fluid_density = 2.0})), "1:front 2:back");
}

TEST_F(CaseFluids, OptionsChooseTheSeaAmongOtherFluids) {
  const Model model =
      resolved(listed_strip, sea_entry + "waterline = 'float'\n" + tank_entry,
               {.waterline = 3.0, .fluid_density = 2.0, .fluid_method = FluidMethod::source});
  EXPECT_EQ(model.fluids.at(0).waterline, 0.5);
  EXPECT_EQ(model.fluids.at(0).method, FluidMethod::source);
  EXPECT_EQ(model.fluids.at(1).waterline, 3.0);
  EXPECT_EQ(model.fluids.at(1).density, 2);
  EXPECT_EQ(model.fluids.at(2).method, FluidMethod::automatic);
}

TEST_F(CaseFluids, OptionsAddASeaToAModelWithoutOne) {
  const Fluid sea =
      resolved(strip, tank_entry, {.waterline = 3.0, .fluid_density = 2.0}).fluids.at(1);
  EXPECT_EQ(sea.name, "sea");
  EXPECT_EQ(sea.wetting, Wetting::outside);
  EXPECT_EQ(sea.waterline, 3.0);
  EXPECT_FALSE(resolved(strip, "", {.fluid_density = 2.0}).fluids.at(0).waterline);
}

TEST_F(CaseFluids, KeysAndFlagsSwitchOnTheExtras) {
  const auto keys = resolved(strip, "[modes]\nlewis_factor = 0.7\ncompare_methods = true").extras;
  EXPECT_TRUE(keys.lewis && keys.compare_methods && !keys.export_matrices);
  EXPECT_EQ(keys.lewis_factor, 0.7);

  const auto flags = resolved(strip, "", {.lewis = true, .export_matrices = true}).extras;
  EXPECT_TRUE(flags.lewis && !flags.compare_methods && flags.export_matrices);
}

TEST_F(CaseFluids, KeysThatContradictEachOtherAreRefused) {
  const std::string level = sea_entry + "waterline = 1\n";
  const std::vector<Refusal> refusals{
      {sea_entry + "[[fluid]]\ndensity = 1", "are both the water outside"},
      {sea_entry + "wet = 'inside'", R"(must be one of "outside")"},
      {tank_entry + "wet_front = [1]", "only one of wet, inside, box and lists"},
      {tank_entry + "box = [[0, 0, 0], [1, 1, 1]]", "only one of wet, inside, box and lists"},
      {"[[fluid]]\ndensity = 1\nbox = [[0, 0, 0], [1, 1, 0]]", "fluid.box has no volume"},
      {tank_entry + "fill_percent = 101", "between 0 and 100"},
      {tank_entry + "fill_mass = 1\nwaterline = 1", "only one of waterline, fill_percent and"},
      {sea_entry + "fill_percent = 1", "is for a tank"},
      {tank_entry + "free_flooding = true", "is for the water outside"},
      {sea_entry + "wet_front = [1]\nclose_openings = 1", "cannot change a list"},
      {"up = 'y'\n" + level + "mirrors.y = 'symmetric'", "a waterline and a mirror in y"},
      {tank_entry + "waterline = 'float'", "only for the water outside"},
      {tank_entry + "wall.y = 1", ":5: fluid.wall is not for a tank"},
      {sea_entry + "waterline = 'float'\ntrim = 1", "needs a number as waterline"},
      {sea_entry + "depth = 1", "fluid.depth needs a waterline"},
      {sea_entry + "surface = 'rigid'", "fluid.surface needs a waterline"},
      {level + "heel = -45", "between -45 and 45 degrees"},
      {level + "heel = 1\nmirrors.y = 'symmetric'", "symmetry of the mirror in y"},
      {level + "trim = 1\nmirrors.x = 'symmetric'", "symmetry of the mirror in x"},
      {level + "wall.y = 1\nmirrors.y = 'symmetric'", "cannot go with a mirror in y"},
      {level + "wall = {}", "needs x or y"},
      {level + "depth = 2\nsurface = 'rigid'", "unbounded"},
      {"[modes]\nlewis = false\nlewis_factor = 1", "cannot go with lewis = false"},
  };
  for (const auto& [keys, message] : refusals) {
    EXPECT_THAT(case_error_of(keys), HasSubstr(message));
  }
}

}  // namespace
}  // namespace wetmodes
