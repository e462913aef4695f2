#include "structure/constraints/dof_map.hpp"

#include <functional>
#include <unordered_map>

#include "structure/constraints/elimination.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Takes out of T the unknowns that `projector_of` gives a projector for.
void project_out(DofMap& map, const std::function<std::optional<Mat6>(Index)>& projector_of) {
  for (Index node = 0; node < std::ssize(map.links); ++node) {
    if (map.links[node].empty() && projector_of(node)) {
      map.links[node] = {{node, Mat6::Identity()}};
    }
    for (auto& link : map.links[node]) {
      if (const auto projector = projector_of(link.master)) {
        link.map -= link.map * *projector;
      }
    }
  }
}

std::vector<Link> node_links(Index node, const Mat3& axes, Components eliminated,
                             const std::map<Dof, Equation>& equations) {
  std::map<Index, Mat6> maps;
  for (auto entry = equations.lower_bound({node, 0}); entry != equations.lower_bound({node + 1, 0});
       ++entry) {
    for (const auto& [master, factor] : entry->second.terms) {
      Mat6& map = maps.try_emplace(master.node, Mat6::Zero()).first->second;
      map(entry->first.component, master.component) = factor;
    }
  }
  if (!eliminated.all() || maps.empty()) {
    maps.try_emplace(node, Mat6::Zero()).first->second += kept_components(eliminated);
  }

  std::vector<Link> links;
  links.reserve(maps.size());
  for (const auto& [master, map] : maps) {
    links.push_back({master, node_to_basic(axes) * map});
  }
  return links;
}

}  // namespace

Mat6 kept_components(Components eliminated) {
  Mat6 projector = Mat6::Zero();
  for (int component = 0; component < dofs_per_node; ++component) {
    projector(component, component) = eliminated[component] ? 0 : 1;
  }
  return projector;
}

std::vector<Components> held_components(const Model& model, const LoadCase& load_case) {
  std::vector<Components> held(model.mesh.nodes.size());
  for (const auto* supports : {&model.supports, &load_case.supports}) {
    for (const auto& [node, fixed] : *supports) {
      held[node] |= fixed;
    }
  }
  for (const auto& motion : load_case.motions) {
    held[motion.freedom.node].set(motion.freedom.component);
  }
  return held;
}

DofMap constraint_map(const Model& model, const LoadCase& load_case) {
  const Mesh& mesh = model.mesh;
  const auto count = static_cast<Index>(mesh.nodes.size());
  DofMap map{std::vector<std::vector<Link>>(count), std::vector<Components>(count)};

  const auto held = held_components(model, load_case);
  const auto equations = eliminate(mesh, constraint_equations(model, load_case.constraints));
  for (const auto& [dof, equation] : equations) {
    if (held[dof.node][dof.component]) {
      throw InputError(
          "{}: {} is both dependent and supported; support an independent node instead",
          *equation.origin, dof_name(mesh, dof));
    }
    map.eliminated[dof.node].set(dof.component);
  }

  for (Index node = 0; node < count; ++node) {
    if (mesh.nodes[node].scalar) {
      map.eliminated[node] |= ~Components(1);
    }
    if (map.eliminated[node].any() || !mesh.nodes[node].axes.isIdentity(0)) {
      map.links[node] = node_links(node, mesh.nodes[node].axes, map.eliminated[node], equations);
    }
  }
  return map;
}

void hold_dofs(DofMap& map, const std::vector<Components>& held) {
  for (std::size_t node = 0; node < held.size(); ++node) {
    map.eliminated[node] |= held[node];
  }
  project_out(map, [&](Index node) {
    return held[node].any() ? std::optional(kept_components(~held[node])) : std::nullopt;
  });
}

void remove_dofs(DofMap& map, const std::vector<SingularDofs>& singular) {
  std::unordered_map<Index, const Mat6*> projectors;
  for (const auto& dofs : singular) {
    projectors[dofs.node] = &dofs.projector;
  }
  project_out(map, [&](Index node) {
    const auto found = projectors.find(node);
    return found == projectors.end() ? std::nullopt : std::optional(*found->second);
  });
}

}  // namespace wetmodes
