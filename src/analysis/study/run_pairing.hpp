#pragma once

#include "analysis/study/studied_run.hpp"

namespace wetmodes {

/// The modes of one run as found in all: a row for each mode and a column for each run.
struct PairedModes {
  Matrix hz;             ///< NaN where no shape matches
  Matrix mac;            ///< likewise
  Eigen::MatrixXi mode;  ///< from 0 in that run, or `no_index`
};

/// `kind` is "dry" or "wet". Holds the shapes of two runs at a time, at the coarser one's nodes.
PairedModes pair_runs(StudiedRuns runs, std::size_t reference, const std::string& kind);

}  // namespace wetmodes
