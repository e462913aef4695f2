#pragma once

#include "analysis/study/run_pairing.hpp"
#include "output/files/csv.hpp"
#include "output/hdf5/hdf5_reader.hpp"
#include "output/summary/json.hpp"
#include "wetmodes/output/studies.hpp"

namespace wetmodes {

/// The stored results of a modal run, read by one rank. A missing or damaged file is an InputError.
class RunReader : public StudiedRun {
 public:
  explicit RunReader(const StoredRun& run);

  const Json& summary() const { return summary_; }
  bool has(const std::string& kind) const { return summary_.contains(kind); }

  const std::string& name() const override { return run_.name; }
  RunMesh mesh() const override;
  Vector frequencies(const std::string& kind) const override;
  std::optional<Matrix> shape(const std::string& kind, Index mode) const override;

 private:
  /// A dataset with a row of three for each node, as columns.
  Eigen::Matrix3Xd vectors(const std::string& path) const;
  [[noreturn]] void refuse(const std::string& file, const std::string& fault) const;

  StoredRun run_;
  Json summary_;
  Hdf5Reader file_;
};

std::vector<const StudiedRun*> as_studied(const std::vector<RunReader>& runs);

/// `hz`, `mac` and `mode` (from 1), each as a list for each run.
Json paired_json(const PairedModes& paired);

/// The text of summary.json, with the run's remarks added to those that it has.
std::string study_summary(Json summary, const RunRecord& run);

}  // namespace wetmodes
