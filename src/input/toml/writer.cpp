#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "input/export_formats.hpp"
#include "input/toml/case_file.hpp"
#include "input/upright.hpp"

namespace wetmodes {
namespace {

std::string toml_string(std::string_view text) {
  std::string result = "\"";
  for (const unsigned char letter : text) {
    if (letter < 0x20 || letter == 0x7F) {
      result += fmt::format("\\u{:04X}", letter);
      continue;
    }
    if (letter == '"' || letter == '\\') {
      result += '\\';
    }
    result += static_cast<char>(letter);
  }
  return result + '"';
}

/// Runs of ids become ranges.
std::string toml_id_list(std::vector<Id> ids) {
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());

  constexpr int items_per_line = 6;
  std::string list;
  int items = 0;
  for (std::size_t first = 0, last = 0; first < ids.size(); first = ++last) {
    while (last + 1 < ids.size() && ids[last + 1] - 1 == ids[last]) {
      ++last;
    }
    if (items > 0) {
      list += items % items_per_line == 0 ? ",\n  " : ", ";
    }
    list += first == last ? std::to_string(ids[first])
                          : fmt::format("\"{}:{}\"", ids[first], ids[last]);
    ++items;
  }
  return fmt::format("[{}]", list);
}

std::string write_supports(const std::vector<Support>& supports, const Mesh& mesh) {
  std::map<std::string, std::vector<Id>> nodes_by_digits;
  for (const auto& support : supports) {
    std::string digits;
    for (int component = 0; component < dofs_per_node; ++component) {
      if (support.fixed[component]) {
        digits += static_cast<char>('1' + component);
      }
    }
    nodes_by_digits[digits].push_back(mesh.nodes[support.node].id);
  }

  std::string text;
  for (const auto& [digits, nodes] : nodes_by_digits) {
    text += fmt::format("\n[[support]]\nnodes = {}\nfix = \"{}\"\n", toml_id_list(nodes), digits);
  }
  return text;
}

std::string write_level(const Fluid& fluid, UpAxis up) {
  if (fluid.fill_percent) {
    return fmt::format("fill_percent = {}\n", *fluid.fill_percent);
  }
  if (fluid.fill_mass) {
    return fmt::format("fill_mass = {}\n", *fluid.fill_mass);
  }
  if (fluid.waterline) {
    return fmt::format("waterline = {}\n", sign_of(up) * *fluid.waterline);
  }
  return fmt::format("waterline = \"{}\"\n", fluid.floats ? "float" : "none");
}

std::string write_surface(const Fluid& fluid, UpAxis up) {
  std::string text = write_level(fluid, up);
  if (!has_surface(fluid)) {
    return text;
  }
  if (fluid.waterline && fluid.wetting != Wetting::compartment) {
    text += fmt::format("trim = {}\nheel = {}\n", fluid.trim, fluid.heel);
  }
  if (fluid.depth) {
    text += fmt::format("depth = {}\n", *fluid.depth);
  }
  return text + fmt::format("surface = \"{}\"\n", lid_names[fluid.rigid_lid ? 1 : 0]);
}

std::string write_planes(const Fluid& fluid, UpAxis up) {
  const auto mirror = [&](int axis) {
    return mirror_names[static_cast<int>(symmetry_of(fluid, upright_axis(up, axis).index))];
  };
  std::string text = fmt::format("mirrors = {{ x = \"{}\", y = \"{}\", z = \"{}\" }}\n", mirror(0),
                                 mirror(1), mirror(2));

  for (int axis = 0; axis < 3; ++axis) {
    const auto [own, sign] = upright_axis(up, axis);
    if (own < 2 && fluid.mirror_places[own] != 0) {
      text += fmt::format("wall.{} = {}\n", axis_keys[axis], sign * fluid.mirror_places[own]);
    }
  }
  return text;
}

std::string toml_point(const Vec3& point) {
  return fmt::format("[{}, {}, {}]", point.x(), point.y(), point.z());
}

std::string write_tank(const Fluid& fluid) {
  if (fluid.box) {
    return fmt::format("box = [{}, {}]\n", toml_point(fluid.box->min()),
                       toml_point(fluid.box->max()));
  }
  std::string points = toml_point(fluid.inside);
  for (const Vec3& point : fluid.also_inside) {
    points += ", " + toml_point(point);
  }
  return fmt::format("inside = {}\n", fluid.also_inside.empty() ? points : "[" + points + "]");
}

/// At their defaults, these keys stay out of the fingerprint.
std::string write_panel_keys(const Fluid& fluid) {
  std::string text;
  if (fluid.close_openings > 0) {
    text += fmt::format("close_openings = {}\n", fluid.close_openings);
  }
  if (fluid.free_flooding) {
    text += "free_flooding = true\n";
  }
  if (fluid.panel_halvings > 0) {
    text += fmt::format("panel_halvings = {}\n", fluid.panel_halvings);
  }
  return text;
}

std::string write_wetting(const Fluid& fluid, const Mesh& mesh) {
  if (fluid.wetting == Wetting::outside) {
    return "wet = \"outside\"\n";
  }
  if (fluid.wetting == Wetting::compartment) {
    return write_tank(fluid);
  }

  std::string text;
  std::array<std::vector<Id>, wet_side_keys.size()> elements;
  for (const auto& face : fluid.faces) {
    elements[static_cast<int>(face.side)].push_back(mesh.shells[face.shell].id);
  }
  for (std::size_t side = 0; side < elements.size(); ++side) {
    text += fmt::format("{} = {}\n", wet_side_keys[side], toml_id_list(elements[side]));
  }
  return text;
}

std::string write_fluid(const Fluid& fluid, const Model& model) {
  return fmt::format("\n[[fluid]]\nname = {}\ndensity = {}\nmethod = \"{}\"\n",
                     toml_string(fluid.name), fluid.density,
                     fluid_method_names[static_cast<int>(fluid.method)]) +
         write_surface(fluid, model.up) + write_planes(fluid, model.up) + write_panel_keys(fluid) +
         write_wetting(fluid, model.mesh);
}

std::string write_extras(const ModesExtras& extras) {
  std::string text = fmt::format("compare_methods = {}\nexport_matrices = {}\nlewis = {}\n",
                                 extras.compare_methods, extras.export_matrices, extras.lewis);
  text += fmt::format("hull_axis = \"{}\"\n", hull_axis_names[static_cast<int>(extras.hull_axis)]);
  if (!extras.error_estimates) {
    text += "error_estimates = false\n";
  }
  if (extras.lewis_factor) {
    text += fmt::format("lewis_factor = {}\n", *extras.lewis_factor);
  }
  return text;
}

std::string write_modes(const ModesSettings& modes) {
  std::string text = fmt::format(
      "\n[modes]\ncount = {}\ntolerance = {}\nlowest_hz = {}\n",
      modes.count == ModesSettings::all ? toml_string("all") : std::to_string(modes.count),
      modes.tolerance, modes.lowest_hz);
  if (modes.highest_hz) {
    text += fmt::format("highest_hz = {}\n", *modes.highest_hz);
  }
  return text;
}

/// In the case's order, which a condition that switches one on again keeps.
std::string write_fluids(const CaseFile& file) {
  const Model& model = file.draft.model;
  std::string text;
  for (std::size_t place = 0; place <= model.fluids.size(); ++place) {
    for (const auto& removed : file.removed_fluids) {
      if (removed.place == place) {
        text += removed.entry.empty() ? fmt::format("\n[[fluid]]\nname = {}\nenabled = false\n",
                                                    toml_string(removed.name))
                                      : fmt::format("\n{}\n", removed.entry);
      }
    }
    if (place < model.fluids.size()) {
      text += write_fluid(model.fluids[place], model);
    }
  }
  return text;
}

/// It changes no result, and so is not among the settings, which make the fingerprint.
std::string write_export_key(const ResultExports& exports) {
  std::string names;
  for (std::size_t format = 0; format < export_format_names.size(); ++format) {
    if (exports.*export_format_flags[format]) {
      names += (names.empty() ? "" : ", ") + toml_string(export_format_names[format]);
    }
  }
  return names.empty() ? "" : fmt::format("export = [{}]\n", names);
}

}  // namespace

std::string write_case_file(const CaseFile& file) {
  const auto mesh =
      file.mesh.empty() ? "" : fmt::format("mesh = {}\n", toml_string(file.mesh.string()));
  return fmt::format("format = {}\n{}{}{}", case_format, mesh,
                     write_export_key(file.draft.model.exports), write_settings(file));
}

std::string write_settings(const CaseFile& file) {
  const Model& model = file.draft.model;

  std::string text = fmt::format("title = {}\n", toml_string(model.title));
  if (model.up != UpAxis::z && !file.mesh.empty()) {
    text += fmt::format("up = \"{}\"\n", up_axis_names[static_cast<int>(model.up)]);
  }
  // Before any heading, since it may hold plain keys.
  if (!file.carried.empty()) {
    text += fmt::format("\n{}\n", file.carried);
  }
  if (file.mesh.empty()) {
    return text;
  }
  text += fmt::format("\n[structure]\nmass = \"{}\"\nauto_spc = {}\n",
                      mass_form_names[static_cast<int>(model.structure.mass_form)],
                      model.structure.remove_loose_freedoms);
  const StructureSettings by_mesh = file.mesh_structure.value_or(model.structure);
  if (model.structure.k6rot != by_mesh.k6rot) {
    text += fmt::format("k6rot = {}\n", model.structure.k6rot);
  }
  if (model.structure.snorm != by_mesh.snorm) {
    text += fmt::format("snorm = {}\n", model.structure.snorm);
  }
  text += write_modes(model.modes) + write_extras(model.extras);
  if (!model.shapes.all) {  // at its default, it stays out of the fingerprint
    text += fmt::format("shapes = {}\n", toml_string(model.shapes.text()));
  }

  return text + write_supports(file.added_supports, model.mesh) + write_fluids(file);
}

}  // namespace wetmodes
