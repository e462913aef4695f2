#pragma once

#include <optional>
#include <span>

namespace wetmodes {

enum class Verdict {
  converging,
  converged,
  rigid_body,
  oscillates,
  diverges,
  implausible_order,
  too_few_levels,
  not_paired,
  settled
};

/// Whether an error in proportion to the element size may lie under the second-order one, as it
/// does with a liquid.
enum class ErrorTerms { one_power, first_and_second };

struct LevelValue {
  double size = 0;  ///< of the elements
  double hz = 0;    ///< NaN where the mode was not found
};

struct Extrapolation {
  Verdict verdict = Verdict::too_few_levels;
  std::optional<double> order;  ///< as observed on the last three levels
  std::optional<double> limit;
  std::optional<double> error;  ///< of the limit, relative to it
};

/// One mode's frequency at zero element size, from levels that descend in size.
/// docs/guide/studies.md has the rules.
Extrapolation extrapolate(std::span<const LevelValue> levels, ErrorTerms terms);

}  // namespace wetmodes
