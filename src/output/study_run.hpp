#pragma once

#include "output/csv.hpp"
#include "output/hdf5_reader.hpp"
#include "output/json.hpp"
#include "wetmodes/output/studies.hpp"

namespace wetmodes {

/// The stored results of a modal run, read by one rank. A missing or damaged file is an InputError.
class RunReader {
 public:
  explicit RunReader(const StoredRun& run);

  const StoredRun& run() const { return run_; }
  const Json& summary() const { return summary_; }

  /// `kind` is "dry" or "wet".
  bool has(const std::string& kind) const { return summary_.contains(kind); }
  Vector frequencies(const std::string& kind) const;

  bool stores(const std::string& path) const { return file_.has(path); }

  /// A dataset with a row of three for each node, as columns.
  Eigen::Matrix3Xd vectors(const std::string& path) const;
  std::vector<std::int64_t> integers(const std::string& path) const;

  [[noreturn]] void refuse(const std::string& file, const std::string& fault) const;

 private:
  StoredRun run_;
  Json summary_;
  Hdf5Reader file_;
};

/// The text of summary.json, with the run's remarks added to those that it has.
std::string study_summary(Json summary, const RunRecord& run);

}  // namespace wetmodes
