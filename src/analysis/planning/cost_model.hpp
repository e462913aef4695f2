#pragma once

#include "analysis/planning/problem_size.hpp"
#include "wetmodes/analysis/estimate.hpp"

namespace wetmodes {

/// Times a small matrix product to learn this core's speed.
CostEstimate estimate_cost(const ProblemSize& size, int ranks, double sparse_speed_up);

}  // namespace wetmodes
