#pragma once

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// One number, or one plane vector, for each corner or side. Side k runs from corner k to the
/// next. A triangle's fourth column is zero, so that both shapes share one set of fixed sizes.
using FacetScalars = Eigen::Matrix<double, 1, 4>;
using FacetVectors = Eigen::Matrix<double, 2, 4>;

/// The flat figure that stands for a three- or four-node shell: its projection on its mean plane.
struct Facet {
  int corner_count = 0;
  /// Columns x, y and the normal. As in Nastran, x follows a triangle's first side, and bisects
  /// a quadrilateral's diagonals.
  Mat3 axes = Mat3::Identity();
  FacetVectors corners = FacetVectors::Zero();  ///< from their mean
  FacetScalars heights = FacetScalars::Zero();  ///< of the nodes above the plane
  double area = 0;

  bool is_triangle() const { return corner_count == 3; }
  int next(int corner) const { return (corner + 1) % corner_count; }
  Vec2 side(int index) const { return corners.col(next(index)) - corners.col(index); }
  bool is_warped() const { return heights[0] * heights[0] > 1e-24 * area; }

  /// Of the warped surface through the nodes, along `axes`.
  Vec3 corner_normal(int corner) const;
};

Facet facet_of(const Mesh& mesh, const Shell& shell);

}  // namespace wetmodes
