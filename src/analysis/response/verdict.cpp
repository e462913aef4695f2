#include "analysis/response/verdict.hpp"

namespace wetmodes {

std::vector<Vec2> ranges_above_limit(const ResponseResult& response, const PointResponse& point) {
  std::vector<Vec2> ranges;
  bool was_above = false;
  for (Index step = 0; step < response.steps.size(); ++step) {
    const bool above = point.limit && point.weighted_velocity.row(step).maxCoeff() > *point.limit;
    if (above) {
      (was_above ? ranges.back() : ranges.emplace_back(response.steps[step], 0))[1] =
          response.steps[step];
    }
    was_above = above;
  }
  return ranges;
}

}  // namespace wetmodes
