#include "output/export/exports.hpp"

#include <algorithm>

#include "core/files.hpp"
#include "output/export/formats.hpp"
#include "output/hdf5/hdf5_reader.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

constexpr const char* op2_file_name = "results.op2";
constexpr const char* uff_file_name = "results.uff";
constexpr const char* new_ids_file_name = "export-ids.csv";

void draft_exports(const ResultFolder& folder, const Model& model,
                   std::vector<ExportSubcase> subcases) {
  const ExportModel exported = export_model(model, std::move(subcases));
  if (model.exports.op2) {
    write_file(folder.draft(op2_file_name), [&](std::ostream& file) { write_op2(file, exported); });
  }
  if (model.exports.uff) {
    write_file(folder.draft(uff_file_name), [&](std::ostream& file) { write_uff(file, exported); });
  }

  if (!exported.new_ids.empty()) {
    write_file(folder.draft(new_ids_file_name), [&](std::ostream& file) {
      file << "kind,id,exported_id\n" << exported.new_ids;
    });
    note("ids that repeat or lie outside 1 to {} are changed in the exports; {} lists them",
         largest_label, new_ids_file_name);
  }
  if (std::ranges::any_of(model.mesh.nodes,
                          [](const Node& node) { return !node.axes.isIdentity(); })) {
    note(
        "the exports' vectors are along the basic axes, also at grids with axes of their own; view "
        "them on the exported mesh");
  }
}

ExportSubcase modal_subcase(const Hdf5Reader& file, const std::string& kind, const ModeSet& modes) {
  const auto group = [kind](Index mode) { return fmt::format("/{}/modes/{}/", kind, mode + 1); };
  ExportSubcase subcase{kind == "dry" ? 1 : 2, kind == "dry" ? "Dry modes" : "Wet modes", &modes};
  for (Index mode = 0; mode < modes.frequency_hz.size(); ++mode) {
    if (file.has(group(mode))) {
      subcase.vectors.push_back(mode);
    }
  }
  subcase.motion = [&file, group](Index mode) {
    const Matrix translations = file.columns(group(mode) + "translation");
    Matrix motion(dofs_per_node, translations.cols());
    motion << translations, file.columns(group(mode) + "rotation");
    return motion;
  };
  return subcase;
}

}  // namespace

std::vector<std::string> export_files(const ResultExports& exports) {
  std::vector<std::string> names;
  if (exports.op2) {
    names.emplace_back(op2_file_name);
  }
  if (exports.uff) {
    names.emplace_back(uff_file_name);
  }
  return names;
}

void write_exports(const ResultFolder& folder, const Model& model, const ModesResult& result) {
  folder.comm().on_root([&] {
    if (export_files(model.exports).empty()) {
      return;
    }
    const Hdf5Reader file(folder.draft("results.h5"), "check the disk, and run again");
    std::vector subcases{modal_subcase(file, "dry", result.dry)};
    if (result.wet) {
      subcases.push_back(modal_subcase(file, "wet", *result.wet));
    }
    draft_exports(folder, model, std::move(subcases));
  });
}

void write_exports(const ResultFolder& folder, const Model& model, const StaticResult& result) {
  folder.comm().on_root([&] {
    if (export_files(model.exports).empty()) {
      return;
    }
    std::vector<ExportSubcase> subcases;
    subcases.reserve(result.cases.size());
    for (const LoadCaseResult& load_case : result.cases) {
      subcases.push_back({load_case.id, load_case.title, nullptr, {0}, [&load_case](Index) {
                            return load_case.displacements;
                          }});
    }
    draft_exports(folder, model, std::move(subcases));
  });
}

}  // namespace wetmodes
