#include <gmock/gmock.h>

#include "support/findings.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"
#include "wetmodes/analysis/check.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::test {
namespace {

using testing::HasSubstr;

/// 20 × 4 × 3, with a bulkhead at x = 4. Elements 1 to 12 are the end at x = 0, in columns of
/// three.
Model bulkheaded_barge() {
  MeshBuilder builder;
  builder.box({0, -2, 0}, {20, 2, 3}, {20, 4, 3});
  Fluid sea = wetting_all(builder.mesh(), WetSide::front, 1000);
  sea.waterline = 1.5;
  Model model = builder.rectangle({4, -2, 0}, {0, 4, 0}, {0, 0, 3}, 4, 3).model();
  model.fluids = {sea};
  return model;
}

/// Adds the mass that makes the barge's total 120 t, as it displaces at its waterline.
void load_barge(Model& model, const Vec3& place) {
  const double steel_mass = check_model(model, Comm::self()).facts.mass.total;
  model.mesh.masses = {PointMass::body(999, 0, 120e3 - steel_mass, place - model.mesh.position(0))};
}

TEST(WetLists, MistakesAreNamedByElement) {
  Model turned = bulkheaded_barge();
  turned.fluids[0].faces[3].side = WetSide::back;
  EXPECT_THAT(refusal_of(turned), HasSubstr("elements 4 are wet on the other side"));

  Model inside_out = bulkheaded_barge();
  for (auto& face : inside_out.fluids[0].faces) {
    face.side = WetSide::back;
  }
  EXPECT_THAT(warnings_of(inside_out), HasSubstr("if it is the sea, give their other side"));

  Model holed = bulkheaded_barge();
  holed.fluids[0].faces.erase(holed.fluids[0].faces.begin() + 3);
  EXPECT_THAT(warnings_of(holed), HasSubstr("touches elements 4, which are not on its wet list"));
  holed.fluids[0].method = FluidMethod::galerkin;
  EXPECT_THAT(refusal_of(holed),
              HasSubstr("has holes or ends under water, beside elements 1, 5, 7"));

  Model doubled = bulkheaded_barge();
  doubled.fluids[0].faces.push_back(
      {static_cast<Index>(doubled.mesh.shells.size()), WetSide::front});
  doubled.mesh.shells.push_back(doubled.mesh.shells[3]);
  doubled.mesh.shells.back().id = 777;
  EXPECT_THAT(refusal_of(doubled), HasSubstr("elements 4, 777 lie on each other"));
}

TEST(WetLists, PanelsInOrBehindABoundaryAreNamed) {
  Model model = bulkheaded_barge();
  Fluid& sea = model.fluids[0];
  sea.waterline = 3;
  EXPECT_THAT(warnings_of(model), HasSubstr("lie in its surface"));
  sea.depth = 2;
  EXPECT_THAT(refusal_of(model), HasSubstr("reach below its bed"));
  sea.depth.reset();
  sea.mirrors[0] = Mirror::symmetric;
  EXPECT_THAT(refusal_of(model), HasSubstr("elements 1, 2, 3, 4, 5"));
  sea.mirrors = {Mirror::none, Mirror::symmetric, Mirror::none};
  EXPECT_THAT(refusal_of(model), HasSubstr("on both sides of it"));
  sea.waterline = -1;
  EXPECT_THAT(refusal_of(model), HasSubstr("wets nothing"));
}

TEST(AutomaticWetting, AHoleInTheSkinAndAPointInNoTankAreRefused) {
  Model model = bulkheaded_barge();
  model.fluids = {tank_around({30, 0, 1}, 1.5)};
  EXPECT_THAT(refusal_of(model), HasSubstr("not in a space that holds liquid"));

  model.fluids = {tank_around({1, 0, 1}, 2), tank_around({2, 0, 1}, 2)};
  EXPECT_THAT(refusal_of(model), HasSubstr("wet the same side"));

  model.fluids = {sea_outside(2.5)};
  model.mesh.shells.erase(model.mesh.shells.begin() + 3);
  EXPECT_THAT(refusal_of(model), HasSubstr("at (0, -0.5, 0.5), beside elements 1, 5, 7"));
}

TEST(AutomaticWetting, AFullLevelAndAWrongMirrorAreCaught) {
  MeshBuilder builder;
  builder.box({0, 0, 0}, {3, 3, 3}, {3, 3, 3});
  Model closed = builder.model();
  closed.fluids = {tank_around({1, 1, 1}, 3)};
  EXPECT_THAT(warnings_of(closed), HasSubstr("right at its tank's top"));

  closed.fluids = {sea_outside({})};
  closed.fluids[0].mirrors[1] = Mirror::symmetric;
  hold_plane(closed, 1, 0, "135");
  EXPECT_THAT(warnings_of(closed), HasSubstr("supports in that plane are for the opposite"));
}

TEST(AutomaticWetting, FindsTheSkinAndAFinAndNothingInside) {
  MeshBuilder builder;
  builder.box({0, -2, 0}, {20, 2, 3}, {20, 4, 3})
      .rectangle({4, -2, 0}, {0, 4, 0}, {0, 0, 3}, 4, 3)
      .rectangle({6, 2, 0}, {8, 0, 0}, {0, 0.3, -0.4}, 8, 1)
      .box({8, -1, 0.2}, {9, 1, 1}, {1, 1, 1});
  Model model = builder.model();
  model.fluids = {sea_outside(1.5), tank_around({2, 0, 0.5}, 2)};

  const auto fluids = check_model(model).fluids;
  EXPECT_NEAR(fluids[0].wetted_area, 80 + 48 * 1.5 + 2 * 4, 1e-9);
  EXPECT_NEAR(fluids[0].volume, 120, 1e-9);
  EXPECT_TRUE(fluids[0].centre.isApprox(Vec3(10, 0, 0.75)));
  EXPECT_EQ(fluids[1].kind, FluidFacts::Kind::tank);
  EXPECT_NEAR(fluids[1].volume, 32, 1e-9);
}

TEST(Floating, AWallSidedBargeFindsItsDraughtTrimAndHeelAndIsWarnedOfWithoutThem) {
  Model model = bulkheaded_barge();
  EXPECT_THAT(warnings_of(model), HasSubstr("displaces 120000, but its mass"));
  load_barge(model, {10.5, 0.05, 0.5});
  EXPECT_THAT(warnings_of(model), HasSubstr("would trim"));

  model.fluids = {sea_outside({}, 1000)};
  model.fluids[0].floats = true;
  EXPECT_EQ(warnings_of(model), "");
  const auto result = check_model(model);
  const FluidFacts& sea = result.fluids[0];

  // Under a plane with these slopes, a box has this centre of buoyancy, right below the weight.
  const double along = std::tan(sea.trim * std::numbers::pi / 180);
  const double across = -std::tan(sea.heel * std::numbers::pi / 180);
  const Vec3 centre(10 + along * 400 / 18, across * 16 / 18,
                    0.75 + (along * along * 400 + across * across * 16) / 36);
  EXPECT_NEAR(*sea.waterline, 1.5, 1e-7);
  EXPECT_GT(sea.trim, 0.5);
  EXPECT_LT((result.facts.mass.centre - centre).cross(Vec3(-along, -across, 1)).norm(), 1e-6);

  Model beside = model;
  for (auto& node : beside.mesh.nodes) {
    node.position.y() += 200;
  }
  EXPECT_NEAR(check_model(beside).fluids[0].heel, sea.heel, 1e-4);

  Model top_heavy = bulkheaded_barge();
  load_barge(top_heavy, {10, 0, 3});
  top_heavy.fluids = model.fluids;
  EXPECT_THAT(warnings_of(top_heavy), HasSubstr("would capsize"));

  model.mesh.masses[0].matrix *= 10;
  EXPECT_THAT(refusal_of(model), HasSubstr("does not float"));
}

}  // namespace
}  // namespace wetmodes::test
