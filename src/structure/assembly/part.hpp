#pragma once

#include <tuple>

#include "structure/constraints/dof_map.hpp"
#include "structure/elements/shell/shell_joints.hpp"

/// The model cut up for the ranks. A node's "place" is its block row in K and M; each rank's
/// places are consecutive.
namespace wetmodes {

/// A node's row of T, with places for masters.
struct NodeMotion {
  Index place = 0;
  std::vector<Link> links;

  /// Calls `visit(place, map)` for each term; a null map is the identity.
  template <class Visit>
  void for_each_term(Visit visit) const {
    if (links.empty()) {
      visit(place, static_cast<const Mat6*>(nullptr));
    }
    for (const auto& link : links) {
      visit(link.master, &link.map);
    }
  }
};

struct OwnNode {
  Index index = 0;  ///< in the model
  Node node;
  Components eliminated;
};

/// What one rank needs to assemble its share.
struct Part {
  /// This rank's elements, with the nodes and sections that they use, and those nodes' motions.
  Mesh mesh;
  std::vector<NodeMotion> motions;

  Slice places;
  std::vector<OwnNode> own_nodes;  ///< by place

  /// Results come in the model's order of nodes, whatever the partition: this rank's share.
  Slice result_nodes;
  std::vector<NodeMotion> result_motions;

  StructureSettings settings;
  ShellJoints joints;  ///< of `mesh.shells`

  /// For one of `mesh`'s elements.
  template <class Element>
  ElementMatrices matrices_of(const Element& element) const {
    return matrices_in(mesh, joints, settings.mass_form, element);
  }
};

inline auto members(NodeMotion& motion) {
  auto& [place, links] = motion;
  return std::tie(place, links);
}

inline auto members(Mesh& mesh) {
  auto& [nodes, shells, beams, rods, masses, scalar_elements, bushes, couplings, shell_sections,
         beam_sections, rod_sections, solids, solid_sections] = mesh;
  return std::tie(nodes, shells, beams, rods, masses, scalar_elements, bushes, couplings,
                  shell_sections, beam_sections, rod_sections, solids, solid_sections);
}

inline auto members(Part& part) {
  auto& [mesh, motions, places, own_nodes, result_nodes, result_motions, settings, joints] = part;
  return std::tie(mesh, motions, places, own_nodes, result_nodes, result_motions, settings, joints);
}

}  // namespace wetmodes
