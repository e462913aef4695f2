#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "input/text/words.hpp"
#include "input/toml/entries.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// The name becomes a folder beside the table across the conditions.
void expect_folder_name(const TomlValue& value) {
  constexpr std::size_t longest = 200;
  const std::string name = value.text();
  const auto is_unfit = [](unsigned char letter) {
    return letter < 0x20 || letter == '/' || letter == '\\';
  };

  if (trim(name).empty() || name.size() > longest || name.starts_with('.') ||
      std::ranges::any_of(name, is_unfit)) {
    value.fail_expecting(fmt::format(
        "fit for a folder: 1 to {} bytes on one line, without slashes or a leading dot", longest));
  }
  if (std::ranges::all_of(name, is_digit)) {
    value.fail_expecting("more than digits, which stand for a condition's place in the case");
  }

  const auto ending = std::filesystem::path(name).extension().string();
  const auto endings = split_words(".csv .h5 .html .json .mtx .svg .toml .txt .vtkhdf .vtu .xdmf");
  if (same_word(name, "checkpoint") ||
      std::ranges::any_of(endings, [&](auto taken) { return same_word(ending, taken); })) {
    value.fail(fmt::format("is \"{}\", a name that is kept for results; choose another", name));
  }
}

TomlTable fluid_change(const TomlValue& entry) {
  return entry.table({"name", "enabled", "density", "waterline", "fill_percent", "fill_mass"});
}

}  // namespace

std::vector<Condition> read_conditions(const TomlTable& root,
                                       const std::optional<std::string>& choice) {
  std::vector<Condition> conditions;
  std::vector<std::string> names;
  for (const auto& entry : root.entries("condition")) {
    const auto table =
        entry.table({"name", "waterline", "trim", "heel", "depth", "fluid", "cargo"});
    const auto value = table.require("name");
    expect_folder_name(value);

    const std::string name = value.text();
    if (std::ranges::any_of(names, [&](const auto& other) { return same_word(name, other); })) {
      value.fail(fmt::format(
          "\"{}\" is given twice, letter case aside; each condition needs its own name", name));
    }
    names.push_back(name);
    conditions.push_back({name, table, name == choice});
  }

  if (choice && std::ranges::count(names, *choice) == 0) {
    root.fail(fmt::format("has no condition \"{}\"; {}", *choice,
                          names.empty()
                              ? "add a [[condition]]"
                              : fmt::format("choose from \"{}\"", fmt::join(names, "\", \""))));
  }
  return conditions;
}

void change_fluids(const Condition& condition, Draft& draft, FluidTables& enabled,
                   std::set<std::string>& disabled) {
  auto& fluids = draft.model.fluids;
  std::vector<std::string> names(fluids.size());
  std::ranges::transform(fluids, names.begin(), &Fluid::name);

  std::set<std::string> changed;
  for (const auto& entry : condition.table.entries("fluid")) {
    const auto table = fluid_change(entry);
    const auto name = table.require("name");
    const auto fluid = std::ranges::find(fluids, name.text(), &Fluid::name);
    if (fluid == fluids.end()) {
      name.fail_naming("fluid of the case", names);
    }
    if (!changed.insert(fluid->name).second) {
      name.fail(fmt::format("\"{}\" is given twice in this condition; keep one", fluid->name));
    }

    if (const auto density = table.find("density")) {
      fluid->density = density->positive();
      draft.sea_assumed = draft.sea_assumed && fluid->name != sea_name;
    }
    change_water_bounds(table, draft.model.up, *fluid);

    const auto flag = table.find("enabled");
    if (!flag && disabled.contains(fluid->name)) {
      table.fail(fmt::format("changes \"{}\", which the case has switched off; add enabled = true",
                             fluid->name));
    }
    if (flag && flag->flag()) {
      disabled.erase(fluid->name);
      enabled.emplace(fluid->name, table);
    } else if (flag) {
      disabled.insert(fluid->name);
    }
  }
}

void change_sea(const Condition& condition, Draft& draft) {
  const TomlTable& table = condition.table;
  Fluid* sea = find_sea(draft.model);
  if (sea == nullptr) {
    for (const auto* key : {"waterline", "trim", "heel", "depth"}) {
      if (const auto value = table.find(key)) {
        value->fail(R"(needs a sea; add a [[fluid]] with wet = "outside")");
      }
    }
    return;
  }

  const auto waterline = table.find("waterline");
  for (const auto& entry : table.entries("fluid")) {
    const auto change = fluid_change(entry);
    if (waterline && change.find("waterline") && change.require("name").text() == sea->name) {
      waterline->fail(fmt::format("is also given for the fluid \"{}\"; keep one", sea->name));
    }
  }

  // A list was made for one draught, and would leave the sides dry at a deeper one.
  if (waterline && sea->wetting == Wetting::listed &&
      (!draft.lists_are_skin || waterline->is_text())) {
    sea->wetting = Wetting::outside;
    sea->faces.clear();
    if (condition.chosen) {
      note(
          "the condition's waterline wets the outer skin, which replaces the list of wet "
          "elements of fluid \"{}\"",
          sea->name);
    }
  }
  change_water_bounds(table, draft.model.up, *sea);
}

void read_loading(const TomlTable& root, const std::vector<Condition>& conditions,
                  const Selector& selector, CaseFile& file) {
  Draft& draft = file.draft;
  read_cargo_entries(root.entries("cargo"), selector, draft);

  const auto load = [&](const Condition* condition) {
    read_fluid_entries(root.entries("fluid"), condition, selector, file);
    if (condition != nullptr) {
      read_cargo_entries(condition->table.entries("cargo"), selector, draft);
    }
  };

  // Every condition is tried, so that a mistake does not wait for its turn in a queue.
  const auto fluids = draft.model.fluids;
  const auto mass_count = draft.model.mesh.masses.size();
  const bool sea_assumed = draft.sea_assumed;
  const Condition* chosen = nullptr;
  for (const auto& condition : conditions) {
    if (condition.chosen) {
      chosen = &condition;
      continue;
    }
    load(&condition);
    draft.model.fluids = fluids;
    draft.model.mesh.masses.resize(mass_count);
    draft.sea_assumed = sea_assumed;
  }
  load(chosen);

  // Only a condition can switch on again what the case has switched off.
  if (chosen != nullptr || conditions.empty()) {
    std::erase_if(file.removed_fluids, [](const RemovedFluid& fluid) { return !fluid.in_deck; });
    for (auto& fluid : file.removed_fluids) {
      fluid.entry.clear();
    }
  }
}

}  // namespace wetmodes
