#pragma once

#include "analysis/study/extrapolation.hpp"
#include "analysis/study/studied_run.hpp"

namespace wetmodes {

/// One mode's way through the levels.
struct ModeHistory {
  std::string kind;
  int number = 0;  ///< from 1, on the finest level
  std::vector<LevelValue> levels;
  Extrapolation outcome;
};

/// Each level's element size over the first's. With `halved`, each level halves the edges of the
/// one before. Throws an InputError unless the levels grow finer.
std::vector<double> level_sizes(StudiedRuns runs, bool halved);

/// `hz` has a row a mode, and a column a level.
std::vector<ModeHistory> mode_histories(const std::string& kind, const Matrix& hz,
                                        const std::vector<double>& sizes);

}  // namespace wetmodes
