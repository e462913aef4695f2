#include "core/messages.hpp"
#include "output/hdf5/hdf5_reader.hpp"
#include "output/summary/json.hpp"

namespace wetmodes {
namespace {

constexpr const char* shapes_remedy = "run again with --fresh";

bool holds_modes_of(const std::filesystem::path& path, const std::string& fingerprint) {
  try {
    const Json summary =
        Json::parse(Hdf5Reader(path, shapes_remedy).text("/summary"), nullptr, false);
    return summary.contains("dry") && summary.value("modes_fingerprint", Json()) == fingerprint;
  } catch (const InputError&) {
    return false;
  }
}

Matrix read_shapes(const Hdf5Reader& file, const std::string& kind, std::span<const Index> nodes) {
  const auto count = file.vector("/" + kind + "/frequency_hz").size();
  Matrix shapes(dofs_per_node * std::ssize(nodes), count);
  Index stored = 0;
  for (Index mode = 0; mode < count; ++mode) {
    if (!file.has(fmt::format("/{}/modes/{}", kind, mode + 1))) {
      continue;
    }
    for (const auto& [name, first] : {std::pair("translation", 0), std::pair("rotation", 3)}) {
      const auto path = fmt::format("/{}/modes/{}/{}", kind, mode + 1, name);
      const Matrix all = file.columns(path);
      for (Index own = 0; own < std::ssize(nodes); ++own) {
        if (all.rows() != 3 || nodes[own] >= all.cols() || !all.col(nodes[own]).allFinite()) {
          file.refuse("does not fit the model in " + path);
        }
        shapes.block<3, 1>(dofs_per_node * own + first, stored) = all.col(nodes[own]);
      }
    }
    ++stored;
  }
  shapes.conservativeResize(Eigen::NoChange, stored);
  return shapes;
}

}  // namespace

decltype(RunControl::stored_shapes) stored_shapes(const std::filesystem::path& folder,
                                                  const std::string& modes_fingerprint, Comm comm) {
  const auto path = folder / "results.h5";
  if (!from_root(comm, [&] { return holds_modes_of(path, modes_fingerprint); })) {
    return {};
  }
  return [path](const std::string& kind, std::span<const Index> nodes) {
    note("the modes stored in {} are of this model, and are reused", path.string());
    return read_shapes(Hdf5Reader(path, shapes_remedy), kind, nodes);
  };
}

}  // namespace wetmodes
