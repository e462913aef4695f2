#include "model/shapes/beam_profiles.hpp"

#include <numbers>

#include "support/near.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

BeamProfile profile_of(std::string_view name, const std::vector<double>& dimensions) {
  return beam_profile(name, dimensions);
}

/// A, I1, I2, I12, J, and the centroid's y and z.
testing::AssertionResult has_values(const BeamProfile& profile, const std::vector<double>& expected,
                                    double tolerance = 1e-12) {
  const BeamStation& at = profile.values;
  const std::array found{
      at.area, at.i1, at.i2, at.i12, at.torsion, profile.centroid[0], profile.centroid[1]};
  for (std::size_t index = 0; index < found.size(); ++index) {
    if (!(std::abs(found[index] - expected.at(index)) <=
          tolerance * std::abs(expected[index]) + 1e-15)) {
      return testing::AssertionFailure() << "value " << index << " is " << found[index];
    }
  }
  return testing::AssertionSuccess();
}

TEST(BeamProfiles, RoundOnesAreExact) {
  const double pi = std::numbers::pi;
  EXPECT_TRUE(has_values(profile_of("ROD", {2}), {4 * pi, 4 * pi, 4 * pi, 0, 8 * pi, 0, 0}));

  const std::vector<double> tube{8 * pi, 20 * pi, 20 * pi, 0, 40 * pi, 0, 0};
  EXPECT_TRUE(has_values(profile_of("TUBE", {3, 1}), tube));
  EXPECT_TRUE(has_values(profile_of("TUBE2", {3, 2}), tube));
}

TEST(BeamProfiles, ABarTwistsAsSaintVenantFound) {
  EXPECT_TRUE(has_values(profile_of("BAR", {1, 2}), {2, 8. / 12, 2. / 12, 0, 0.4574, 0, 0}, 2e-3));
  EXPECT_TRUE(has_values(profile_of("BAR", {2, 1}), {2, 2. / 12, 8. / 12, 0, 0.4574, 0, 0}, 2e-3));
}

TEST(BeamProfiles, ABoxTwistsAsBredtFound) {
  const auto box = profile_of("BOX", {10, 6, 1, 2});
  EXPECT_TRUE(has_values(box, {36, 180 - 32, 500 - 72, 0, 4 * 40 * 40 / (16. + 5), 0, 0}));
  EXPECT_TRUE(box.shear_factors.isApprox(Vec2(16, 12) / 36));
}

TEST(BeamProfiles, ThinOpenOnesFollowTheirCentreLines) {
  constexpr double t = 1e-4;
  const auto thin = [](std::string_view name, const std::vector<double>& dimensions,
                       const std::vector<double>& v) {
    EXPECT_TRUE(has_values(
        profile_of(name, dimensions),
        {v[0] * t, v[1] * t, v[2] * t, v[3] * t, v[4] * t * t * t / 3, v[5], v[6]}, 1e-3))
        << name;
  };

  // A web of 2 by t, and flanges of 1 by 2t.
  thin("I", {2, 1, 1, t, 2 * t, 2 * t}, {6, 14. / 3, 1. / 3, 0, 18, 0, 0});
  thin("I1", {1, t, 2, 2 + 4 * t}, {6, 14. / 3, 1. / 3, 0, 18, 0, 0});
  thin("H", {2, 4 * t, 1, t}, {6, 1. / 3, 14. / 3, 0, 18, 0, 0});
  thin("T", {1, 2, 2 * t, t}, {4, 5. / 3, 1. / 6, 0, 10, -0.5, 0});
  thin("T1", {1, 2, 2 * t, t}, {4, 1. / 6, 5. / 3, 0, 10, 0, -0.5});
  thin("T2", {1, 2, 2 * t, t}, {4, 5. / 3, 1. / 6, 0, 10, 0.5, 0});
  thin("L", {1, 2, 2 * t, t}, {4, 5. / 3, 5. / 12, -0.5, 10, 0.5, 0.25});
  thin("CHAN", {1, 2, t, 2 * t}, {6, 14. / 3, 2. / 3, 0, 18, 0, 3. / 7 + 1. / 3});
  thin("CHAN1", {1, t, 2, 2 + 4 * t}, {6, 14. / 3, 2. / 3, 0, 18, 0, 3. / 7 + 1. / 3});
  thin("CHAN2", {2 * t, t, 1, 2}, {6, 2. / 3, 14. / 3, 0, 18, 3. / 7 + 1. / 3, 0});

  // The lower flange is twice as wide, and so draws the shear centre to 1/9 of the height.
  thin("I", {1, 2, 1, t, t, t}, {4, 4. / 3 - 9. / 16, 0.75, 0, 4, 3. / 8 - 1. / 9, 0});
}

TEST(BeamProfiles, AThickAngleIsASquareWithoutAQuarter) {
  EXPECT_TRUE(has_values(profile_of("L", {2, 2, 1, 1}),
                         {3, 11. / 12, 11. / 12, -1. / 3, 1, 1. / 3, 1. / 3}));
}

// Nastran's own conversion to PBAR, as the tests of OpenJFEM quote it.
TEST(BeamProfiles, HaveNastransAreasAndMoments) {
  const auto expect = [](std::string_view name, const std::vector<double>& dimensions,
                         const std::vector<double>& expected) {
    const BeamStation at = profile_of(name, dimensions).values;
    EXPECT_TRUE(test::all_near(Eigen::Vector4d(at.area, at.i1, at.i2, at.i12), expected, 5e-5))
        << name;
  };
  expect("T", {0.04, 0.05, 0.004, 0.003}, {2.98e-4, 7.0856e-8, 2.1437e-8});
  expect("T1", {0.05, 0.04, 0.004, 0.003}, {3.2e-4, 4.1757e-8, 5.2567e-8});
  expect("I1", {0.04, 0.004, 0.05, 0.06}, {6.4e-4, 3.7533e-7, 7.1253e-8});
  expect("H", {0.04, 0.008, 0.05, 0.004}, {5.6e-4, 8.3547e-8, 2.1547e-7});
  expect("CHAN", {0.03, 0.06, 0.003, 0.004}, {3.96e-4, 2.2363e-7, 3.5348e-8});
  expect("CHAN1", {0.03, 0.003, 0.05, 0.058}, {4.14e-4, 2.2406e-7, 4.5592e-8});
  expect("L", {0.05, 0.05, 0.004, 0.004}, {3.84e-4, 9.2608e-8, 9.2608e-8, -5.5104e-8});

  EXPECT_NEAR(profile_of("T", {0.04, 0.05, 0.004, 0.003}).values.torsion, 1.2853e-9, 5e-14);
}

TEST(BeamProfiles, ImpossibleDimensionsAreRefused) {
  EXPECT_THROW(profile_of("TUBE", {1, 1}), InputError);
  EXPECT_THROW(profile_of("TUBE2", {1, 2}), InputError);
  EXPECT_THROW(profile_of("BAR", {1, 0}), InputError);
  EXPECT_THROW(profile_of("BAR", {1}), InputError);
  EXPECT_THROW(profile_of("BOX", {1, 4, 1, 0.6}), InputError);
  EXPECT_THROW(profile_of("I1", {1, 1, 3, 2}), InputError);
  EXPECT_THROW(profile_of("CHAN", {2, 1, 1, 0.6}), InputError);
  EXPECT_THROW(profile_of("STAR", {}), InputError);
}

}  // namespace
}  // namespace wetmodes
