#include <gtest/gtest.h>

#include "wetmodes/analysis/response.hpp"

namespace wetmodes {
namespace {

TEST(Weighting, WmHasItsPublishedValues) {
  EXPECT_NEAR(acceleration_weighting(1), 0.8329, 5e-5);
  EXPECT_NEAR(acceleration_weighting(10), 0.4941, 5e-5);
  EXPECT_NEAR(acceleration_weighting(80), 0.0597, 5e-5);
}

}  // namespace
}  // namespace wetmodes
