#pragma once

#include "algebra/eigen/count_ledger.hpp"

namespace wetmodes {

/// What the Lanczos runs so far have left.
struct RunHistory {
  int runs = 0;
  int fruitless = 0;  ///< the latest runs that found nothing
  double last_shift = 0;
  int last_gain = 0;
  std::vector<double> estimates;  ///< of the eigenvalues that the last run did not find, ascending

  std::vector<double> estimates_in(const Gap& gap) const;
};

/// Places the shifts of a search. What it refers to must outlive it.
class ShiftChooser {
 public:
  ShiftChooser(const EigenRequest& request, const FoundPairs& found, const RunHistory& history,
               double small_shift)
      : request_(request), found_(found), history_(history), small_(small_shift) {}

  /// Within a long spectrum if something is known of it, and else just below it.
  double first_shift() const;

  /// A shift with about half of `wanted` missing pairs below it. A ship's modes lie about evenly in
  /// frequency, which is the root of the eigenvalue.
  double choose_shift(const Gap& gap, int wanted) const;

  /// The middle of the widest gap among the guide's values around a shift.
  double clear_of_guide(double shift) const;

 private:
  const EigenRequest& request_;
  const FoundPairs& found_;
  const RunHistory& history_;
  double small_;
};

}  // namespace wetmodes
