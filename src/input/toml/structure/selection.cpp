#include "input/toml/structure/selection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"

namespace wetmodes {
namespace {

std::string_view item_name(Items kind) {
  return std::array{"node", "shell element", "beam", "rod", "solid"}[static_cast<int>(kind)];
}

IdTable id_table_of(const Mesh& mesh, Items kind) {
  switch (kind) {
    case Items::nodes:
      return IdTable::of(mesh.nodes);
    case Items::shells:
      return shell_id_table(mesh);
    case Items::beams:
      return IdTable::of(mesh.beams);
    default:
      return IdTable::of(mesh.rods);
  }
}

std::pair<Id, Id> read_id_bounds(const TomlValue& item, const std::vector<Group>& groups) {
  if (!item.is_text()) {
    return {item.integer(), item.integer()};
  }

  const std::string text = item.text();
  if (text == "all") {
    return {0, std::numeric_limits<Id>::max()};
  }

  const std::string_view range = text;
  const auto colon = range.find(':');
  const auto first = nastran::parse_integer(trim(range.substr(0, colon)));
  const auto last =
      colon == range.npos ? first : nastran::parse_integer(trim(range.substr(colon + 1)));
  if (!first && !groups.empty()) {
    std::vector<std::string> names(groups.size());
    std::ranges::transform(groups, names.begin(), [](const Group& group) {
      return group.name.empty() ? group.label : group.name;
    });
    item.fail_naming("group of the mesh", names);
  }
  if (!first || !last || *first > *last) {
    item.fail_expecting(R"(an id, an ascending range such as "5:20", or "all")");
  }
  return {*first, *last};
}

}  // namespace

std::optional<std::vector<Index>> Selector::by_group(const TomlValue& item, Items kind) const {
  if (!item.is_text()) {
    return std::nullopt;
  }

  const std::string name = item.text();
  std::optional<std::vector<Index>> found;
  for (const auto& group : draft_.groups) {
    if (name.empty() || (group.name != name && group.label != name)) {
      continue;
    }
    if (kind == Items::nodes && group.stray_node) {
      item.fail(
          fmt::format("has \"{}\", whose node {} is on no shell, beam or rod; embed the group in "
                      "the structure",
                      name, *group.stray_node));
    }
    auto& items = found ? *found : found.emplace();
    items.insert(items.end(), group.of(kind).begin(), group.of(kind).end());
  }
  return found;
}

std::vector<Index> Selector::by_id(const TomlValue& item, Items kind) const {
  auto& ids = ids_[static_cast<int>(kind)];
  if (!ids) {
    ids = id_table_of(draft_.model.mesh, kind);
  }

  const auto [first, last] = read_id_bounds(item, draft_.groups);
  auto found = ids->between(first, last);
  if (found.empty() && first == last) {
    item.fail(fmt::format("names {} {}, which is not in the mesh", item_name(kind), first));
  }
  return found;
}

std::vector<Index> Selector::select(const TomlValue& value, Items kind) const {
  std::vector<Index> selected;
  for (const auto& item : value.one_or_list()) {
    auto found = by_group(item, kind);
    if (!found) {
      found = by_id(item, kind);
    }
    if (found->empty()) {
      item.fail(
          fmt::format("has \"{}\", which holds no {} of the mesh", item.text(), item_name(kind)));
    }
    selected.insert(selected.end(), found->begin(), found->end());
  }

  std::ranges::sort(selected);
  selected.erase(std::unique(selected.begin(), selected.end()), selected.end());
  return selected;
}

std::vector<Index> Selector::select_some(const TomlValue& value, Items kind) const {
  auto selected = select(value, kind);
  if (selected.empty()) {
    value.fail(fmt::format("selects no {}", item_name(kind)));
  }
  return selected;
}

}  // namespace wetmodes
