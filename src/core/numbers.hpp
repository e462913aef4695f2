#pragma once

#include <numeric>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// 0, 1, 2, ...
inline std::vector<Index> first_numbers(Index count) {
  std::vector<Index> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

/// The numbers below `count`, in runs of at most `length`.
inline std::vector<Slice> runs_of(Index count, Index length) {
  std::vector<Slice> runs;
  for (Index first = 0; first < count; first += length) {
    runs.push_back({first, std::min(first + length, count)});
  }
  return runs;
}

}  // namespace wetmodes
