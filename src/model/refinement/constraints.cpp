#include "model/refinement/constraints.hpp"

#include <algorithm>
#include <map>

#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// The components that a constraint holds at some coarse nodes.
using Holds = std::map<Index, Components>;

/// Those components along `axes` that the node's held ones fix.
Components held_along(const Mat3& axes, const Node& node, Components held) {
  if (axes_correspond(axes, node.axes)) {
    return held;
  }
  const Mat3 cosines = node.axes.transpose() * axes;
  Components along = Components().set();
  for (int own = 0; own < dofs_per_node; ++own) {
    for (int axis = 0; axis < 3; ++axis) {
      if (!held[own] && std::abs(cosines(own % 3, axis)) > 1e-6) {
        along.reset(own / 3 * 3 + axis);
      }
    }
  }
  return along;
}

/// What holds the middle of a free beam, given what holds both its ends. Bending is shut out only
/// where deflection and slope are both held, as in a plane frame or on a plane of symmetry.
Components held_in_span(const Vec3& direction, Components ends) {
  if (ends.all()) {
    return {};
  }

  const Mat3 coupling = cross_matrix(direction);
  Components held = ends;
  Components bending;
  for (Components before; before != held;) {
    before = held;
    for (int move = 0; move < 3; ++move) {
      for (int turn = 0; turn < 3; ++turn) {
        if (std::abs(coupling(move, turn)) > 1e-3) {
          const Components pair = Components().set(move).set(3 + turn);
          bending |= pair;
          held &= (held & pair) == pair ? held : ~pair;
        }
      }
    }
  }

  // Between point supports it is also free to stretch and twist.
  const Components translations(0b111);
  return ((ends ^ held) & translations).any() ? held & bending : held;
}

class Inheritance {
 public:
  Inheritance(const Mesh& coarse, const std::vector<NewNode>& made, const Mesh& fine)
      : coarse_(coarse), fine_(fine), children_(coarse.nodes.size()) {
    for (const NewNode& child : made) {
      children_[child.parents[0]].push_back(&child);
    }
  }

  /// The new nodes on shells, and on free beams too if `spans`, with what their parents pass on.
  std::vector<NodeComponents> of(const Holds& holds, bool spans) const {
    std::vector<std::pair<const NewNode*, Components>> heirs;
    Holds rims;
    for (const auto& [node, held] : holds) {
      for (const NewNode* child : children_[node]) {
        const Components common = held_at_all(holds, *child, child->parents);
        heirs.emplace_back(child, common);
        if (child->kind == NewNode::Kind::side && child->shells.size() != 2) {
          rims[child->parents[0]] |= common;
          rims[child->parents[1]] |= common;
        }
      }
    }

    std::vector<NodeComponents> passed;
    for (auto [child, held] : heirs) {
      if (child->kind == NewNode::Kind::span) {
        held = spans ? held_in_span(direction_of(*child), held) : Components();
      } else if (child->shells.size() == 2) {
        held &= ~crossing(holds, rims, *child);
      }
      if (held.any()) {
        passed.push_back({child->node, held});
      }
    }
    return passed;
  }

 private:
  Components held_at_all(const Holds& holds, const NewNode& child,
                         std::span<const Index> nodes) const {
    Components common = Components().set();
    for (const Index node : nodes) {
      const auto found = holds.find(node);
      if (found == holds.end()) {
        return {};
      }
      common &= held_along(fine_.nodes[child.node].axes, coarse_.nodes[node], found->second);
    }
    return common;
  }

  /// The components in which an inner side merely crosses from one held rim to another, as the
  /// diagonal in a corner of a plate does.
  Components crossing(const Holds& holds, const Holds& rims, const NewNode& child) const {
    const auto throughout = [&](int shell) {
      return held_at_all(holds, child, coarse_.shells[child.shells[shell]].nodes());
    };
    return held_at_all(rims, child, child.parents) & ~(throughout(0) & throughout(1));
  }

  Vec3 direction_of(const NewNode& child) const {
    const Vec3 span = coarse_.position(child.parents[1]) - coarse_.position(child.parents[0]);
    return fine_.nodes[child.node].axes.transpose() * span.normalized();
  }

  const Mesh& coarse_;
  const Mesh& fine_;
  std::vector<std::vector<const NewNode*>> children_;  ///< by their first parent
};

Holds holds_of(const RigidElement& element) {
  Holds holds;
  for (const auto& [node, components] : element.dependent) {
    holds[node] |= components;
  }
  if (element.independent.size() == 1) {
    holds[element.independent[0].node].set();
  }
  return holds;
}

/// Tells of the sides of shells whose ends are tied, and whose new node is not.
void note_untied_sides(const std::vector<NewNode>& made, const Model& fine) {
  std::vector<bool> tied(fine.mesh.nodes.size());
  for (const auto& element : fine.rigid_elements) {
    for (const auto& dependent : element.dependent) {
      tied[dependent.node] = true;
    }
  }
  for (const auto& element : fine.averaging_elements) {
    tied[element.reference.node] = true;
    for (const auto& source : element.sources) {
      tied[source.node] = true;
    }
  }
  for (const auto& constraint : fine.constraints) {
    for (const auto& term : constraint.terms) {
      tied[term.freedom.node] = true;
    }
  }

  std::vector<Id> ids;
  for (const auto& [kind, node, parents, shells, weights] : made) {
    if (kind == NewNode::Kind::side && !tied[node] && tied[parents[0]] && tied[parents[1]]) {
      ids.insert(ids.end(), {fine.mesh.nodes[parents[0]].id, fine.mesh.nodes[parents[1]].id});
    }
  }
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
  if (!ids.empty()) {
    note(
        "the constraints on nodes {} do not reach the new nodes between them; if they stand for a "
        "continuous joint, give your own finer meshes",
        list_ids(ids));
  }
}

}  // namespace

void extend_constraints(const Mesh& coarse, const std::vector<NewNode>& made, Model& fine) {
  const Inheritance inheritance(coarse, made, fine.mesh);

  Holds supported;
  for (const Support& support : fine.supports) {
    supported[support.node] |= support.fixed;
  }
  for (const auto& [node, components] : inheritance.of(supported, true)) {
    fine.supports.push_back({.node = node, .fixed = components});
  }

  for (RigidElement& element : fine.rigid_elements) {
    std::ranges::copy(inheritance.of(holds_of(element), false),
                      std::back_inserter(element.dependent));
  }
  note_untied_sides(made, fine);
}

}  // namespace wetmodes
