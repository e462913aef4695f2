#pragma once

#include <string>
#include <vector>

#include "output/study/stored_run.hpp"

namespace wetmodes {

/// Gives the summary of loading conditions the verdict of each and of the worst, a warning for each
/// that exceeds a limit, and each one's own warnings. Does nothing if no point has a limit.
void add_condition_verdicts(const std::vector<RunReader>& runs, Json& summary);

/// The table of those verdicts; empty if there are none.
std::string condition_verdicts_text(const Json& summary);

}  // namespace wetmodes
