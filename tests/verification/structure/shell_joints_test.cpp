#include <gmock/gmock.h>

#include "support/near.hpp"
#include "support/stiffened_panel.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::test {
namespace {

Vector dry_hz_of(Model model) {
  model.extras.error_estimates = false;
  return solve_modes(model).dry.frequency_hz;
}

TEST(OffsetStiffeners, ConvergeAtSecondOrderOnRitzsSolution) {
  const StiffenedPanel panel;
  const double exact = panel.ritz_hz()[0];
  const auto error = [&](int divisions) {
    return dry_hz_of(panel.model(divisions, 1))[0] / exact - 1;
  };
  const Vec3 errors(recorded(error(2)), recorded(error(4)), recorded(error(8)));
  EXPECT_NEAR(recorded(std::log2(errors[0] / errors[1])), 2, 0.1);
  EXPECT_NEAR(recorded(std::log2(errors[1] / errors[2])), 2, 0.1);
  EXPECT_LT(std::abs(errors[2]), 0.003);
}

TEST(Drilling, AShaftAtAPlateMeetsNastransSpringAndNoMore) {
  MeshBuilder builder(ShellSection::plate(1, steel, 0.012));
  builder.rectangle({-0.5, -0.5, 0}, {1, 0, 0}, {0, 1, 0}, 2, 2);
  const std::array ends{builder.node({0, 0, -2}), builder.node({0, 0, 0})};
  Model model = builder.model(1);
  model.mesh.beam_sections = {
      {.id = 2, .material = steel, .area = 1e-3, .i1 = 5e-7, .i2 = 5e-7, .torsion = 1e-6}};
  model.mesh.beams = {{.id = 9, .ends = ends, .orientation = Vec3::UnitX()}};
  model.mesh.masses = {PointMass::body(10, ends[1], 1, Vec3::Zero(), Vec3(0, 0, 40).asDiagonal())};
  for (const auto& [axis, at] : {std::pair(0, -0.5), {0, 0.5}, {1, -0.5}, {1, 0.5}, {2, -2.0}}) {
    hold_plane(model, axis, at, "123456");
  }

  for (const double k6rot : {0, 100}) {
    model.structure.k6rot = k6rot;
    const double stiffness = steel.shear * (1e-6 / 2 + 1e-6 * k6rot * 0.012);
    EXPECT_NEAR(dry_hz_of(model)[0], std::sqrt(stiffness / 40) / (2 * std::numbers::pi), 1e-6);
  }
}

TEST(WarpedShells, AThinSphereHasLambsModesAndOneTooThinForItsFacetsIsFlagged) {
  // Lamb's membrane theory for n = 2: Ω⁴ − (7 + 3ν) Ω² + 4 (1 − ν²) = 0.
  const double sum = 7 + 3 * steel.poisson;
  const double softening = 1 - steel.poisson * steel.poisson;
  const double square = (sum - std::sqrt(sum * sum - 16 * softening)) / 2;
  const double exact =
      std::sqrt(square * steel.young / steel.density / softening) / (2 * std::numbers::pi);

  const auto sphere = [](double thickness) {
    return MeshBuilder(ShellSection::plate(1, steel, thickness)).sphere(1, 11).model(11);
  };
  for (const double found : Vector(dry_hz_of(sphere(5e-3)).tail(5))) {
    EXPECT_NEAR(recorded(found / exact), 1, 0.01);
  }

  // Rows of nodes then move against each other more easily than the smooth shell would.
  const ModeSet modes = solve_modes(sphere(1e-3)).dry;
  EXPECT_GT(recorded(modes.frequency_hz[6] / exact), 0.8);
  EXPECT_GT(modes.error_estimate[6], 1 - modes.frequency_hz[6] / exact);
}

TEST(SharedNormals, AHalfModelHasTheWholeOnesSymmetricModes) {
  const auto roof = [](double from) {
    const auto surface = [=](double u, double v) {
      const double angle = from + (0.8 - from) * v;
      return Vec3(3 * u, 2 * std::sin(angle), 2 * std::cos(angle));
    };
    Model model = MeshBuilder().patch(surface, 5, from == 0 ? 4 : 8).model(6);
    hold_plane(model, 0, 0, "123456");
    return model;
  };
  Model half = roof(0);
  hold_plane(half, 1, 0, "246");
  const Vector whole = dry_hz_of(roof(-0.8));
  for (const double hertz : Vector(dry_hz_of(half).head(2))) {
    EXPECT_LT((whole.array() / hertz - 1).abs().minCoeff(), 1e-6);
  }
}

TEST(SideNodes, ThoseThatANeighbourLacksAreWarnedOf) {
  const auto warnings = [](ShellShape neighbour) {
    Model model = MeshBuilder()
                      .rectangle({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, 1, 1, ShellShape::quad8)
                      .rectangle({1, 0, 0}, {1, 0, 0}, {0, 1, 0}, 1, 1, neighbour)
                      .model(1);
    hold_plane(model, 0, 0, "123456");
    model.extras.error_estimates = false;
    take_remarks();
    std::string text;
    for (const Remark& remark : remarks_of([&] { solve_modes(model, Comm::self()); })) {
      text += remark.text;
    }
    return text;
  };
  EXPECT_THAT(warnings(ShellShape::quad4), testing::HasSubstr("side nodes 6 of shells 1"));
  EXPECT_EQ(warnings(ShellShape::tri6), "");
}

}  // namespace
}  // namespace wetmodes::test
