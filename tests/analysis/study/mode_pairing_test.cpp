#include "analysis/study/mode_pairing.hpp"

#include <gmock/gmock.h>

#include <numbers>

namespace wetmodes::test {
namespace {

using testing::ElementsAre;

/// Modes of a string, by their numbers of half waves.
SampledModes string_modes(const std::vector<int>& waves, const std::vector<double>& hz) {
  SampledModes modes{Vector::Map(hz.data(), std::ssize(hz)), Matrix(20, hz.size())};
  for (Index mode = 0; mode < modes.shapes.cols(); ++mode) {
    modes.shapes.col(mode) = Vector::LinSpaced(20, 0, std::numbers::pi * waves[mode]).array().sin();
  }
  return modes;
}

void mix_first_two(SampledModes& modes, double angle) {
  modes.shapes.leftCols(2) *= Eigen::Rotation2Dd(angle).matrix();
}

std::vector<Index> partners_of(const SampledModes& reference, const SampledModes& other) {
  std::vector<Index> modes;
  for (const auto& partner : pair_modes(reference, other)) {
    modes.push_back(partner.mode);
  }
  return modes;
}

TEST(ModePairing, FollowsShapesThatSwapOrderWhateverTheirSignAndScale) {
  auto other = string_modes({1, 3, 2}, {10, 20, 20.1});
  other.shapes *= -1e-9;
  EXPECT_THAT(partners_of(string_modes({1, 2, 3}, {10, 20, 20.1}), other), ElementsAre(0, 2, 1));
}

TEST(ModePairing, MatchesARepeatedPairAtAnyAngleWithOneThatIsSplit) {
  const auto split = string_modes({1, 2, 3}, {9, 11, 30});
  for (int degrees = 0; degrees < 180; degrees += 15) {
    auto repeated = string_modes({1, 2, 3}, {10, 10, 30});
    mix_first_two(repeated, degrees * std::numbers::pi / 180);
    EXPECT_THAT(partners_of(repeated, split), testing::UnorderedElementsAre(0, 1, 2));
    EXPECT_THAT(partners_of(split, repeated), testing::UnorderedElementsAre(0, 1, 2));
    EXPECT_NEAR(pair_modes(repeated, split)[0].mac, 1, 1e-12);
  }
}

TEST(ModePairing, KeepsMixedCloseModesInTheirOrder) {
  auto mixed = string_modes({1, 2}, {10, 10.1});
  mix_first_two(mixed, 0.9);
  EXPECT_THAT(partners_of(string_modes({1, 2}, {10, 10.1}), mixed), ElementsAre(0, 1));
}

TEST(ModePairing, FindsNoPartnerForAMissingShapeAmongCloseModes) {
  EXPECT_THAT(partners_of(string_modes({1, 2}, {10, 10}), string_modes({4, 1}, {10, 10})),
              ElementsAre(1, no_index));
}

TEST(ModePairing, GivesAShapeToTheLongWaveAndNotToItsAlias) {
  EXPECT_THAT(partners_of(string_modes({1, 39}, {10, 390}), string_modes({1}, {11})),
              ElementsAre(0, no_index));
}

}  // namespace
}  // namespace wetmodes::test
