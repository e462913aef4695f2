#pragma once

#include <string>
#include <vector>

#include "analysis/study/convergence.hpp"
#include "output/summary/json.hpp"

namespace wetmodes {

const char* name_of(Verdict verdict);

/// A chart for each elastic mode: frequency against element size, with the limit and its error.
std::string convergence_svg(const std::string& title, const std::vector<ModeHistory>& modes);

/// The same charts one by one, for the report, from the `convergence` of a summary: for "dry" and
/// "wet", a list with each mode's picture, which is empty for a rigid one.
Json convergence_charts(const Json& convergence);

}  // namespace wetmodes
