#include "wetmodes/input/case.hpp"

#include <algorithm>
#include <cmath>

#include "input/text/words.hpp"
#include "input/toml/case_file.hpp"
#include "input/toml/structure/mesh_formats.hpp"
#include "input/upright.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

Fluid& sea_for_options(const Overrides& overrides, Model& model) {
  if (Fluid* sea = find_sea(model)) {
    return *sea;
  }

  if (const auto listed = std::ranges::count(model.fluids, Wetting::listed, &Fluid::wetting);
      listed > 0) {
    throw InputError(
        "{} cannot tell which of the model's {} fluids is meant; change it by name in a case's "
        "[[fluid]]",
        overrides.waterline || overrides.floats ? "--waterline" : "--fluid-density", listed);
  }
  if (!overrides.fluid_density) {
    throw InputError(
        "--waterline adds water around the model, which needs a density; give --fluid-density too");
  }
  if (std::ranges::count(model.fluids, sea_name, &Fluid::name) > 0) {
    throw InputError("the options add a fluid \"{}\", but a tank has that name; rename it",
                     sea_name);
  }

  return model.fluids.emplace_back(new_fluid(sea_name, model.up));
}

/// Without a height, the model floats.
void set_waterline(std::optional<double> waterline, bool keep_list, Fluid& sea) {
  if (sea.mirrors[2] != Mirror::none) {
    throw InputError("--waterline cannot go with the level mirror of fluid \"{}\"; keep one",
                     sea.name);
  }
  sea.waterline = waterline;
  sea.floats = !waterline;
  if (sea.floats) {
    sea.trim = sea.heel = 0;
  }

  if (sea.wetting == Wetting::listed && !keep_list) {
    note("--waterline wets the outer skin, which replaces the list of wet elements of fluid \"{}\"",
         sea.name);
    sea.wetting = Wetting::outside;
    sea.faces.clear();
  }
}

void override_sea(const Overrides& overrides, Draft& draft) {
  const auto& waterline = overrides.waterline;
  const auto& density = overrides.fluid_density;
  if (waterline && !std::isfinite(*waterline)) {
    throw InputError("--waterline is {}, but must be a finite number", *waterline);
  }
  if (density && (!std::isfinite(*density) || *density <= 0)) {
    throw InputError("--fluid-density is {}, but must be positive and finite", *density);
  }

  if (overrides.floats) {
    set_waterline(std::nullopt, false, sea_for_options(overrides, draft.model));
  } else if (waterline) {
    set_waterline(sign_of(draft.model.up) * *waterline + 0.0, draft.lists_are_skin,
                  sea_for_options(overrides, draft.model));
  }
  if (density) {
    sea_for_options(overrides, draft.model).density = *density;
    draft.sea_assumed = false;
  }
}

void apply_overrides(const Overrides& overrides, Draft& draft) {
  if (const auto count = overrides.modes) {
    if (*count < 1) {
      throw InputError("--modes is {}, but must be at least 1", *count);
    }
    draft.set_mode_count(*count);
  }
  if (const auto highest = overrides.up_to_hz) {
    if (!std::isfinite(*highest) || *highest <= 0) {
      throw InputError("--up-to is {}, but must be a positive frequency in Hz", *highest);
    }
    draft.set_mode_count(overrides.modes.value_or(ModesSettings::all));
    draft.model.modes.highest_hz = highest;
  }
  draft.model.shapes = overrides.shapes.value_or(draft.model.shapes);
  draft.model.exports = overrides.exports.value_or(draft.model.exports);

  override_sea(overrides, draft);
  for (auto& fluid : draft.model.fluids) {
    if (overrides.fluid_method && fluid.wetting != Wetting::compartment) {
      fluid.method = *overrides.fluid_method;
    }
    if (fluid.wetting != Wetting::listed) {
      fluid.close_openings = overrides.close_openings.value_or(fluid.close_openings);
    } else if (overrides.close_openings) {
      note("--close-openings does not change the list of wet elements of fluid \"{}\"", fluid.name);
    }
    fluid.panel_halvings = overrides.panel_halvings.value_or(fluid.panel_halvings);
  }

  ModesExtras& extras = draft.model.extras;
  extras.compare_methods |= overrides.compare_methods;
  extras.lewis |= overrides.lewis;
  extras.export_matrices |= overrides.export_matrices;
  extras.error_estimates &= !overrides.no_error_estimates;
}

CaseFile read_without_case(const std::filesystem::path& mesh, const Overrides& overrides,
                           Purpose purpose) {
  if (overrides.condition || overrides.mesh) {
    throw InputError("{} has no {}; give them in a .toml case", mesh.string(),
                     overrides.condition ? "loading conditions" : "meshes to choose from");
  }

  const FileDigest files;
  CaseFile file = read_mesh_as_case(mesh, purpose);
  file.mesh_digest = files.digest();
  set_up_axis(file.draft, overrides.up.value_or(UpAxis::z));
  return file;
}

void check_purpose(const CaseFile& file, const std::filesystem::path& path, Purpose purpose) {
  const Model& model = file.draft.model;

  if (file.mesh.empty() && !is_for_lines(purpose) && purpose != Purpose::check) {
    throw InputError(
        "{} has lines, but no structure; use wetmodes mooring, or name a mesh in a case",
        path.string());
  }
  if (purpose == Purpose::response && !model.response) {
    throw InputError("{} has no loads for a response; give a [response] table in a .toml case",
                     path.string());
  }
  if (purpose == Purpose::transient && !file.transient) {
    throw InputError("{} has nothing to move it; give a [transient] table in a .toml case",
                     path.string());
  }
  if (purpose == Purpose::mooring && (!model.mooring || model.mooring->lines.empty())) {
    throw InputError("{} has no lines; add a [[mooring.line]]", path.string());
  }
}

}  // namespace

Case read_case(const std::filesystem::path& path, const Overrides& overrides, Purpose purpose) {
  const bool is_case_file = same_word(path.extension().string(), ".toml");
  CaseFile file = is_case_file ? read_case_file(path, overrides, purpose)
                               : read_without_case(path, overrides, purpose);
  check_purpose(file, path, purpose);
  apply_overrides(overrides, file.draft);
  if (purpose == Purpose::mooring) {
    override_lines(overrides, file);
  }
  if (file.draft.sea_assumed) {
    note("the water is given the density {}; change it with --fluid-density",
         file.draft.model.fluids.front().density);
  }

  std::string resolved = write_case_file(file);
  std::string fingerprint =
      fingerprint_of(file) + (purpose == Purpose::response ? "-response" : "");
  std::string modes_fingerprint =
      fingerprint_of(file, {"title", "response", "load_case", "transient"});
  return {finish(std::move(file.draft)), std::move(resolved), std::move(fingerprint),
          std::move(file.conditions),    file.mesh_count,     std::move(modes_fingerprint),
          std::move(file.transient)};
}

}  // namespace wetmodes
