#include "geometry/search/box_tree.hpp"

#include <gtest/gtest.h>

#include "support/dice.hpp"

namespace wetmodes::test {
namespace {

TEST(NearestPoints, AgreeWithTryingEveryCandidate) {
  Dice dice(5);
  Eigen::Matrix3Xd cloud = Eigen::Matrix3Xd::NullaryExpr(3, 700, [&] { return dice.number(); });
  cloud.row(2).head(300).setZero();
  const Eigen::Matrix3Xd candidates = cloud.leftCols(500);

  const auto found = nearest_points(candidates, cloud);
  for (Index point = 0; point < cloud.cols(); ++point) {
    Index nearest = 0;
    (candidates.colwise() - cloud.col(point)).colwise().squaredNorm().minCoeff(&nearest);
    EXPECT_EQ(found[point], nearest);
  }
}

TEST(NearestPoints, TakeTheFirstOfEquallyNearOnesFarFromTheOrigin) {
  const Eigen::Matrix3Xd candidates = Vec3(1e7, 2e7, 0).replicate(1, 9);
  EXPECT_EQ(nearest_points(candidates, Vec3(1e7, 2e7, 1)), std::vector<Index>{0});
  EXPECT_EQ(nearest_points(candidates.leftCols(1), Vec3(0, 0, 0)), std::vector<Index>{0});
}

}  // namespace
}  // namespace wetmodes::test
