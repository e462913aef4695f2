#pragma once

/// \file
/// Convergence studies and loading conditions, in the models' units. Nothing here keeps a reference
/// to its arguments.
///
/// Tables across the stored results of several modal runs. Each call is collective, drafts its
/// files with summary.json, and returns the text for the terminal on the first rank.

#include <filesystem>
#include <string>
#include <vector>

#include "wetmodes/output/results.hpp"

namespace wetmodes {

struct StoredRun {
  std::string name;
  std::filesystem::path folder;
};

/// Coarsest first. With `halved`, each level halves the edges of the one before; otherwise the
/// ratio follows from the meshes.
std::string gather_levels(const ResultFolder& folder, const std::vector<StoredRun>& levels,
                          bool halved, const RunRecord& run);

std::string gather_conditions(const ResultFolder& folder, const std::vector<StoredRun>& conditions,
                              const RunRecord& run);

}  // namespace wetmodes
