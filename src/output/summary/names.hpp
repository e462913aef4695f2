#pragma once

#include <array>

#include "wetmodes/analysis/facts.hpp"
#include "wetmodes/analysis/mooring.hpp"

namespace wetmodes {

inline const char* name_of(FluidFacts::Kind kind) {
  return std::array{"open water", "tank", "sealed tank"}[static_cast<int>(kind)];
}

inline const char* name_of(FluidMethod method) {
  return method == FluidMethod::galerkin ? "galerkin" : "source";
}

/// A mode's entry in one of ModeSet's lists of names, which only the first rank has.
inline std::string name_at(const std::vector<std::string>& names, Eigen::Index mode) {
  return mode < std::ssize(names) ? names[mode] : "";
}

/// A moored structure's lines, or none.
inline const MooringResult& lines_of(const std::optional<MooringResult>& mooring) {
  static const MooringResult none;
  return mooring ? *mooring : none;
}

}  // namespace wetmodes
