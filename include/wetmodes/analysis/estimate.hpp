#pragma once

/// \file
/// The forecast of a run's cost, in bytes and seconds. These are plain values that own all they
/// hold. Nothing here is collective.

#include <string>
#include <utility>
#include <vector>

namespace wetmodes {

/// What a modal run will cost, by a model. Times are for cores like the one that made it.
struct CostEstimate {
  int ranks = 1;
  double bytes = 0;  ///< the ranks' peaks, summed
  double largest_rank_bytes = 0;
  std::vector<std::pair<std::string, double>> phase_seconds;
  double seconds = 0;

  /// Options for sbatch, with a margin.
  std::string slurm_request;
};

}  // namespace wetmodes
