#include "algebra/eigen/shift_chooser.hpp"

#include <algorithm>

namespace wetmodes {

std::vector<double> RunHistory::estimates_in(const Gap& gap) const {
  std::vector<double> within;
  std::ranges::copy_if(estimates, std::back_inserter(within), [&](double value) {
    return value < gap.upper && (value > gap.lower || gap.lower < 0);
  });
  return within;
}

double ShiftChooser::clear_of_guide(double shift) const {
  constexpr Eigen::Index reach = 6;
  const Vector& guide = request_.guide;
  const auto place = (guide.array() < shift).count();
  if (place < reach || place + reach > guide.size() ||
      guide[place + reach - 1] > 1.1 * guide[place - reach]) {
    return shift;
  }
  Eigen::Index widest = 0;
  const auto around = guide.segment(place - reach, 2 * reach);
  (around.tail(2 * reach - 1) - around.head(2 * reach - 1)).maxCoeff(&widest);
  return (around[widest] + around[widest + 1]) / 2;
}

double ShiftChooser::first_shift() const {
  const Vector& guide = request_.guide;
  const auto middle = request_.slice_size * 2 / 5;
  const bool is_guided =
      guide.size() > request_.slice_size && guide[middle] < 1e4 * guide[multivector_width];
  return is_guided ? clear_of_guide((guide[middle] + guide[middle + 1]) / 2) : -small_;
}

double ShiftChooser::choose_shift(const Gap& gap, int wanted) const {
  const bool is_at_start = found_.size() == 0 || found_.value(found_.size() - 1) == 0;
  if (history_.runs == 0 && is_at_start && !request_.band.skips_lower) {
    return first_shift();
  }

  // An estimate may be only rounding error, so a search that is stuck tries each in turn, and none.
  auto estimates = history_.estimates_in(gap);
  const auto passed = std::max(history_.fruitless - 3, 0) / 2 % (std::ssize(estimates) + 1);
  estimates.erase(estimates.begin(), estimates.begin() + passed);
  const double jitter = 1 + 0.37 * (history_.runs % 3);
  if (!estimates.empty() && history_.last_gain < multivector_width / 2) {
    const double next = estimates.front();
    if (std::abs(next) > 1e-8 * std::abs(history_.last_shift)) {
      return next - 0.03 * jitter * std::abs(next);
    }
    return gap.lower > 0 ? std::sqrt(gap.lower * std::abs(history_.last_shift))
                         : -1e-6 * std::abs(history_.last_shift);
  }
  if (gap.upper < 0) {
    return gap.lower == -HUGE_VAL ? 30 * gap.upper : -std::sqrt(gap.lower * gap.upper);
  }

  const Index last = found_.size() - 1;
  const double highest = last >= 0 && gap.upper == HUGE_VAL ? found_.value(last) : 0;
  const double front =
      estimates.empty() ? std::max({gap.lower, highest, 0.0}) : std::max(estimates.front(), 0.0);
  double spacing = (std::sqrt(gap.upper) - std::sqrt(front)) / gap.missing;
  if (gap.upper == HUGE_VAL) {
    const Index span = std::min(last, request_.slice_size);
    const double before = span > 0 ? std::max(found_.value(last - span), 0.0) : 0;
    spacing = span > 0 ? (std::sqrt(highest) - std::sqrt(before)) / span : 1e-3 * std::sqrt(front);
  }
  const double shift = std::pow(std::sqrt(front) + 0.47 * wanted * spacing, 2);
  const double base = std::max(front, std::min(small_, 1e-4 * shift));
  if (!estimates.empty() || gap.upper == HUGE_VAL) {
    return std::clamp(shift, (1 + 1e-3 * jitter) * base, 4 * jitter * base);
  }
  return history_.fruitless > 0 && shift > 1e3 * base ? std::sqrt(base * shift) : shift;
}

}  // namespace wetmodes
