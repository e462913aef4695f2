#include <algorithm>
#include <map>
#include <set>

#include "input/toml/entries.hpp"
#include "input/upright.hpp"
#include "model/shapes/shared_sides.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

void read_tank_points(const TomlValue& inside, Fluid& fluid) {
  const auto items = inside.list();
  const auto points = !items.empty() && items.front().is_list() ? items : std::vector{inside};
  fluid.inside = points.front().vector();
  for (const TomlValue& point : std::span(points).subspan(1)) {
    fluid.also_inside.push_back(point.vector());
  }
}

void read_tank_box(const TomlValue& box, Fluid& fluid) {
  const auto corners = box.list();
  if (corners.size() != 2 || !corners.front().is_list()) {
    box.fail_expecting("two opposite corners, such as [[0, -6, 0], [12, 6, 2]]");
  }
  fluid.box = Eigen::AlignedBox3d(corners[0].vector()).extend(corners[1].vector());
  if (fluid.box->volume() == 0) {
    box.fail("has no volume; give two corners that differ along every axis");
  }
  fluid.inside = fluid.box->center();
}

/// A new fluid comes here as the water outside.
void read_wetting(const TomlTable& table, Fluid& fluid) {
  constexpr std::array<std::string_view, 1> wet_names{"outside"};
  const auto wet = table.find("wet");
  const auto box = table.find("box");
  const auto inside = box ? box : table.find("inside");
  const bool listed = std::ranges::any_of(
      wet_side_keys, [&](std::string_view key) { return table.find(key).has_value(); });
  if ((wet && inside) || (listed && (wet || inside)) || (box && table.find("inside"))) {
    table.fail(fmt::format("\"{}\" can have only one of wet, inside, box and lists of wet shells",
                           fluid.name));
  }

  if (listed) {
    fluid.wetting = Wetting::listed;
  } else if (wet) {
    wet->choice<int>(wet_names);
    fluid.wetting = Wetting::outside;
    fluid.faces.clear();
  } else if (inside) {
    fluid.wetting = Wetting::compartment;
    (box ? read_tank_box : read_tank_points)(*inside, fluid);
    fluid.faces.clear();
  }
}

void read_opening_keys(const TomlTable& table, Fluid& fluid) {
  if (const auto width = table.find("close_openings")) {
    fluid.close_openings = width->not_negative();
    if (fluid.wetting == Wetting::listed) {
      width->fail(R"(cannot change a list of wet shells; give wet = "outside", or a point inside)");
    }
  }
  if (const auto flooding = table.find("free_flooding")) {
    fluid.free_flooding = flooding->flag();
    if (fluid.wetting != Wetting::outside) {
      flooding->fail(R"(is for the water outside; leave it out, or give wet = "outside")");
    }
  }
}

void read_fluid_faces(const TomlTable& table, const Selector& selector, Fluid& fluid) {
  for (const WetSide side : {WetSide::front, WetSide::back, WetSide::both}) {
    if (const auto list = table.find(wet_side_keys[static_cast<int>(side)])) {
      std::erase_if(fluid.faces, [&](const WetFace& face) { return face.side == side; });
      for (const Index shell : selector.select(*list, Items::shells)) {
        if (const Mesh& mesh = selector.mesh();
            !mesh.solids.empty() && mesh.is_solid_face(mesh.shells[shell])) {
          list->fail(
              R"(holds faces of solids, which cannot be listed; give wet = "outside", or a point inside)");
        }
        fluid.faces.push_back({shell, side});
      }
    }
  }
  merge_faces(fluid.faces);
}

void read_fluid_keys(const TomlTable& table, const Selector& selector, UpAxis up, Fluid& fluid) {
  if (const auto density = table.find("density")) {
    fluid.density = density->positive();
  }
  if (const auto method = table.find("method")) {
    fluid.method = method->choice<FluidMethod>(fluid_method_names);
  }
  if (const auto halvings = table.find("panel_halvings")) {
    fluid.panel_halvings = static_cast<int>(halvings->integer(0, most_panel_halvings));
  }
  read_wetting(table, fluid);
  read_opening_keys(table, fluid);
  read_water_bounds(table, up, fluid);
  read_fluid_faces(table, selector, fluid);
}

void expect_complete_fluid(const TomlTable& table, const Fluid& fluid, const Model& model) {
  if (fluid.density == 0) {
    table.fail(
        fmt::format("\"{}\" is not one of the deck's (mfluid-1, mfluid-2, ...), so it "
                    "needs the key density",
                    fluid.name));
  }
  if (fluid.wetting == Wetting::listed && fluid.faces.empty()) {
    table.fail(
        fmt::format(R"("{}" wets nothing; list some shells, or give wet = "outside")", fluid.name));
  }

  const auto sea = std::ranges::find(model.fluids, Wetting::outside, &Fluid::wetting);
  if (fluid.wetting == Wetting::outside && sea->name != fluid.name) {
    table.fail(
        fmt::format(R"("{}" and "{}" are both the water outside; give a tank a point inside)",
                    fluid.name, sea->name));
  }
  if (const auto complaint = find_shared_sides(model.mesh, model.fluids, fluid)) {
    table.fail(fmt::format("\"{}\": {}. To change a fluid of the deck, use its name", fluid.name,
                           *complaint));
  }
}

/// A tank that is not the deck's.
void follow_sea(const TomlTable& table, const Fluid& sea, Fluid& tank) {
  tank.frame = sea.frame;
  if (!table.find("mirrors")) {
    tank.mirrors = {symmetry_of(sea, 0), symmetry_of(sea, 1),
                    has_surface(tank) ? Mirror::none : sea.mirrors[2]};
  }
}

/// A bare surface's sea gives way to a case's own fluids, unless the case names it.
void settle_assumed_sea(const FluidTables& tables, Draft& draft) {
  auto& fluids = draft.model.fluids;
  if (!draft.sea_assumed) {
    return;
  }

  if (const auto sea = tables.find(std::string(sea_name)); sea != tables.end()) {
    draft.sea_assumed = !sea->second.find("density");
  } else if (!tables.empty()) {
    std::erase_if(fluids, [](const Fluid& fluid) { return fluid.name == sea_name; });
    draft.sea_assumed = false;
  }
}

/// What a case's [[fluid]] entries say besides the fluids' values.
struct FluidEntries {
  FluidTables enabled;
  FluidTables disabled_tables;
  std::set<std::string> disabled;
  std::set<std::string> added;
  std::map<std::string, std::string> disabled_texts;
};

std::string fluid_entry_text(const TomlValue& entry, const std::string& name) {
  toml::table table = entry.copy();
  table.insert_or_assign("name", name);
  table.is_inline(false);
  if (table.size() == 2) {
    return {};  // The writer knows the name, and that it is disabled.
  }

  toml::array list;
  list.push_back(std::move(table));
  return toml_text(toml::table{{"fluid", std::move(list)}});
}

FluidEntries read_all_fluids(const std::vector<TomlValue>& entries, const Selector& selector,
                             Model& model) {
  auto& fluids = model.fluids;
  FluidEntries found;
  std::set<std::string> names;
  for (const auto& entry : entries) {
    const auto table = entry.table(
        {"name",      "enabled",        "density",       "wet",           "inside", "wet_front",
         "wet_back",  "wet_both",       "waterline",     "trim",          "heel",   "depth",
         "surface",   "mirrors",        "wall",          "method",        "box",    "fill_percent",
         "fill_mass", "close_openings", "free_flooding", "panel_halvings"});
    const auto given_name = table.find("name");
    const auto name = given_name ? given_name->text() : fmt::format("fluid-{}", names.size() + 1);
    if (!names.insert(name).second) {
      table.fail(fmt::format("\"{}\" is given twice; each fluid needs its own name", name));
    }

    auto fluid = std::ranges::find(fluids, name, &Fluid::name);
    if (fluid == fluids.end()) {
      fluid = fluids.insert(fluid, new_fluid(name, model.up));
      found.added.insert(name);
    }
    read_fluid_keys(table, selector, model.up, *fluid);

    if (const auto enabled = table.find("enabled"); !enabled || enabled->flag()) {
      found.enabled.emplace(name, table);
      continue;
    }
    if (found.added.contains(name) && fluid->density == 0 && fluid->wetting == Wetting::outside) {
      table.fail(fmt::format("\"{}\" cannot be removed: the deck has no fluid of that name", name));
    }
    found.disabled.insert(name);
    found.disabled_tables.emplace(name, table);
    found.disabled_texts.emplace(name, fluid_entry_text(entry, name));
  }
  return found;
}

void remove_disabled_fluids(FluidEntries& found, CaseFile& file) {
  std::vector<Fluid> kept;
  file.removed_fluids.clear();
  for (auto& fluid : file.draft.model.fluids) {
    if (found.disabled.contains(fluid.name)) {
      file.removed_fluids.push_back({fluid.name, !found.added.contains(fluid.name), kept.size(),
                                     found.disabled_texts[fluid.name]});
    } else {
      kept.push_back(std::move(fluid));
    }
  }
  file.draft.model.fluids = std::move(kept);
  file.draft.sea_assumed =
      file.draft.sea_assumed && !found.disabled.contains(std::string(sea_name));
}

}  // namespace

void read_fluid_entries(const std::vector<TomlValue>& entries, const Condition* condition,
                        const Selector& selector, CaseFile& file) {
  Model& model = file.draft.model;
  FluidEntries found = read_all_fluids(entries, selector, model);
  settle_assumed_sea(found.enabled, file.draft);

  // The tanks keep its mirrors in a condition that takes the sea away.
  std::optional<Fluid> usual_sea;
  if (condition != nullptr) {
    if (const Fluid* sea = find_sea(model); sea != nullptr && !found.disabled.contains(sea->name)) {
      usual_sea = *sea;
    }
    found.enabled.merge(found.disabled_tables);
    change_fluids(*condition, file.draft, found.enabled, found.disabled);
  }
  remove_disabled_fluids(found, file);
  if (condition != nullptr) {
    change_sea(*condition, file.draft);
  }

  // Only now, since a later entry may free the sides that an earlier one takes.
  const Fluid* sea = find_sea(model);
  if (sea == nullptr && usual_sea) {
    sea = &*usual_sea;
  }
  for (auto& fluid : model.fluids) {
    const auto table = found.enabled.find(fluid.name);
    if (table == found.enabled.end()) {
      continue;
    }
    expect_complete_fluid(table->second, fluid, model);
    if (sea != nullptr && fluid.wetting == Wetting::compartment &&
        found.added.contains(fluid.name)) {
      follow_sea(table->second, *sea, fluid);
    }
  }
}

}  // namespace wetmodes
