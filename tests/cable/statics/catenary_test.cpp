#include "cable/statics/catenary.hpp"

#include <numbers>

#include "support/dice.hpp"
#include "support/near.hpp"

namespace wetmodes::test {
namespace {

TEST(Catenary, GivesTheForcesOfTheOc3LineAndOfAConductorSpan) {
  const double weight = 9.80665 * (77.7066 - 1025 * std::numbers::pi / 4 * 0.09 * 0.09);
  const Balance oc3 =
      Catenary{902.2, weight, 1 / 384.243e6, 0.0}.between({0, 0, 0}, {848.67, 0, 250});
  EXPECT_TRUE(all_near(-oc3.force_b, {736939, 0, 535728}, 2e-6));

  const Balance span =
      Catenary{302.2, 5.14 * 9.81, 1 / (80e9 * 1471e-6)}.between({0, 0, 0}, {300, 0, 0});
  EXPECT_TRUE(all_near(span.force_a, {35360, 0, -7619}, 1e-4));
}

TEST(Catenary, HasBlendermannsShapeStiffnessesWhenItDoesNotStretch) {
  for (const double slope : {0.005, 0.2, 0.7, 1.3}) {
    const double sine = std::sin(slope);
    const std::vector<double> expected{3 / (std::log((1 + sine) / (1 - sine)) - 2 * sine),
                                       3 / (2 * sine)};
    const Balance balance = Catenary{10, 3, 1e-20}.under({15 / std::tan(slope), 0, 0});
    EXPECT_TRUE(all_near(Vec2(balance.stiffness(0, 0), balance.stiffness(2, 2)), expected, 1e-8));
    EXPECT_TRUE(all_near(shape_stiffness(3, sine), expected, 1e-8));
  }
}

/// The end of a line by many short straight elements from end A, which lie on the bed while they
/// can.
Vec3 end_by_elements(const Catenary& line, const Balance& balance) {
  constexpr int count = 20'000;
  const double step = line.length / count;
  Vec3 end = Vec3::Zero();
  for (int element = 0; element < count; ++element) {
    Vec3 tension = balance.force_a + (element + 0.5) * step * line.weight * Vec3::UnitZ();
    if (tension.z() > 0) {
      tension.z() = std::max(tension.z() - line.weight * balance.on_bed, 0.0);
    }
    end += step * (tension.normalized() + line.compliance * tension);
  }
  return end;
}

TEST(Catenary, AThousandRandomLinesReachTheirEndsWithTheStiffnessOfFiniteDifferences) {
  Dice dice(8);
  std::array<int, 3> seen{};
  for (int trial = 0; trial < 1000; ++trial) {
    const double weight = std::array{1, 1, 1, -1, 0}[trial % 5] * std::pow(10, 2 * dice.number());
    Catenary line{100, weight,
                  std::pow(10, -6 + 2.5 * dice.number()) / std::max(std::abs(weight), 1.0)};
    Vec3 chord =
        dice.vector().cwiseProduct(trial % 7 == 0 ? Vec3::UnitZ() : Vec3(1, 1, 1)).normalized();
    chord *= trial % 3 == 0 ? 100 + dice.number() : 55 + 50 * dice.number();
    if (trial % 4 != 1) {
      line.bed = std::min(chord.z(), 0.0) - 5.1 - 5 * dice.number();
    }
    SCOPED_TRACE(trial);

    const Balance balance = line.between(Vec3::Zero(), chord);
    ASSERT_TRUE(balance.stiffness.allFinite() && balance.pull().allFinite());
    ++seen[balance.is_slack ? 0 : balance.on_bed > 0 ? 1 : 2];
    EXPECT_LT((line.along(balance, 100).first - chord).norm(), 1e-8);
    if (balance.is_slack || trial % 7 == 0) {
      continue;
    }
    EXPECT_LT((end_by_elements(line, balance) - chord).norm(), 0.01);

    const Vec3 move_a = 1e-6 * dice.vector();
    const Vec3 move_b = 1e-6 * dice.vector();
    const Balance plus = line.between(move_a, chord + move_b);
    const Balance minus = line.between(-move_a, chord - move_b);
    const Vec6 loss =
        (Vec6() << minus.force_a - plus.force_a, minus.force_b - plus.force_b).finished() / 2;
    EXPECT_LT((balance.stiffness * (Vec6() << move_a, move_b).finished() - loss).norm(),
              1e-10 * balance.stiffness.norm());
  }
  EXPECT_GT(std::ranges::min(seen), 50);
}

}  // namespace
}  // namespace wetmodes::test
