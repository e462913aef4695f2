#pragma once

#include <cmath>

#include "wetmodes/analysis/transient.hpp"

namespace wetmodes {

inline bool is_load(const Channel& channel) {
  return channel.quantity.starts_with("tension") || channel.quantity == "force";
}

/// NaN for what bears next to nothing at rest.
inline double peak_over_static(const Channel& channel) {
  return std::abs(channel.at_rest) > 1e-4 * std::abs(channel.peak)
             ? std::abs(channel.peak / channel.at_rest)
             : NAN;
}

}  // namespace wetmodes
