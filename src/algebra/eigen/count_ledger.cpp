#include "algebra/eigen/count_ledger.hpp"

#include <algorithm>

namespace wetmodes {

void CountLedger::add_guess(double bound, int count) {
  if (counts_.try_emplace(bound, count).second) {
    guesses_.insert(bound);
  }
}

void CountLedger::drop_guesses_from(double bound) {
  for (auto guess = guesses_.lower_bound(bound); guess != guesses_.end();
       guess = guesses_.erase(guess)) {
    counts_.erase(*guess);
  }
}

int CountLedger::counted_below(double bound) const {
  return counts_.at(bound) - (floor_ > -HUGE_VAL ? counts_.at(floor_) : 0);
}

int CountLedger::missing_below(double bound) const {
  const int counted = counted_below(bound);
  const auto [fewest, most] = found_.seen_between(floor_, bound);
  return counted - std::clamp(counted, fewest, most);
}

Gap CountLedger::first_gap() {
  Gap gap{.lower = floor_};
  for (auto count = counts_.upper_bound(floor_); count != counts_.end();) {
    const int missing = missing_below(count->first);
    if (missing > 0) {
      return {gap.lower, count->first, missing};
    }
    if (missing == 0) {
      gap.lower = count++->first;
      continue;
    }
    // A factor without pivoting can miscount close to an eigenvalue. Another bound will not.
    if (guesses_.erase(count->first) == 0 && ++miscounts_ > 4) {
      throw UnresolvedSpectrum(count->first, Vector());
    }
    count = counts_.erase(count);
  }
  return gap;
}

}  // namespace wetmodes
