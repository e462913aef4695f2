#include "input/reading.hpp"
#include "input/text/digest.hpp"

namespace wetmodes {
namespace {

const std::string loaded_strip =
    strip + "ELIST,1,1,-2\nMFLUID,1,,.5,1000.,1,,N,N\nPARAM,WTMASS,.1\n";

const std::string voyage = R"(
fluid = [
  { name = "mfluid-1", trim = 2.0, depth = 9.0 },
  { name = "spare", density = 800.0, inside = [2, 0, 0], enabled = false, mirrors.y = "symmetric" },
  { name = "fuel", density = 900.0, inside = [1, 0, 0], waterline = 0.3 }]
cargo = [{ mass = 10, nodes = 1 }]

[[condition]]
name = "deep"
waterline = 0.8
heel = 1.0
fluid = [{ name = "fuel", waterline = "none", density = 950 }, { name = "spare", enabled = true }]

[[condition]]
name = "laden"
waterline = "float"
fluid = [{ name = "fuel", enabled = false }]
cargo = [{ mass = 600.0, properties = [1] }]

[[condition]]
name = "in dock"
fluid = [{ name = "mfluid-1", enabled = false }]
)";

class Conditions : public Reading {
 protected:
  Case in_condition(const std::string& name, const std::string& keys = voyage) const {
    return read_with_case(loaded_strip, keys, {.condition = name});
  }

  /// The total, and the first moments along x and y.
  static Vec3 cargo_moments(const Model& model) {
    Vec3 sums = Vec3::Zero();
    for (const auto& mass : model.mesh.masses) {
      const Vec3& place = model.mesh.position(mass.node);
      sums += mass.matrix(2, 2) * Vec3(1, place.x(), place.y());
    }
    return sums;
  }
};

TEST_F(Conditions, WithoutAChoiceTheCaseStandsAsItIs) {
  const Case found = read_with_case(loaded_strip, voyage);
  EXPECT_THAT(found.conditions, testing::ElementsAre("deep", "laden", "in dock"));
  ASSERT_EQ(found.model.fluids.size(), 2);
  EXPECT_EQ(faces_of(found.model), "1:front 2:back");
  EXPECT_EQ(found.model.fluids[1].waterline, 0.3);
  EXPECT_EQ(found.model.mesh.masses.size(), 1);
  EXPECT_THAT(remarks(), testing::Not(HasSubstr("replaces the list")));
}

TEST_F(Conditions, ChangeOnlyWhatTheyName) {
  const auto fluids = in_condition("deep").model.fluids;
  EXPECT_THAT(remarks(), HasSubstr("replaces the list"));
  ASSERT_EQ(fluids.size(), 3);
  EXPECT_EQ(fluids[0].wetting, Wetting::outside);
  EXPECT_EQ(fluids[0].waterline, 0.8);
  EXPECT_EQ(fluids[0].trim, 2);
  EXPECT_EQ(fluids[0].heel, 1);
  EXPECT_EQ(fluids[0].depth, 9);
  EXPECT_EQ(fluids[1].name, "spare");
  EXPECT_EQ(fluids[1].mirrors[1], Mirror::symmetric);
  EXPECT_FALSE(fluids[2].waterline);
  EXPECT_DOUBLE_EQ(fluids[2].density, 95);

  const auto afloat = in_condition("laden").model.fluids;
  ASSERT_EQ(afloat.size(), 1);
  EXPECT_TRUE(afloat[0].floats);
  EXPECT_EQ(afloat[0].trim, 0);
}

TEST_F(Conditions, GiveWayToTheCommandLine) {
  const Overrides options{.waterline = 0.1, .fluid_density = 500, .condition = "laden"};
  const Fluid sea = read_with_case(loaded_strip, voyage, options).model.fluids.at(0);
  EXPECT_EQ(sea.waterline, 0.1);
  EXPECT_FALSE(sea.floats);
  EXPECT_DOUBLE_EQ(sea.density, 50);
}

TEST_F(Conditions, CargoKeepsItsTotalAndTheCentreOfItsArea) {
  EXPECT_TRUE(same_values(cargo_moments(in_condition("laden").model), Vec3(61, 90, 30)));

  const auto moments = [&](const std::string& deck, const std::string& place) {
    return cargo_moments(read_with_case(deck, "[[cargo]]\nmass = 18\n" + place).model);
  };
  EXPECT_TRUE(same_values(moments(strip, "nodes = [1, 14]"), Vec3(18, 27, 9)));
  EXPECT_TRUE(same_values(moments(strip, "shells = [1, 5]"), Vec3(18, 22, 8)));

  // A unit square and half of one, as a single trapezium.
  const auto trapezium = strip + "CQUAD4,9,1,1,3,12,11\n";
  EXPECT_TRUE(same_values(moments(trapezium, "shells = 9"), Vec3(18, 14, 8)));
}

TEST_F(Conditions, ResolvedCasesGiveEachAgain) {
  const auto all = folder.write("all.toml", read_with_case(loaded_strip, voyage).resolved);
  for (const std::string name : {"deep", "laden", "in dock"}) {
    const Case first = in_condition(name);
    const Case again = read_case(folder.write("one.toml", first.resolved));
    EXPECT_THAT(again.conditions, testing::ElementsAre(name));
    EXPECT_EQ(again.resolved, first.resolved);
    EXPECT_EQ(again.fingerprint, first.fingerprint);
    EXPECT_EQ(cargo_moments(again.model), cargo_moments(first.model));
    EXPECT_EQ(read_case(all, {.condition = name}).fingerprint, first.fingerprint) << name;
  }
}

TEST_F(Conditions, AreAllCheckedWhicheverIsChosen) {
  const std::vector<Refusal> refusals{
      {"name = ''", "fit for a folder"},
      {"name = 'a/b'", "fit for a folder"},
      {"name = '..'", "fit for a folder"},
      {"name = '12'", "more than digits"},
      {"name = 'Checkpoint'", "kept for results"},
      {"name = 'summary.json'", "kept for results"},
      {"name = 'DEEP'", "given twice"},
      {"name = 'a'\nwaterline = 'float'\ntrim = 1", "needs a number as waterline"},
      {"name = 'a'\nfluid = [{name = 'fule'}]", "did you mean fuel"},
      {"name = 'a'\nfluid = [{name = 'fuel'}, {name = 'fuel'}]", "given twice"},
      {"name = 'a'\nfluid = [{name = 'spare', waterline = 1}]", "add enabled = true"},
      {"name = 'a'\nfluid = [{name = 'fuel', waterline = 'float'}]", "only for the water outside"},
      {"name = 'a'\nwaterline = 1\nfluid = [{name = 'mfluid-1', waterline = 2}]", "keep one"},
      {"name = 'a'\ndepth = 4\nfluid = [{name = 'mfluid-1', enabled = false}]", "needs a sea"},
      {"name = 'a'\ncargo = [{mass = 1}]", "exactly one of"},
      {"name = 'a'\ncargo = [{mass = -1, nodes = 1}]", "condition.cargo.mass"},
      {"name = 'a'\ncargo = [{mass = 1, properties = []}]", "no area"},
      {"name = 'a'\ncargo = [{mass = 1, properties = 7}]", "which no shell has"}};
  for (const auto& [input, message] : refusals) {
    const auto keys = voyage + "[[condition]]\n" + input;
    EXPECT_THAT(message_of([&] { in_condition("deep", keys); }), HasSubstr(message)) << input;
  }

  EXPECT_THAT(message_of([&] { in_condition("light"); }), HasSubstr("choose from \"deep\""));
  EXPECT_THAT(error_of(strip, {.condition = "deep"}), HasSubstr("has no loading conditions"));
}

using Fingerprints = Conditions;

TEST_F(Fingerprints, FollowTheChosenConditionAndTheOptionsOnly) {
  const auto first = in_condition("deep").fingerprint;
  EXPECT_EQ(in_condition("deep", voyage + "cargo = [{mass = 1, nodes = 2}] # new").fingerprint,
            first);
  EXPECT_NE(in_condition("in dock", voyage + "cargo = [{mass = 1, nodes = 2}]").fingerprint,
            in_condition("in dock").fingerprint);
  EXPECT_NE(read_with_case(loaded_strip, voyage, {.modes = 3, .condition = "deep"}).fingerprint,
            first);
}

TEST_F(Fingerprints, FollowIncludedFilesButNotTheirFolder) {
  const auto fingerprint = [](const ScratchFolder& place, const std::string& part) {
    place.write("part.bdf", part);
    place.write("deck.bdf", "INCLUDE 'part.bdf'\n");
    return read_case(place.write("case.toml", "mesh = 'deck.bdf'")).fingerprint;
  };
  const ScratchFolder elsewhere;
  EXPECT_EQ(fingerprint(folder, strip), fingerprint(elsewhere, strip));
  EXPECT_NE(fingerprint(folder, strip), fingerprint(folder, strip + "$\n"));
}

TEST_F(Fingerprints, AreFnv1aOfTheLengthAndTheBytes) {
  Digest digest;
  digest.add("foobar");
  EXPECT_EQ(digest.hex(), "0e248ad1ede01074");
}

using StudyMeshes = Reading;

TEST_F(StudyMeshes, TakeThePlaceOfTheMesh) {
  folder.write("coarse.bdf", strip);
  folder.write("fine.bdf", strip + "CQUAD4,9,1,1,3,12,11\n");
  const auto path = folder.write("study.toml", "converge.meshes = ['coarse.bdf', 'fine.bdf']");

  const Case coarse = read_case(path, {.mesh = 1});
  EXPECT_EQ(coarse.mesh_count, 2);
  EXPECT_EQ(coarse.model.mesh.shells.size(), 4);
  EXPECT_EQ(read_case(path).model.mesh.shells.size(), 5);
  EXPECT_NE(read_case(path).fingerprint, coarse.fingerprint);
  EXPECT_EQ(read_case(folder.write("again.toml", coarse.resolved)).fingerprint, coarse.fingerprint);

  EXPECT_THAT(message_of([&] { read_case(path, {.mesh = 3}); }), HasSubstr("has no mesh 3"));
  EXPECT_THAT(case_error_of("converge.meshes = ['fine.bdf']"), HasSubstr("at least two"));
  EXPECT_THAT(case_error_of("converge.meshes = ['fine.bdf', 'fine.bdf']"), HasSubstr("twice"));
  EXPECT_THAT(case_error_of("converge.meshes = ['fine.bdf', 'x.bdf']"), HasSubstr("names no file"));
}

}  // namespace
}  // namespace wetmodes
