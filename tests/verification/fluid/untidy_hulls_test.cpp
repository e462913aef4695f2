// Areas and volumes are by geometry.

#include <gmock/gmock.h>

#include "support/dice.hpp"
#include "support/findings.hpp"
#include "support/meshes.hpp"
#include "wetmodes/analysis/added_mass.hpp"

namespace wetmodes::test {
namespace {

using testing::HasSubstr;
using testing::Not;

/// 20 × 4 × 3 in unit squares, of which 152 lie below a waterline at 1.5 and displace 120.
MeshBuilder plain_barge() {
  MeshBuilder builder;
  builder.box({0, -2, 0}, {20, 2, 3}, {20, 4, 3});
  return builder;
}

/// On supports, so that nothing is said of its weight.
Model afloat(const MeshBuilder& builder, std::optional<double> waterline = 1.5) {
  Model model = builder.model();
  model.supports = {{.node = 0, .fixed = Components().set()}};
  model.fluids = {sea_outside(waterline)};
  return model;
}

/// Upright, and then in millimetres, turned, far from the origin and with any normals.
void expect_wet(Model model, double area, double volume, double tolerance = 1e-9) {
  const FluidFacts upright = fluids_of(model).front();
  EXPECT_NEAR(upright.wetted_area, area, tolerance * area);
  EXPECT_NEAR(upright.volume, volume, tolerance * volume);
  EXPECT_EQ(warnings_of(model), "");

  Dice dice(7);
  Fluid& sea = model.fluids.front();
  sea.frame = Eigen::Translation3d(2e7 * dice.vector()) * Eigen::Isometry3d(dice.turn());
  sea.close_openings *= 1000;
  if (sea.waterline) {
    *sea.waterline *= 1000;
  }
  for (Node& node : model.mesh.nodes) {
    node.position = sea.frame * Vec3(1000 * node.position);
  }
  model.mesh.shell_sections = {ShellSection::plate(1, steel, 10)};
  for (Shell& shell : model.mesh.shells) {
    if (dice.number() < 0) {
      std::swap(shell.node_slots[0], shell.node_slots[2]);
    }
  }
  const FluidFacts turned = fluids_of(model).front();
  EXPECT_NEAR(turned.wetted_area, 1e6 * area, 1e6 * tolerance * area);
  EXPECT_NEAR(turned.volume, 1e9 * volume, 1e9 * tolerance * volume);
}

TEST(UntidyHulls, AnOuterBracketWithAHollowEdgeIsWetOnBothSides) {
  MeshBuilder builder = plain_barge();
  builder.box({4, -1, 3}, {6, 1, 8}, {2, 2, 5})
      .shell(ShellShape::tri3, {{6, 0, 3}, {8, 0, 3}, {6.4, 0, 3.4}})
      .shell(ShellShape::tri3, {{6, 0, 3}, {6.4, 0, 3.4}, {6, 0, 5}});
  expect_wet(afloat(builder, 6), 304 - 4 + 8 * 3 + 2 * 0.8, 240 + 4 * 3);
}

TEST(UntidyHulls, AFinThatPiercesOrTouchesTheSideIsWetOutsideOnly) {
  for (const double root : {0.7, 2.0}) {
    MeshBuilder builder = plain_barge();
    builder.rectangle({5.3, root, 0.6}, {3, 0, 0}, {0, 5 - root, 0}, 4, 7);
    expect_wet(afloat(builder), 152 + 2 * 9, 120);
  }
}

TEST(UntidyHulls, AColumnInOrOnAPontoonHasTheAddedMassOfTheUnitedBody) {
  const auto with_column = [](double foot, int divisions) {
    MeshBuilder builder = plain_barge();
    return afloat(builder.box({4, -1, foot}, {8, 1, 7}, {divisions, divisions / 2, 4}), 6);
  };
  const Mat6 united = solve_added_mass(with_column(3, 4)).fluids[0].added_mass;
  for (const Model& model : {with_column(3, 7), with_column(1.3, 5)}) {
    expect_wet(model, 304 - 8 + 12 * 3, 240 + 8 * 3);
    const Mat6 found = solve_added_mass(model).fluids[0].added_mass;
    for (const int axis : {0, 1, 2}) {
      EXPECT_NEAR(found(axis, axis), united(axis, axis), 0.02 * united(axis, axis));
    }
  }
}

TEST(UntidyHulls, HangingNodesAndUnmatchedSeamsAreWatertight) {
  MeshBuilder builder = plain_barge();
  builder.remove_within({3, -1, 0}, {6, 1, 0}).rectangle({3, -1, 0}, {3, 0, 0}, {0, 2, 0}, 7, 3);
  Model model = afloat(builder);
  expect_wet(model, 152, 120);
  model.fluids[0].method = FluidMethod::galerkin;
  EXPECT_EQ(refusal_of(model), "");
}

TEST(UntidyHulls, ASeamThatIsNotQuiteClosedIsStitchedWithANote) {
  MeshBuilder builder = plain_barge();
  builder.remove_within({0, -2, 0}, {20, 2, 0})
      .rectangle({0.002, -1.998, -0.002}, {19.996, 0, 0}, {0, 3.996, 0}, 13, 5);
  const Model model = afloat(builder);
  expect_wet(model, 152, 120, 2e-3);
  EXPECT_THAT(findings_of(model, Remark::Kind::note), HasSubstr("count as closed to liquids"));
}

TEST(UntidyHulls, CurvedPatchesWithOtherDivisionsCloseARingAroundAMoonpool) {
  const auto ring = [](const Vec2& from, const Vec2& to) {
    return [=](double around, double along) {
      const Vec2 at = from + along * (to - from);
      const double angle = 2 * std::numbers::pi * around;
      return Vec3(at.x() * std::cos(angle), at.x() * std::sin(angle), at.y());
    };
  };
  MeshBuilder builder;
  builder.patch(ring({3, 1}, {3, -5}), 20, 4)
      .patch(ring({3, -5}, {10, -5}), 24, 4)
      .patch(ring({10, -5}, {10, 1}), 37, 4);

  // The polygons lie up to 1.6 % within their circles.
  Model model = afloat(builder, 0);
  expect_wet(model, (91 + 130) * std::numbers::pi, 5 * 91 * std::numbers::pi, 0.016);
  model.fluids = {wetting_all(model.mesh, WetSide::front)};
  model.fluids[0].waterline = 0;
  EXPECT_EQ(warnings_of(model), "");
  EXPECT_EQ(fluids_of(model)[0].kind, FluidFacts::Kind::open_water);
}

TEST(UntidyHulls, ASeaChestAndAMoonpoolWithALedgeAreFloodedWithoutARefusal) {
  MeshBuilder chest = plain_barge();
  chest.box({3, -1, 0}, {6, 1.5, 1}, {3, 5, 1}).remove_within({4, 0, 0}, {5, 1, 0});
  expect_wet(afloat(chest), 152 + 2 * 7.5 - 2 + 11, 120 - 7.5);

  MeshBuilder moonpool = plain_barge();
  moonpool.box({8, -1.5, 0}, {12, 1.5, 3}, {4, 6, 3})
      .remove_within({9, -1, 0}, {11, 1, 0})
      .remove_within({8, -2, 3}, {12, 2, 3});
  const FluidFacts sea = fluids_of(afloat(moonpool)).front();
  EXPECT_NEAR(sea.wetted_area, 152 + 12 - 2 * 4 + 14 * 1.5, 1e-9);
  EXPECT_NEAR(sea.volume, 120 - 18, 1e-9);
}

TEST(UntidyHulls, AWaterlineAHairAboveLowElementsAndUnderTallOnesLeavesNoRim) {
  const auto stretch = [](const Vec3& at) {
    return Vec3(at.x(), at.y(), at.z() > 1.5 ? 9 : at.z());
  };
  const Model model = afloat(MeshBuilder().box({0, -2, 0}, {20, 2, 2}, {20, 4, 2}, stretch), 1.004);
  expect_wet(model, 80 + 48 * 1.004, 80 * 1.004);
}

TEST(Leaks, AHoleIsNamedOnceWithItsSizeAndCanBeClosedOrMeant) {
  MeshBuilder builder = plain_barge();
  builder.rectangle({4, -2, 0}, {0, 4, 0}, {0, 0, 3}, 4, 3)
      .rectangle({4, 0.3, 0}, {16, 0, 0}, {0, 0, 0.4}, 9, 1);
  const Mat6 whole = solve_added_mass(afloat(builder)).fluids[0].added_mass;
  Model model = afloat(builder.remove_within({11, 1, 0}, {12, 2, 0}));
  EXPECT_THAT(refusal_of(model),
              HasSubstr("through an opening 1.41 wide and 1 in area at (11.5, 1.5, 0), beside"));

  model.fluids[0].close_openings = 1.4;
  EXPECT_THAT(refusal_of(model), HasSubstr("give --close-openings 1.43"));
  model.fluids[0].close_openings = 1.43;
  expect_wet(model, 152, 120);
  EXPECT_TRUE(solve_added_mass(model).fluids[0].added_mass.isApprox(whole, 1e-3));

  model.fluids[0].close_openings = 0;
  model.fluids[0].free_flooding = true;
  EXPECT_NEAR(fluids_of(model)[0].volume, 4 * 4 * 1.5, 1e-9);
}

TEST(Leaks, AHoleAboveTheWaterIsNone) {
  MeshBuilder builder = plain_barge();
  expect_wet(afloat(builder.remove_within({5, 2, 2}, {7, 2, 3})), 152, 120);
}

TEST(DoubtfulSurfaces, AHalfModelWithoutItsMirrorIsWarnedOfOpenOrClosed) {
  MeshBuilder builder;
  Model closed = afloat(builder.box({0, 0, 0}, {20, 2, 3}, {20, 2, 3}));
  hold_plane(closed, 1, 0, "246");
  EXPECT_THAT(warnings_of(closed), HasSubstr("make y = 0 a plane of symmetry"));
  closed.fluids[0].mirrors[1] = Mirror::symmetric;
  EXPECT_EQ(warnings_of(closed), "");

  const Model open = afloat(builder.remove_within({0, 0, 0}, {20, 0, 3}));
  EXPECT_THAT(warnings_of(open), HasSubstr("mirror"));
}

TEST(DoubtfulSurfaces, ALidJustUnderTheSurfaceIsWetAndNoTank) {
  Model model = afloat(plain_barge(), 3.0005);
  expect_wet(model, 304, 240);
  model.fluids[0].faces = wetting_all(model.mesh, WetSide::front).faces;
  model.fluids[0].wetting = Wetting::listed;
  expect_wet(afloat(plain_barge(), 3), 224, 240);
  EXPECT_EQ(warnings_of(model), "");
  EXPECT_EQ(fluids_of(model)[0].method, FluidMethod::source);
}

TEST(DoubtfulSurfaces, AVeryCoarseOneIsWarnedOfUntilItsPanelsAreHalved) {
  Model model = afloat(MeshBuilder().box({0, -2, 0}, {20, 2, 3}, {1, 1, 1}));
  EXPECT_THAT(warnings_of(model), HasSubstr("give --panel-halvings 4"));
  model.fluids[0].panel_halvings = 4;
  EXPECT_EQ(warnings_of(model), "");
}

TEST(DoubtfulSurfaces, AThinClosedDiscTakesGalerkinsMethodAndHasLambsAddedMass) {
  for (const double thickness : {0.02, 0.002}) {
    const auto at = [](double radius, double height, int step) {
      const double angle = step * std::numbers::pi / 16;
      return Vec3(radius * std::cos(angle), radius * std::sin(angle), height);
    };
    MeshBuilder builder;
    for (int step = 0; step < 32; ++step) {
      const auto band = [&](double inner, double low, double outer, double high) {
        builder.shell(ShellShape::quad4, {at(inner, low, step), at(outer, high, step),
                                          at(outer, high, step + 1), at(inner, low, step + 1)});
      };
      band(5, 0, 5, thickness);
      for (const auto& [height, rings] : {std::pair(0.0, 8), std::pair(thickness, 5)}) {
        const double width = 5.0 / rings;
        builder.shell(ShellShape::tri3,
                      {at(0, height, 0), at(width, height, step), at(width, height, step + 1)});
        for (int ring = 1; ring < rings; ++ring) {
          band(ring * width, height, (ring + 1) * width, height);
        }
      }
    }

    Model model = afloat(builder, std::nullopt);
    const RigidAddedMass sea = solve_added_mass(model).fluids[0];
    EXPECT_EQ(sea.method, FluidMethod::galerkin);
    EXPECT_NEAR(sea.added_mass(2, 2) / (8.0 / 3 * 125), 1, 0.04);
    EXPECT_THAT(warnings_of(model), Not(HasSubstr("too close")));
    model.fluids[0].method = FluidMethod::source;
    EXPECT_THAT(warnings_of(model), HasSubstr("too close to the faces opposite"));
  }
}

}  // namespace
}  // namespace wetmodes::test
