#include "analysis/naming/region_names.hpp"

#include <algorithm>
#include <map>

namespace wetmodes {
namespace {

/// Of groups of one size, the first.
std::string smallest_group_at(const std::vector<NamedGroup>& groups, Index node) {
  const NamedGroup* smallest = nullptr;
  for (const NamedGroup& group : groups) {
    if ((smallest == nullptr || group.nodes.size() < smallest->nodes.size()) &&
        std::ranges::binary_search(group.nodes, node)) {
      smallest = &group;
    }
  }
  return smallest == nullptr ? "" : smallest->name;
}

}  // namespace

void name_regions(const Model& model, ModeSet& modes) {
  std::map<Id, std::string> group_by_node;
  for (const ModeTraits& traits : modes.traits) {
    group_by_node.try_emplace(traits.region.node);
  }
  for (Index node = 0; node < std::ssize(model.mesh.nodes); ++node) {
    if (const auto entry = group_by_node.find(model.mesh.nodes[node].id);
        entry != group_by_node.end()) {
      entry->second = smallest_group_at(model.groups, node);
    }
  }

  modes.property_names.clear();
  modes.group_names.clear();
  for (const ModeTraits& traits : modes.traits) {
    const auto property = model.property_names.find(traits.region.property);
    modes.property_names.push_back(property == model.property_names.end() ? "" : property->second);
    modes.group_names.push_back(group_by_node[traits.region.node]);
  }
}

}  // namespace wetmodes
