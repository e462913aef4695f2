#include <algorithm>

#include "fluid/galerkin/pair_kernel.hpp"

namespace wetmodes {

TestTriangles::TestTriangles(std::span<const Triangle> triangles) {
  constexpr Index lanes = FieldPoints::most_lanes;
  const auto count = static_cast<Index>(triangles.size());
  far_.resize((count + lanes - 1) / lanes * lanes, column_count);
  near_.resize(4 * lanes, count);

  for (Index row = 0; row < far_.rows(); ++row) {
    const SourcePanel panel(triangles[std::min(row, count - 1)]);
    far_.row(row) << panel.centroid.transpose(), panel.area, panel.radius,
        (panel.quadrupole / panel.area).reshaped().transpose();
    if (row >= count) {
      continue;
    }

    // Radon's rule of degree five.
    Eigen::Map<Eigen::Matrix<double, lanes, 4>> points(near_.col(row).data());
    points.row(6) << panel.centroid.transpose(), 9.0 / 40 * panel.area;
    points.row(7) << panel.centroid.transpose(), 0;
    for (int point = 0; point < 6; ++point) {
      const double root = (point < 3 ? 1 : -1) * std::sqrt(15.0);
      const Vec3 arm = (1 - root) / 7 * (panel.corners[point % 3] - panel.centroid);
      points.row(point) << (panel.centroid + arm).transpose(), (155 + root) / 1200 * panel.area;
    }
  }
}

}  // namespace wetmodes
