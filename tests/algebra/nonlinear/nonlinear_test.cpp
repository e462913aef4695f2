#include <gtest/gtest.h>

#include <numbers>

#include "algebra/nonlinear/root.hpp"
#include "algebra/nonlinear/small_newton.hpp"

namespace wetmodes::test {
namespace {

TEST(RisingRoot, FindsARootToRoundingErrorFromAGuessOfAnySize) {
  for (const double guess : {1e-9, 1.0, 1e9}) {
    EXPECT_NEAR(rising_root([](double x) { return std::log(x) - 1; }, guess, 1e-12, 1e12),
                std::numbers::e, 4e-15);
    EXPECT_NEAR(rising_root([](double x) { return std::pow(x - 3, 3); }, guess, 1e-12, 1e12), 3,
                1e-12);
  }
}

TEST(RisingRoot, GivesTheBoundBeyondWhichTheRootLies) {
  EXPECT_EQ(rising_root([](double x) { return x - 100; }, 1, 0.5, 10), 10);
  EXPECT_EQ(rising_root([](double x) { return x - 0.1; }, 1, 0.5, 10), 0.5);
}

TEST(SmallNewton, FollowsTheCrossingOfALineAndAGrowingCircle) {
  SmallNewton newton;
  Vector point = Vec2(3, 0.5);
  for (const double radius : {1.0, 1.01, 1.02, 5.0}) {
    const auto residual = [&](const Vector& x) -> Vector {
      return Vec2(x.squaredNorm() / (radius * radius) - 1, x[0] - x[1]);
    };
    ASSERT_TRUE(newton.solve(residual, point, Vector::Constant(2, 1e-7)));
    EXPECT_NEAR(point[0], radius / std::numbers::sqrt2, 1e-8);
    EXPECT_NEAR(point[1], radius / std::numbers::sqrt2, 1e-8);
  }
}

TEST(SmallNewton, SaysSoIfThereIsNoRoot) {
  Vector point = Vector::Ones(1);
  const auto residual = [](const Vector& x) -> Vector { return x.array().square() + 1; };
  EXPECT_FALSE(SmallNewton().solve(residual, point, Vector::Constant(1, 1e-7)));
}

}  // namespace
}  // namespace wetmodes::test
