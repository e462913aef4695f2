#pragma once

#include <set>

#include "algebra/eigen/found_pairs.hpp"
#include "algebra/eigen/spectrum_slicing.hpp"

namespace wetmodes {

/// The lowest stretch of the spectrum that the counts do not prove complete.
struct Gap {
  double lower = -HUGE_VAL;
  double upper = HUGE_VAL;
  int missing = Band::all;
};

/// The Sturm counts of a search, held against the pairs that it has found.
class CountLedger {
 public:
  /// No pair below `floor` is sought. If that is finite, its count must be added first.
  CountLedger(const FoundPairs& found, SturmCounts counts, double floor)
      : found_(found), counts_(std::move(counts)), floor_(floor) {}

  bool has(double bound) const { return counts_.contains(bound); }
  void add_proof(double bound, int count) { counts_[bound] = count; }

  /// A count that may fall short. It guides the search, but proves nothing.
  void add_guess(double bound, int count);
  bool is_guess(double bound) const { return guesses_.contains(bound); }
  void drop_guesses_from(double bound);

  /// From the floor up to a bound that has a count.
  int counted_below(double bound) const;
  /// Negative where more were found than counted.
  int missing_below(double bound) const;

  /// Drops the counts that the found pairs belie, and throws if there are too many of those.
  Gap first_gap();
  int miscounts() const { return miscounts_; }

 private:
  const FoundPairs& found_;
  SturmCounts counts_;
  std::set<double> guesses_;
  double floor_;
  int miscounts_ = 0;
};

}  // namespace wetmodes
