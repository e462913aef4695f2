#include "input/toml/case_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "input/export_formats.hpp"
#include "input/toml/lines/mooring.hpp"
#include "input/toml/structure/mesh_formats.hpp"
#include "input/upright.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Before any other key is looked at, since a newer format has keys that this one lacks.
void check_case_format(const toml::table& document) {
  if (const auto* node = document.get("format")) {
    const TomlValue format(*node, "format");
    if (format.integer(1, std::numeric_limits<Id>::max()) > case_format) {
      format.fail(fmt::format("is {}, but this wetmodes reads up to {}; use a newer wetmodes",
                              format.integer(), case_format));
    }
  }
}

void read_structure_table(const TomlValue& value, StructureSettings& settings) {
  const auto table = value.table({"mass", "auto_spc", "k6rot", "snorm"});
  if (const auto mass = table.find("mass")) {
    settings.mass_form = mass->choice<MassForm>(mass_form_names);
  }
  if (const auto auto_spc = table.find("auto_spc")) {
    settings.remove_loose_freedoms = auto_spc->flag();
  }
  if (const auto k6rot = table.find("k6rot")) {
    settings.k6rot = k6rot->not_negative();
  }
  if (const auto snorm = table.find("snorm")) {
    settings.snorm = snorm->not_negative();
    if (settings.snorm > widest_snorm) {
      snorm->fail_expecting(fmt::format("at most {} degrees", widest_snorm));
    }
  }
}

int read_mode_count(const TomlValue& value) {
  if (value.is_text() && value.text() == "all") {
    return ModesSettings::all;
  }
  return static_cast<int>(value.integer(1, std::numeric_limits<int>::max()));
}

void read_extras(const TomlTable& table, UpAxis up, ModesExtras& extras) {
  const auto is_on = [&](std::string_view key) {
    const auto value = table.find(key);
    return value && value->flag();
  };
  extras = {.compare_methods = is_on("compare_methods"),
            .lewis = is_on("lewis"),
            .export_matrices = is_on("export_matrices")};
  extras.error_estimates = !table.find("error_estimates") || is_on("error_estimates");

  if (const auto axis = table.find("hull_axis")) {
    extras.hull_axis = axis->choice<HullAxis>(hull_axis_names);
    if (axis->text() == axis_keys[static_cast<int>(up) % 3]) {
      axis->fail("names the vertical axis; give a level one, or another upward axis");
    }
  }
  if (const auto factor = table.find("lewis_factor")) {
    if (table.find("lewis") && !extras.lewis) {
      factor->fail("cannot go with lewis = false; keep one");
    }
    extras.lewis = true;
    extras.lewis_factor = factor->positive();
  }
}

void read_modes_table(const TomlValue& value, Draft& draft) {
  const auto table =
      value.table({"count", "tolerance", "lowest_hz", "highest_hz", "compare_methods", "lewis",
                   "lewis_factor", "export_matrices", "hull_axis", "shapes", "error_estimates"});
  read_extras(table, draft.model.up, draft.model.extras);
  if (const auto shapes = table.find("shapes")) {
    const auto choice = ShapeChoice::parse(shapes->text());
    if (!choice) {
      shapes->fail_expecting(R"("all", "none", or a list such as "global,1-50,72")");
    }
    draft.model.shapes = *choice;
  }

  const auto count = table.find("count");
  const auto highest = table.find("highest_hz");
  if (count || highest) {
    draft.set_mode_count(count ? read_mode_count(*count) : ModesSettings::all);
  }

  ModesSettings& modes = draft.model.modes;
  if (highest) {
    modes.highest_hz = highest->positive();
  }
  if (const auto lowest = table.find("lowest_hz")) {
    modes.lowest_hz = lowest->not_negative();
    if (modes.highest_hz && modes.lowest_hz >= *modes.highest_hz) {
      lowest->fail_expecting(fmt::format("less than the upper bound, {}", *modes.highest_hz));
    }
  }

  if (const auto tolerance = table.find("tolerance")) {
    if (tolerance->positive() >= 1) {
      tolerance->fail_expecting("less than 1");
    }
    modes.tolerance = tolerance->number();
  }
}

/// All that write_case_file does not spell out, so that a new key cannot be forgotten. The other
/// meshes of a study go, since the writer names nodes and shells of this one.
std::string keys_to_carry(toml::table document, const std::vector<Condition>& conditions) {
  for (const auto* key : {"format", "title", "mesh", "up", "converge", "structure", "modes",
                          "support", "fluid", "export"}) {
    document.erase(key);
  }

  // Its cargo joins the case's, as its fluids have, and only its name is left.
  if (const auto chosen = std::ranges::find(conditions, true, &Condition::chosen);
      chosen != conditions.end()) {
    for (const auto& entry : chosen->table.entries("cargo")) {
      document.emplace<toml::array>("cargo").first->second.as_array()->push_back(entry.copy());
    }
    toml::array only;
    only.push_back(toml::table{{"name", chosen->name}});
    document.insert_or_assign("condition", std::move(only));
  }
  return toml_text(document);
}

/// `has_mesh` tells whether the file's draft holds a structure.
void read_line_tables(const TomlTable& root, const std::filesystem::path& folder, bool has_mesh,
                      CaseFile& file) {
  std::vector<LinePoint> carried;
  const auto drawn = root.find("linkage");
  Linkage linkage = drawn ? read_linkage_table(*drawn, carried) : Linkage();
  const auto mooring = root.find("mooring");
  const LineSystem system =
      mooring ? read_mooring_table(*mooring, folder, has_mesh ? &file.draft : nullptr, carried)
              : LineSystem();
  if (const auto transient = root.find("transient")) {
    file.transient = std::make_shared<const TransientSettings>(
        read_transient_table(*transient, system, std::move(linkage)));
  }

  if (mooring) {
    file.draft.model.mooring = std::make_shared<const LineSystem>(system);
  } else if (drawn) {
    drawn->fail("needs a gravity; give it as mooring.gravity");
  }
}

CaseFile read_lines_alone(const toml::table& document, const std::filesystem::path& folder) {
  const auto root =
      TomlValue(document, "").table({"format", "title", "mooring", "linkage", "transient"});
  const FileDigest files;
  CaseFile file;
  file.draft.model.title = root.find("title") ? root.require("title").text() : "";
  read_line_tables(root, folder, false, file);
  file.mesh_digest = files.digest();
  file.carried = keys_to_carry(with_whole_mooring_path(document, folder), {});
  return file;
}

}  // namespace

CaseFile read_case_file(const std::filesystem::path& path, const Overrides& overrides,
                        Purpose purpose) {
  const toml::table document = parse_toml_file(path);
  check_case_format(document);
  const auto root =
      TomlValue(document, "").table({"format",    "title",    "mesh",     "structure", "modes",
                                     "material",  "shell",    "solid",    "beam",      "rod",
                                     "mass",      "support",  "fluid",    "load_case", "cargo",
                                     "condition", "converge", "response", "mooring",   "linkage",
                                     "transient", "up",       "export"});
  if ((root.find("mooring") || root.find("linkage")) && !root.find("mesh") &&
      !root.find("converge")) {
    return read_lines_alone(document, path.parent_path());
  }

  const auto conditions = read_conditions(root, overrides.condition);
  const MeshChoice mesh = choose_mesh(root, path.parent_path(), overrides.mesh);

  const FileDigest files;
  CaseFile file =
      read_named_mesh(root, mesh.path, is_for_lines(purpose) ? Purpose::modes : purpose);
  if (file.mesh.empty()) {
    root.fail("names a MoorDyn file as its mesh; give that as mooring.file");
  }
  file.mesh_count = mesh.count;
  for (const auto& condition : conditions) {
    file.conditions.push_back(condition.name);
  }

  if (const auto title = root.find("title")) {
    file.draft.model.title = title->text();
  }
  const auto up = root.find("up");
  set_up_axis(file.draft,
              overrides.up.value_or(up ? up->choice<UpAxis>(up_axis_names) : UpAxis::z));
  if (const auto structure = root.find("structure")) {
    file.mesh_structure = file.draft.model.structure;
    read_structure_table(*structure, file.draft.model.structure);
  }
  if (const auto modes = root.find("modes")) {
    read_modes_table(*modes, file.draft);
  }
  if (const auto formats = root.find("export")) {
    for (const auto& format : formats->one_or_list()) {
      file.draft.model.exports.*export_format_flags[format.choice<int>(export_format_names)] = true;
    }
  }

  const Selector selector(file.draft);
  read_support_entries(root.entries("support"), selector, file);
  read_loading(root, conditions, selector, file);
  read_load_case_entries(root.entries("load_case"), selector, file.draft.model);
  if (!has_load_cases(purpose)) {
    file.draft.model.load_cases.clear();
  }
  if (const auto response = root.find("response")) {
    const auto settings = read_response_table(*response, selector, file.draft.model.mesh);
    file.draft.model.response = purpose == Purpose::response ? settings : nullptr;
  }

  read_line_tables(root, path.parent_path(), true, file);

  file.mesh_digest = files.digest();
  file.carried = keys_to_carry(with_whole_mooring_path(document, path.parent_path()), conditions);
  return file;
}

}  // namespace wetmodes
