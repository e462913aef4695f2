#include "output/study/stored_run.hpp"

#include <algorithm>
#include <fstream>

#include "output/hdf5/cells.hpp"

namespace wetmodes {
namespace {

std::string remedy_for(const StoredRun& run) {
  return fmt::format("remove its folder and solve {} again", run.name);
}

Json summary_of(const StoredRun& run) {
  Json summary = Json::parse(std::ifstream(run.folder / "summary.json"), nullptr, false);
  if (!summary.is_object()) {
    throw InputError("{} is missing or damaged; {}", (run.folder / "summary.json").string(),
                     remedy_for(run));
  }
  return summary;
}

Json lists_by_run(const Matrix& values) {
  Json lists = Json::array();
  for (const auto& column : values.colwise()) {
    lists.push_back(std::vector(column.begin(), column.end()));
  }
  return lists;
}

}  // namespace

RunReader::RunReader(const StoredRun& run)
    : run_(run), summary_(summary_of(run)), file_(run.folder / "results.h5", remedy_for(run)) {
  if (!summary_["format"].is_number() || summary_["format"] > results_format || !has("dry") ||
      !summary_["fluids"].is_array() || !summary_["mass"].contains("total")) {
    refuse("summary.json", fmt::format("is not that of a modal run in format {}", results_format));
  }
}

void RunReader::refuse(const std::string& file, const std::string& fault) const {
  throw InputError("{} {}; {}", (run_.folder / file).string(), fault, remedy_for(run_));
}

Vector RunReader::frequencies(const std::string& kind) const {
  return has(kind) ? file_.vector("/" + kind + "/frequency_hz") : Vector();
}

Eigen::Matrix3Xd RunReader::vectors(const std::string& path) const {
  const Matrix values = file_.columns(path);
  if (values.rows() != 3 || summary_.value("nodes", Json()) != values.cols()) {
    refuse("results.h5", "does not have the summary's nodes in " + path);
  }
  return values;
}

RunMesh RunReader::mesh() const {
  RunMesh mesh(file_.integers("/mesh/node_id"), vectors("/mesh/position"));
  if (std::ssize(mesh.ids()) != mesh.positions().cols()) {
    refuse("results.h5", "has a damaged /mesh/node_id");
  }
  if (!for_each_cell(file_.integers("/mesh/topology"), mesh.positions().cols(),
                     [&](auto nodes, int corners) { mesh.add_element(nodes, corners); })) {
    refuse("results.h5", "has a damaged /mesh/topology");
  }
  return mesh;
}

std::optional<Matrix> RunReader::shape(const std::string& kind, Index mode) const {
  const auto group = fmt::format("/{}/modes/{}/", kind, mode + 1);
  if (!file_.has(group)) {
    return std::nullopt;
  }
  const Eigen::Matrix3Xd translations = vectors(group + "translation");
  Matrix shape(dofs_per_node, translations.cols());
  shape << translations, vectors(group + "rotation");
  return shape;
}

std::vector<const StudiedRun*> as_studied(const std::vector<RunReader>& runs) {
  std::vector<const StudiedRun*> pointers(runs.size());
  std::ranges::transform(runs, pointers.begin(), [](const RunReader& run) { return &run; });
  return pointers;
}

Json paired_json(const PairedModes& paired) {
  Json numbers = Json::array();
  for (const auto& column : paired.mode.colwise()) {
    numbers.push_back(Json::array());
    for (const int mode : column) {
      numbers.back().push_back(mode == no_index ? Json() : Json(mode + 1));
    }
  }
  return {{"hz", lists_by_run(paired.hz)}, {"mac", lists_by_run(paired.mac)}, {"mode", numbers}};
}

std::string study_summary(Json summary, const RunRecord& run) {
  for (const auto& [kind, text] : run.remarks) {
    auto& list = summary[kind == Remark::Kind::note ? "notes" : "warnings"];
    if (std::find(list.begin(), list.end(), Json(text)) == list.end()) {
      list.push_back(text);
    }
  }
  return summary.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace wetmodes
