#include "fluid/source/panel_kernel.hpp"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include "algebra/noise.hpp"

namespace wetmodes {
namespace {

const Triangle scalene{{Vec3(0.1, 0, 0.2), Vec3(1.3, 0.2, 0), Vec3(0.4, 0.9, 0.5)}};

/// The centroid rule on 4^levels small triangles.
Influence summed_influence(const Triangle& triangle, const Vec3& point, const Vec3& direction,
                           int levels) {
  if (levels == 0) {
    const Vec3 arm = point - triangle.centroid();
    return {triangle.area() / arm.norm(),
            triangle.area() * arm.dot(direction) / std::pow(arm.norm(), 3)};
  }
  const auto& [a, b, c] = triangle.corners;
  const Vec3 ab = (a + b) / 2;
  const Vec3 bc = (b + c) / 2;
  const Vec3 ca = (c + a) / 2;
  Influence sum;
  for (const Triangle& part : {Triangle{{a, ab, ca}}, Triangle{{ab, b, bc}}, Triangle{{ca, bc, c}},
                               Triangle{{ab, bc, ca}}}) {
    const auto [potential, velocity] = summed_influence(part, point, direction, levels - 1);
    sum = {sum.potential + potential, sum.velocity + velocity};
  }
  return sum;
}

TEST(SourcePanel, ClosedFormMatchesQuadratureAlsoOnTheExtensionOfAnEdge) {
  const SourcePanel panel(scalene);
  const Vec3 direction = Vec3(1, -2, 2) / 3;
  const Vec3 on_extension = scalene.corners[1] + 0.5 * scalene.edge(0);

  for (const Vec3& point : {Vec3(0.5, 0.3, 0.8), Vec3(0.7, 0.4, -0.3), on_extension}) {
    const auto exact = exact_influence(panel, point, direction);
    const auto summed = summed_influence(scalene, point, direction, 7);
    EXPECT_NEAR(exact.potential, summed.potential, 2e-5);
    EXPECT_NEAR(exact.velocity, summed.velocity, 5e-5);
  }
}

TEST(SourcePanel, MultipolesAreWithinTheirStatedErrorWhereTheyTakeOver) {
  const SourcePanel panel(scalene);
  const double distance = 1.001 * std::sqrt(panel.far_distance_squared);
  const Matrix directions = noise(0, 3, 200).colwise().normalized();

  for (const Vec3 direction : directions.colwise()) {
    const Vec3 point = panel.centroid + distance * direction;
    const auto exact = exact_influence(panel, point, direction);
    const auto far = scalar_influence(panel, point, direction);
    EXPECT_NEAR(far.potential / exact.potential, 1, 2e-4);
    EXPECT_NEAR(far.velocity / exact.velocity, 1, 8e-4);
  }
}

TEST(PanelKernel, EveryInstructionSetGivesTheScalarResult) {
  const SourcePanel panel(scalene);
  const auto images = images_in({Mirror::symmetric, Mirror::none, Mirror::antisymmetric});
  const Matrix numbers = noise(0, 6, 203);
  std::vector<Vec3> points;
  std::vector<Vec3> directions;
  for (const auto& column : numbers.colwise()) {
    points.emplace_back(6 * column.head<3>());
    directions.emplace_back(column.tail<3>().normalized());
  }
  const FieldPoints field(points, directions, images);

  Matrix expected = Matrix::Zero(field.size(), 2);
  for (Index row = 0; row < field.size(); ++row) {
    for (const auto& image : images) {
      const auto [potential, velocity] =
          scalar_influence(panel, image.point(points[row]), image.direction(directions[row]));
      expected.row(row) += image.sign * Vec2(potential, velocity);
    }
  }

  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    Matrix found(field.size(), 2);
    panel_influences(panel, field, found.col(0).data(), found.col(1).data());
    EXPECT_TRUE(found.isApprox(expected, 1e-12)) << panel_kernel_target();
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace wetmodes
