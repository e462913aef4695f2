#pragma once

#include <algorithm>

#include "input/draft.hpp"

namespace wetmodes {

/// The group's own nodes and those of its elements, ascending.
inline std::vector<Index> nodes_of(const Mesh& mesh, const Group& group) {
  std::vector<Index> nodes = group.of(Items::nodes);
  const auto add = [&](Items kind, const auto& elements) {
    for (const Index element : group.of(kind)) {
      const auto own = elements[element].nodes();
      nodes.insert(nodes.end(), own.begin(), own.end());
    }
  };
  add(Items::shells, mesh.shells);
  add(Items::beams, mesh.beams);
  add(Items::rods, mesh.rods);
  add(Items::solids, mesh.solids);

  std::ranges::sort(nodes);
  return {nodes.begin(), std::unique(nodes.begin(), nodes.end())};
}

}  // namespace wetmodes
