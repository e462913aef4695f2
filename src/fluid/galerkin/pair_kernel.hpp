#pragma once

#include "fluid/source/panel_kernel.hpp"

namespace wetmodes {

/// Triangles over which Galerkin's outer integral runs, laid out for vector instructions.
class TestTriangles {
 public:
  /// Two triangles are far apart beyond this many times the sum of their radii.
  static constexpr double far_field = SourcePanel::far_field / 2;

  /// Columns of `far`. The quadrupole is per area, by rows.
  enum Column { centroid = 0, area = 3, radius = 4, quadrupole = 5, column_count = 14 };

  explicit TestTriangles(std::span<const Triangle> triangles);

  Index size() const { return static_cast<Index>(near_.cols()); }

  /// A row a triangle, padded as FieldPoints are.
  const Matrix& far() const { return far_; }

  /// A triangle's seven points and a spare: eight x, y, z, and weights that sum to its area.
  const double* near(Index triangle) const { return near_.col(triangle).data(); }

 private:
  Matrix far_;
  Matrix near_;
};

/// The columns of `pair_integrals`.
enum PairIntegral {
  /// ∬ 1/r
  single_layer = 0,
  /// The same three times, with each image weighted as it turns that component of a surface curl.
  curl_layers = 1,
  /// ∬ n · (x − y) / r³ times the linear function of each of the source's corners.
  double_layers = 4,
  pair_integral_count = 7
};

/// The double integrals of one triangle, summed over its images, with each test triangle. `sums`
/// gets the rows of `tests.far()`.
///
/// Near pairs have the inner integral in closed form and seven points for the outer. Far pairs have
/// both triangles' quadrupoles.
void pair_integrals(const Triangle& source, std::span<const Image> images,
                    const TestTriangles& tests, Matrix& sums);

}  // namespace wetmodes
