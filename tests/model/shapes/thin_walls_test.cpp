#include <gtest/gtest.h>

#include "model/shapes/beam_profiles.hpp"
#include "model/shapes/thin_walls.hpp"

namespace wetmodes::test {
namespace {

BeamProfile profile_named(std::string_view name, const std::vector<double>& dimensions) {
  return beam_profile(name, dimensions);
}

TEST(ThinWalls, PutAChannelsShearCentreBehindItsWeb) {
  const std::vector<Vec2> points{{-2, 3}, {-2, 0}, {2, 0}, {2, 3}};
  const std::vector<ThinWall> walls{{0, 1, 0.1}, {1, 2, 0.1}, {2, 3, 0.1}};
  const WallTorsion torsion = wall_torsion(points, walls);
  EXPECT_NEAR(torsion.constant, 10 * 1e-3 / 3, 1e-15);
  EXPECT_TRUE(torsion.shear_centre.isApprox(Vec2(0, -3.0 * 9 / (6 * 3 + 4))));
}

TEST(ThinWalls, GiveAnEvenBox1TheValuesOfABoxAndAMiddleWebNoTorsion) {
  const BeamProfile box = profile_named("BOX", {3, 2, 0.1, 0.2});
  const BeamProfile even = profile_named("BOX1", {3, 2, 0.1, 0.1, 0.2, 0.2});
  EXPECT_NEAR(even.values.torsion, box.values.torsion, 1e-12);
  EXPECT_NEAR(even.values.i2, box.values.i2, 1e-12);
  EXPECT_TRUE(even.centroid.isZero(1e-12));

  // By symmetry it has no shear flow, and twists as a strip.
  const BeamProfile two = profile_named("DBOX", {3, 2, 1.5, 0.1, 0, 0, 0, 0, 0, 0});
  EXPECT_NEAR(two.values.torsion,
              profile_named("BOX", {3, 2, 0.1, 0.1}).values.torsion + 1.9e-3 / 3, 1e-12);
  EXPECT_NEAR(two.values.area, 6 - 2.7 * 1.8, 1e-12);
}

TEST(ThinWalls, TheOtherProfilesHaveTheAreasAndMomentsOfTheirOutlines) {
  const BeamStation zed = profile_named("Z", {4, 1, 8, 10}).values;
  EXPECT_NEAR(zed.area, 18, 1e-12);
  EXPECT_NEAR(zed.i12, -2 * 4 * 4.5 * 2.5, 1e-12);
  EXPECT_NEAR(profile_named("CROSS", {4, 1, 5, 1}).values.i2, (125 + 4) / 12.0, 1e-12);
  EXPECT_NEAR(profile_named("HAT", {5, 1, 6, 2}).values.area, 4 + 10 + 4, 1e-12);
  EXPECT_NEAR(profile_named("HAT1", {10, 6, 6, 1, 1}).values.area, 18 + 10, 1e-12);

  const BeamStation hexagon = profile_named("HEXA", {0.5, 2, std::sqrt(3.0)}).values;
  EXPECT_NEAR(hexagon.i1, 5 * std::sqrt(3.0) / 16, 1e-12);
  EXPECT_NEAR(hexagon.i2, hexagon.i1, 1e-12);
  EXPECT_NEAR(hexagon.torsion, 1.035, 0.02);
}

}  // namespace
}  // namespace wetmodes::test
