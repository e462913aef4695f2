#pragma once

#include "analysis/planning/problem_size.hpp"

namespace wetmodes {

inline constexpr double mebibyte = 1024.0 * 1024.0;

/// The peak of a modal run in bytes. The constants are fitted to runs of the example ships.
struct MemoryNeed {
  double each_rank = 0;
  double first_rank = 0;  ///< besides its share
  double sparse = 0;
  double vectors = 0;
  double dense = 0;

  MemoryNeed(const ProblemSize& size, int ranks);

  double shared() const { return sparse + vectors + dense; }
  double on(int some, int ranks, bool with_first) const {
    return some * (each_rank + shared() / ranks) + (with_first ? first_rank : 0);
  }
};

}  // namespace wetmodes
