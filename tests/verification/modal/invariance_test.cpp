#include <algorithm>

#include "core/messages.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/input/case.hpp"

namespace wetmodes::test {
namespace {

/// A floating barge with a keel bar, a stay and a crane, in lengths of `metre` to the metre. Masses
/// are in tonnes with millimetres, so that forces stay in newtons.
Model floating_barge(double metre) {
  const double kilogram = 1 / metre;
  const auto material = IsotropicMaterial::of(steel.young / std::pow(metre, 2), 0.3,
                                              steel.density * kilogram / std::pow(metre, 3));
  MeshBuilder builder(ShellSection::plate(1, material, 0.03 * metre));
  builder.box(metre * Vec3(0, -1.5, 0), metre * Vec3(12, 1.5, 2), {16, 4, 4});
  const Index bow = builder.node(metre * Vec3(12, 0, 2));
  const Index stern = builder.node(metre * Vec3(0, 0, 2));
  const Index top = builder.node(metre * Vec3(11, 0.3, 5));
  Model model = builder.model(16);

  const double square = std::pow(0.2 * metre, 2);
  BeamSection mast;
  mast.material = material;
  mast.area = square;
  mast.i1 = mast.i2 = mast.torsion = square * square / 12;
  model.mesh.beam_sections = {mast};
  model.mesh.beams = {{.id = 1001, .ends = {bow, top}, .orientation = Vec3::UnitY()}};
  model.mesh.rod_sections = {{.id = 3, .material = material, .area = square / 40}};
  model.mesh.rods = {{.id = 1002, .ends = {stern, top}}};
  model.mesh.masses = {PointMass::body(1003, top, 800 * kilogram, metre * Vec3(0.1, 0, 0.2))};

  model.fluids = {wetting_all(model.mesh, WetSide::front, 1025 * kilogram / std::pow(metre, 3))};
  model.fluids[0].waterline = 0.8 * metre;
  return model;
}

TEST(Invariance, AllRanksFindWhatOneFindsShapesIncluded) {
  const Model model = floating_barge(1);
  const auto alone = from_root(Comm(), [&] {
    const auto result = solve_modes(model, Comm::self());
    return std::tuple(result.dry.frequency_hz, result.wet->frequency_hz, result.wet->shapes);
  });
  const auto& [dry, wet, shapes] = alone;

  const auto shared = solve_modes(model);
  EXPECT_TRUE(all_near(shared.dry.frequency_hz, as_list(dry), 1e-6));
  EXPECT_TRUE(all_near(shared.wet->frequency_hz, as_list(wet), 1e-6));
  EXPECT_TRUE(shared.wet->shapes.isApprox(
      shapes.middleRows(6 * shared.nodes.begin, 6 * shared.nodes.size()), 1e-4));
}

TEST(Invariance, MillimetresGiveTheFrequenciesOfMetres) {
  const auto metres = solve_modes(floating_barge(1));
  const auto millimetres = solve_modes(floating_barge(1000));

  EXPECT_TRUE(all_near(millimetres.dry.frequency_hz, as_list(metres.dry.frequency_hz), 1e-6));
  EXPECT_TRUE(all_near(millimetres.wet->frequency_hz, as_list(metres.wet->frequency_hz), 1e-6));
  EXPECT_EQ((metres.wet->frequency_hz.array() == 0).count(), 6);
}

TEST(Invariance, TheFirstZeroModeIsASurgeOfUnitMass) {
  const auto result = solve_modes(floating_barge(1));
  const double wet_mass = result.facts.mass.total + result.fluids[0].added_mass(0, 0);

  for (Index node = 0; node < result.nodes.size(); ++node) {
    const Vec6 motion = result.wet->shapes.col(0).segment<6>(6 * node);
    ASSERT_TRUE(motion.isApprox(Vec6::UnitX() / std::sqrt(wet_mass), 1e-5)) << motion.transpose();
  }
}

ModesResult open_box(const std::string& name) {
  const std::filesystem::path folder = WETMODES_SOURCE_DIR "/inputs/open-box";
  return solve_modes(read_case(folder / name, {.modes = 10}).model);
}

std::vector<double> merged(const ModeSet& first, const ModeSet& second) {
  std::vector<double> all;
  std::ranges::merge(first.frequency_hz, second.frequency_hz, std::back_inserter(all));
  all.resize(10);
  return all;
}

TEST(OpenBox, ItsSymmetricAndAntisymmetricHalvesMakeTheWhole) {
  const auto whole = open_box("whole.toml");
  const auto symmetric = open_box("half-symmetric.toml");
  const auto antisymmetric = open_box("half-antisymmetric.toml");

  EXPECT_TRUE(all_near(whole.dry.frequency_hz, merged(symmetric.dry, antisymmetric.dry), 1e-6));
  EXPECT_TRUE(all_near(whole.wet->frequency_hz, merged(*symmetric.wet, *antisymmetric.wet), 1e-6));
}

}  // namespace
}  // namespace wetmodes::test
