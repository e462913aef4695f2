#include "analysis/checks/connections.hpp"

#include <algorithm>

#include "core/disjoint_sets.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

Connections find_connections(const Model& model) {
  const auto& nodes = model.mesh.nodes;
  DisjointSets sets(nodes.size());
  std::vector<bool> used(nodes.size());
  const auto join = [&](Index first, Index second) {
    sets.join(first, second);
    used[first] = used[second] = true;
  };

  for_each_element(model.mesh, [&](const auto& element) {
    for (const Index node : element.nodes()) {
      join(element.nodes().front(), node);
    }
  });
  std::span<const LinearConstraint> more;
  if (!model.load_cases.empty()) {
    more = model.load_cases.front().constraints;
  }
  for (const auto& equation : constraint_equations(model, more)) {
    for (const auto& term : equation.terms) {
      join(equation.dependent.node, term.freedom.node);
    }
  }

  Connections found;
  for (const auto& group : sets.groups()) {
    const Id lowest = nodes[std::ranges::min(group, {}, [&](Index n) { return nodes[n].id; })].id;
    if (used[group.front()]) {
      found.parts.push_back({std::ssize(group), lowest});
    } else {
      found.unused_nodes.push_back(lowest);
    }
  }
  std::ranges::stable_sort(found.parts, std::greater(), &ConnectedPart::nodes);

  if (found.parts.size() > 1) {
    std::vector<Id> others(found.parts.size() - 1);
    std::ranges::transform(found.parts.begin() + 1, found.parts.end(), others.begin(),
                           &ConnectedPart::lowest_node);
    warn("the model is in {} unconnected parts; the smaller ones hold nodes {}", found.parts.size(),
         list_ids(others));
  }
  return found;
}

}  // namespace wetmodes
