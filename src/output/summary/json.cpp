#include "output/summary/json.hpp"

#include <algorithm>
#include <fstream>
#include <numeric>

#include "wetmodes/core/runtime.hpp"

namespace wetmodes {
namespace {

/// Seconds by phase, under keys such as "wet_modes" and "wet_modes.sparse_solves".
Json json_timing(const RunCost& cost) {
  Json timing{{"total", cost.seconds}};
  std::vector<std::string> keys;
  for (const auto& phase : cost.phases) {
    std::string key = phase.name;
    std::ranges::transform(key, key.begin(), [](unsigned char letter) {
      return std::isalnum(letter) != 0 ? std::tolower(letter) : '_';
    });
    keys.resize(phase.depth);
    keys.push_back(keys.empty() ? key : keys.back() + "." + key);
    timing[keys.back()] = phase.seconds;
  }
  return timing;
}

}  // namespace

Json json_list(const Vector& values) {
  return std::vector(values.begin(), values.end());
}

Json json_rows(const Matrix& matrix) {
  Json rows = Json::array();
  for (const auto& row : matrix.rowwise()) {
    rows.push_back(json_list(row.transpose()));
  }
  return rows;
}

Json json_head(const std::string& analysis, const RunRecord& run) {
  return {{"format", results_format},
          {"program", "wetmodes " + version()},
          {"analysis", analysis},
          {"title", run.title},
          {"fingerprint", run.fingerprint},
          {"modes_fingerprint", run.modes_fingerprint},
          {"method_revision", method_revision},
          {"up_axis", up_axis_names[static_cast<int>(run.up)]}};
}

std::string json_text(Json summary, const RunRecord& run) {
  summary["notes"] = summary["warnings"] = Json::array();
  for (const auto& [kind, text] : run.remarks) {
    summary[kind == Remark::Kind::note ? "notes" : "warnings"].push_back(text);
  }

  const auto& peaks = run.cost.peak_bytes_by_rank;
  summary["ranks"] = peaks.size();
  summary["timing_s"] = json_timing(run.cost);
  summary["peak_memory_bytes"] = std::reduce(peaks.begin(), peaks.end());
  summary["peak_memory_bytes_by_rank"] = peaks;
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string stored_fingerprint(const std::filesystem::path& folder) {
  const Json summary = Json::parse(std::ifstream(folder / "summary.json"), nullptr, false);
  return summary.is_object() && std::filesystem::exists(folder / "results.h5")
             ? summary.value("fingerprint", "")
             : "";
}

bool is_outdated(const std::filesystem::path& folder) {
  const Json summary = Json::parse(std::ifstream(folder / "summary.json"), nullptr, false);
  return summary.is_object() && summary.value("method_revision", Json(1)) < method_revision;
}

}  // namespace wetmodes
