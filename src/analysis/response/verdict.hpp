#pragma once

#include "wetmodes/analysis/response.hpp"

namespace wetmodes {

/// A point's largest weighted velocity over all steps and axes.
struct WorstStep {
  Index step = 0;
  Index axis = 0;
  double velocity = 0;

  explicit WorstStep(const PointResponse& point)
      : velocity(point.weighted_velocity.maxCoeff(&step, &axis)) {}
};

/// The ranges of steps in which a point is above its limit.
std::vector<Vec2> ranges_above_limit(const ResponseResult& response, const PointResponse& point);

}  // namespace wetmodes
