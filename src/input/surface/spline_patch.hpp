#pragma once

#include <array>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes::surface {

/// The B-splines along one of a patch's two directions.
struct SplineBasis {
  static constexpr int highest_order = 20;

  int order = 2;  ///< the degree and one
  std::vector<double> knots{0, 0, 1, 1};

  int size() const { return static_cast<int>(knots.size()) - order; }
  double start() const { return knots[order - 1]; }
  double end() const { return knots[size()]; }
};

/// A tensor-product B-spline surface. As in WAMIT, ∂x/∂u × ∂x/∂v points out of the water.
struct SplinePatch {
  std::array<SplineBasis, 2> bases;
  std::vector<Vec3> controls;  ///< u runs fastest
  bool is_dipole = false;

  Vec3 point(double u, double v) const;
};

}  // namespace wetmodes::surface
