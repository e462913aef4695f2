#include "analysis/study/extrapolation.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "support/dice.hpp"

namespace wetmodes::test {
namespace {

Extrapolation from_halved(const std::vector<double>& values,
                          ErrorTerms terms = ErrorTerms::one_power) {
  std::vector<LevelValue> levels;
  levels.reserve(values.size());
  for (const double hz : values) {
    levels.push_back({std::exp2(-std::ssize(levels)), hz});
  }
  return extrapolate(levels, terms);
}

TEST(Extrapolation, RecoversOrderAndLimitFromUnevenLevels) {
  for (const double order : {0.7, 2.0, 4.0}) {
    std::vector<LevelValue> levels;
    for (const double size : {1.0, 0.8, 0.3}) {
      levels.push_back({size, 50 - 3 * std::pow(size, order)});
    }
    const auto result = extrapolate(levels, ErrorTerms::one_power);
    ASSERT_EQ(result.verdict, Verdict::converging);
    EXPECT_NEAR(*result.order, order, 1e-9);
    EXPECT_NEAR(*result.limit, 50, 1e-9);
  }
}

TEST(Extrapolation, GivesNoLimitWithoutATrend) {
  for (const auto& [last, verdict] :
       {std::pair(10.5, Verdict::oscillates), std::pair(13.0, Verdict::diverges),
        std::pair(11.9, Verdict::implausible_order), std::pair(11.0, Verdict::oscillates)}) {
    const auto result = from_halved({10, 11, last});
    EXPECT_EQ(result.verdict, verdict) << last;
    EXPECT_FALSE(result.limit || result.error);
  }
}

TEST(Extrapolation, TellsRoundingRigidModesAndMissingLevelsApart) {
  EXPECT_EQ(from_halved({10, 10 + 1e-9, 10 - 1e-9}).verdict, Verdict::converged);
  EXPECT_EQ(from_halved({0, 0, 0}).verdict, Verdict::rigid_body);
  EXPECT_EQ(from_halved({10}).verdict, Verdict::too_few_levels);
  EXPECT_EQ(from_halved({NAN, NAN, 10}).verdict, Verdict::not_paired);
  EXPECT_NEAR(*from_halved({NAN, 26, 14, 11}).limit, 10, 1e-9);
}

TEST(Extrapolation, FromTwoLevelsCoversAnyOrderFromAHalf) {
  for (const double order : {0.5, 1.0, 2.0, 6.0}) {
    const auto result = from_halved({101, 100 + std::exp2(-order)});
    EXPECT_EQ(result.verdict, Verdict::too_few_levels);
    EXPECT_FALSE(result.order);
    EXPECT_LE(std::abs(100 / *result.limit - 1), *result.error);
  }
}

TEST(Extrapolation, SeesThroughATurnWithFourLevels) {
  // 100 + 8h − 16h²
  const auto result = from_halved({92, 100, 101, 100.75}, ErrorTerms::first_and_second);
  ASSERT_EQ(result.verdict, Verdict::converging);
  EXPECT_NEAR(*result.limit, 100, 1e-9);
}

TEST(Extrapolation, BoundsAModeWhoseErrorsCancel) {
  // 1 − 0.002 h + 0.0025 h², which turns round between the levels.
  const auto result = from_halved({1.0005, 0.999625, 0.99965625}, ErrorTerms::first_and_second);
  ASSERT_EQ(result.verdict, Verdict::settled);
  EXPECT_NEAR(*result.limit, 1, 1e-12);
  EXPECT_LT(*result.error, 0.003);

  const auto hull = from_halved({1.45374, 1.45368, 1.45404}, ErrorTerms::first_and_second);
  ASSERT_EQ(hull.verdict, Verdict::settled);
  EXPECT_GT(*hull.error, std::abs(1.45404 / *hull.limit - 1));
  EXPECT_LT(*hull.error, 0.002);
}

TEST(Extrapolation, CoversFirstAndSecondOrderErrorsOfEitherSign) {
  Dice dice(1);
  int estimates = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const double first = 5 * dice.number();
    const double second = 10 * dice.number();
    const double third = 0.1 * second * dice.number();
    std::vector<double> values(3 + trial % 3);
    for (int level = 0; level < std::ssize(values); ++level) {
      const double h = std::exp2(-level);
      values[level] = 100 + h * (first + h * (second + h * third));
    }
    if (const auto result = from_halved(values, ErrorTerms::first_and_second); result.limit) {
      ASSERT_LE(std::abs(100 / *result.limit - 1), *result.error) << trial;
      ++estimates;
    }
  }
  EXPECT_GT(estimates, 2500);
}

}  // namespace
}  // namespace wetmodes::test
