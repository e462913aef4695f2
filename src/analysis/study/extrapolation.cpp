#include "analysis/study/extrapolation.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <vector>

namespace wetmodes {
namespace {

using Levels = std::span<const LevelValue>;

/// Roache's factors of safety (J. Fluids Eng. 116, 1994, and his book of 1998).
constexpr double observed_order_safety = 1.25;
constexpr double assumed_order_safety = 3;

constexpr double lowest_order = 0.5;
constexpr double highest_order = 8;
constexpr double settled_change = 0.01;
constexpr double rounding_change = 1e-6;

/// Two limits can agree by chance, so this share of the fitted terms always counts as error.
constexpr double least_error_share = 0.25;

struct LimitEstimate {
  double limit = 0;
  double error = 0;  ///< in Hz
};

double last_change(Levels levels) {
  return levels.back().hz - levels[levels.size() - 2].hz;
}

Levels without_finest(Levels levels) {
  return levels.first(levels.size() - 1);
}

/// What Richardson's extrapolation adds to the finest value.
double richardson_step(Levels levels, double order) {
  const double ratio = levels[levels.size() - 2].size / levels.back().size;
  return last_change(levels) / (std::pow(ratio, order) - 1);
}

/// The p of f + c·hᵖ through the last three levels, if their changes have one sign.
std::optional<double> observed_order(Levels levels) {
  const Levels three = levels.last(3);
  const double shrinking = last_change(without_finest(three)) / last_change(three);
  if (!std::isfinite(shrinking) || shrinking <= 0) {
    return {};
  }

  const double coarse = std::log(three[0].size / three[1].size);
  const double fine = std::log(three[1].size / three[2].size);
  double low = -50;
  double high = 51;  // no midpoint is zero
  for (int step = 0; step < 50; ++step) {
    const double order = (low + high) / 2;
    (std::expm1(order * coarse) / -std::expm1(-order * fine) < shrinking ? low : high) = order;
  }
  return (low + high) / 2;
}

bool is_plausible(std::optional<double> order) {
  return order && lowest_order <= *order && *order <= highest_order;
}

/// f + a·h + b·h² through the last three levels. The error is both terms' size on the finest.
LimitEstimate two_term_fit(Levels levels) {
  const Levels three = levels.last(3);
  const double fine_slope = last_change(three) / (three[2].size - three[1].size);
  const double coarse_slope = (three[1].hz - three[0].hz) / (three[1].size - three[0].size);
  const double b = (fine_slope - coarse_slope) / (three[2].size - three[0].size);
  const double a = fine_slope - b * (three[2].size + three[1].size);
  const double h = three[2].size;
  return {three[2].hz - a * h - b * h * h, std::abs(a * h) + std::abs(b * h * h)};
}

/// f + c·hᵖ through the last three levels. An order above 2 may be chance, and earns no smaller
/// error.
std::optional<LimitEstimate> power_fit(Levels levels) {
  const auto order = observed_order(levels);
  if (!is_plausible(order)) {
    return {};
  }
  return LimitEstimate{levels.back().hz + richardson_step(levels, *order),
                       std::abs(richardson_step(levels, std::min(*order, 2.0)))};
}

std::optional<LimitEstimate> from_three_levels(Levels levels, ErrorTerms terms) {
  auto estimate = power_fit(levels);
  if (!estimate) {
    return {};
  }
  if (terms == ErrorTerms::first_and_second) {
    // An order above 2 comes from better elements, or from two terms that cancel.
    const auto both = two_term_fit(levels);
    estimate = *observed_order(levels) <= 2
                   ? LimitEstimate{both.limit, std::max(both.error, estimate->error)}
                   : LimitEstimate{estimate->limit,
                                   estimate->error + std::abs(both.limit - estimate->limit)};
  }
  estimate->error *= observed_order_safety;
  return estimate;
}

/// A fit's error by how far its limit moved with the finest level. There is none if it moved more
/// than the frequency did, as the fit then explains nothing.
std::optional<LimitEstimate> confirmed(Levels levels, std::optional<LimitEstimate> now,
                                       std::optional<LimitEstimate> before) {
  if (!now || !before) {
    return {};
  }
  const double drift = std::abs(now->limit - before->limit);
  if (drift >
      std::max(std::abs(last_change(levels)), std::abs(last_change(without_finest(levels))))) {
    return {};
  }

  // Levels close in size move the limit little, however wrong it is.
  const double ratio = levels[levels.size() - 2].size / levels.back().size;
  return LimitEstimate{now->limit,
                       std::max(observed_order_safety * drift / std::min(ratio - 1, 1.0),
                                least_error_share * now->error)};
}

std::optional<LimitEstimate> from_four_levels(Levels levels, ErrorTerms terms) {
  const Levels earlier = without_finest(levels);

  // An order above 2 may come from a higher term that fades and leaves the frequency to turn round.
  auto power = observed_order(levels) <= 2.0
                   ? confirmed(levels, power_fit(levels), power_fit(earlier))
                   : std::nullopt;
  if (terms == ErrorTerms::one_power) {
    return power;
  }

  const auto fit = two_term_fit(levels);
  if (power) {
    power->error += std::abs(fit.limit - power->limit);
  }
  const auto both = confirmed(levels, fit, two_term_fit(earlier));
  return !both || (power && power->error < both->error) ? power : both;
}

/// For small steps without a trend, as where two errors cancel. Both terms of the fit count as
/// error, and so does the range of the steps.
std::optional<LimitEstimate> from_small_steps(Levels levels) {
  const double step =
      std::max(std::abs(last_change(levels)), std::abs(last_change(without_finest(levels))));
  const auto fit = two_term_fit(levels);
  if (std::max(step, fit.error / assumed_order_safety) > settled_change * levels.back().hz) {
    return {};
  }
  return LimitEstimate{fit.limit,
                       std::max(observed_order_safety * fit.error, assumed_order_safety * step)};
}

bool changes_by_rounding(Levels levels) {
  const double rounding = rounding_change * levels.back().hz;
  return std::abs(last_change(levels)) <= rounding &&
         (levels.size() == 2 ||
          std::abs(last_change(without_finest(levels))) <= rounding * std::exp2(highest_order));
}

}  // namespace

Extrapolation extrapolate(std::span<const LevelValue> levels, ErrorTerms terms) {
  std::vector<LevelValue> found;
  std::ranges::copy_if(levels, std::back_inserter(found),
                       [](const auto& level) { return !std::isnan(level.hz); });
  if (found.size() < 2) {
    return {levels.size() < 2 ? Verdict::too_few_levels : Verdict::not_paired};
  }

  const double finest = found.back().hz;
  if (finest == 0) {
    return {Verdict::rigid_body, {}, 0.0, 0.0};
  }
  if (changes_by_rounding(found)) {
    // The last change can vanish by chance, at a turn; the one before then bounds the error.
    const double before = found.size() > 2 ? last_change(without_finest(found)) : 0;
    return {Verdict::converged, {}, finest, std::max(rounding_change, std::abs(before) / finest)};
  }

  Extrapolation result;
  std::optional<LimitEstimate> estimate;
  if (found.size() == 2) {
    const double step = richardson_step(found, 1);
    estimate = LimitEstimate{finest + step, assumed_order_safety * std::abs(step)};
  } else {
    estimate = from_three_levels(found, terms);
    const auto sharper = found.size() > 3 ? from_four_levels(found, terms) : std::nullopt;
    if (sharper && (!estimate || sharper->error < estimate->error)) {
      estimate = sharper;
    }

    result.order = observed_order(found);
    result.verdict = estimate && estimate->limit > 0 ? Verdict::converging
                     : !result.order                 ? Verdict::oscillates
                     : *result.order <= 0            ? Verdict::diverges
                                                     : Verdict::implausible_order;
    if (!estimate) {
      estimate = from_small_steps(found);
      result.verdict = estimate ? Verdict::settled : result.verdict;
    }
  }

  if (estimate && estimate->limit > 0) {
    result.limit = estimate->limit;
    result.error = std::max(estimate->error / estimate->limit, rounding_change);
  }
  return result;
}

}  // namespace wetmodes
