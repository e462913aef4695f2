#include "structure/constraints/side_nodes.hpp"

#include <map>
#include <set>

#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

std::set<Index> tied_nodes(const Model& model) {
  std::set<Index> tied;
  for (const auto& element : model.rigid_elements) {
    for (const auto& dependent : element.dependent) {
      tied.insert(dependent.node);
    }
  }
  for (const auto& element : model.averaging_elements) {
    tied.insert(element.reference.node);
  }
  for (const auto& constraint : model.constraints) {
    tied.insert(constraint.terms.front().freedom.node);
  }
  return tied;
}

}  // namespace

void warn_of_unshared_side_nodes(const Model& model) {
  const Mesh& mesh = model.mesh;
  if (std::ranges::none_of(mesh.shells, is_curved, &Shell::shape)) {
    return;
  }

  std::map<std::pair<Index, Index>, std::vector<std::pair<const Shell*, int>>> sides;
  for (const Shell& shell : mesh.shells) {
    const int corners = corner_count(shell.shape);
    for (int side = 0; side < corners; ++side) {
      sides[std::minmax(shell.nodes()[side], shell.nodes()[(side + 1) % corners])].emplace_back(
          &shell, side);
    }
  }

  const auto tied = tied_nodes(model);
  std::set<Id> nodes;
  std::set<Id> shells;
  for (const auto& [ends, uses] : sides) {
    for (const auto& [shell, side] : uses) {
      const auto slots = side_slots(shell->shape, side);
      for (const int slot : std::span(slots).subspan(1, slots.size() - 2)) {
        const Index node = shell->nodes()[slot];
        const auto lacks_it = [&](const auto& use) {
          return std::ranges::count(use.first->nodes(), node) == 0;
        };
        if (!tied.contains(node) && std::ranges::any_of(uses, lacks_it)) {
          nodes.insert(mesh.nodes[node].id);
          shells.insert(shell->id);
        }
      }
    }
  }

  if (!nodes.empty()) {
    warn(
        "the side nodes {} of shells {} are not shared by the shells beside them, so the joint is "
        "too soft and stresses there are wrong; use shells of one order, or tie those nodes",
        list_ids(std::vector(nodes.begin(), nodes.end())),
        list_ids(std::vector(shells.begin(), shells.end())));
  }
}

}  // namespace wetmodes
