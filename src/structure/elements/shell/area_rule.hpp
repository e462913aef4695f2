#pragma once

#include <vector>

#include "wetmodes/core/types.hpp"

/// Quadrature in a shell's natural coordinates.
namespace wetmodes {

struct GaussPoint {
  double place = 0;
  double weight = 0;
};

/// Gauss's rule on [−1, 1], with one to four points.
const std::vector<GaussPoint>& line_rule(int order);

struct AreaPoint {
  Vec2 natural;
  double weight = 0;
};

using AreaRule = std::vector<AreaPoint>;

/// `order` points each way on a quadrilateral, from two to four. On a triangle the rules are exact
/// to the degrees 2, 5 and 6, and the first two treat all corners alike.
const AreaRule& area_rule(int corners, int order);

}  // namespace wetmodes
