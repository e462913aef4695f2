#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>

#include "input/toml/entries.hpp"

namespace wetmodes {
namespace {

bool carries_load(const LoadCase& loads) {
  return !loads.motions.empty() || !loads.node_loads.empty() || !loads.pressures.empty() ||
         !loads.beam_loads.empty() || !loads.rod_strains.empty() || !loads.gravity.isZero(0);
}

/// Held as `loads` is, but without its loads.
LoadCase held_like(const LoadCase& loads) {
  return {.supports = loads.supports,
          .constraints = loads.constraints,
          .inertia_relief = loads.inertia_relief,
          .relief_reference = loads.relief_reference};
}

Id read_load_case_id(const TomlTable& table, const std::vector<LoadCase>& cases) {
  if (const auto id = table.find("id")) {
    return id->integer(1, std::numeric_limits<int>::max());
  }
  return cases.empty() ? 1 : std::ranges::max_element(cases, {}, &LoadCase::id)->id + 1;
}

void read_load_case_keys(const TomlTable& table, LoadCase& loads) {
  if (const auto title = table.find("title")) {
    loads.title = title->text();
  }
  if (const auto relief = table.find("inertia_relief")) {
    loads.inertia_relief = relief->flag();
  }

  loads.gravity += table.vector_or_zero("gravity");
  if (const auto still_water = table.find("still_water")) {
    loads.still_water = still_water->flag();
    if (loads.still_water && loads.gravity.isZero(0)) {
      still_water->fail("needs gravity, as in gravity = [0, 0, -9.81]");
    }
  }
}

}  // namespace

void read_load_case_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                            Model& model) {
  if (entries.empty()) {
    return;
  }
  auto& cases = model.load_cases;
  const LoadCase unloaded = cases.empty() ? LoadCase{} : held_like(cases.front());
  if (cases.size() == 1 && !carries_load(cases.front())) {
    cases.clear();
  }

  std::set<Id> ids;
  for (const auto& entry : entries) {
    const auto table =
        entry.table({"id", "title", "gravity", "still_water", "inertia_relief", "node_load",
                     "pressure", "line_load", "point_load", "strain", "displacement"});
    const Id id = read_load_case_id(table, cases);
    if (!ids.insert(id).second) {
      table.fail(fmt::format("{} is given twice; each load case needs its own id", id));
    }

    auto loads = std::ranges::find(cases, id, &LoadCase::id);
    if (loads == cases.end()) {
      loads = cases.insert(loads, unloaded);
      loads->id = id;
    }
    read_load_case_keys(table, *loads);
    read_load_lists(table, selector, model.mesh, *loads);
  }
}

}  // namespace wetmodes
