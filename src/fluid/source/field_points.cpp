#include <algorithm>

#include "fluid/source/panel_kernel.hpp"

namespace wetmodes {

FieldPoints::FieldPoints(std::span<const Vec3> points, std::span<const Vec3> directions,
                         std::span<const Image> images)
    : size_(static_cast<Index>(points.size())),
      coordinates_((size_ + most_lanes - 1) / most_lanes * most_lanes, 6 * images.size()) {
  for (const auto& image : images) {
    auto columns = coordinates_.middleCols(6 * image_count(), 6);
    for (Index row = 0; row < columns.rows(); ++row) {
      const Index source = std::min(row, size_ - 1);
      columns.row(row) << image.point(points[source]).transpose(),
          image.direction(directions[source]).transpose();
    }
    signs_.push_back(image.sign);
  }
}

}  // namespace wetmodes
