#pragma once

#include <span>
#include <string>
#include <vector>

#include "fluid/images.hpp"
#include "fluid/source/source_panel.hpp"

namespace wetmodes {

/// Points, each with a direction, and their images, laid out for vector instructions.
///
/// Mirroring the points gives what mirroring the panels would (Kaleff 4.2).
class FieldPoints {
 public:
  /// Rows are padded to a multiple of this, which every vector length in use divides.
  static constexpr Index most_lanes = 8;

  FieldPoints(std::span<const Vec3> points, std::span<const Vec3> directions,
              std::span<const Image> images);

  Index size() const { return size_; }
  int image_count() const { return static_cast<int>(signs_.size()); }
  double sign(int image) const { return signs_[image]; }

  /// Coordinates 0 to 2 are the points', 3 to 5 the directions'.
  const double* coordinate(int image, int which) const {
    return coordinates_.col(6 * image + which).data();
  }

 private:
  Index size_;
  Matrix coordinates_;
  std::vector<double> signs_;
};

/// One panel's influence at every point, summed over the images, by the best instruction set that
/// this processor has. Each result has room for `points.size()` values.
void panel_influences(const SourcePanel& panel, const FieldPoints& points, double* potentials,
                      double* velocities);

/// The name of that instruction set.
std::string panel_kernel_target();

}  // namespace wetmodes
