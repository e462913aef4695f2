#include "model/shapes/solid_faces.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <map>
#include <tuple>

#include "model/shapes/solid_shape.hpp"

namespace wetmodes {
namespace {

Shell unturned_face(const Solid& solid, int face) {
  const auto& [shape, slots] = layout_of(solid.shape).faces[face];
  Shell shell{.id = solid.id, .shape = shape};
  std::ranges::transform(slots, shell.node_slots.begin(),
                         [&](int slot) { return solid.node_slots[slot]; });
  return shell;
}

}  // namespace

Shell solid_face(const Mesh& mesh, const Solid& solid, int face) {
  Shell shell = unturned_face(solid, face);
  if (solid_tangents(mesh, solid, layout_of(solid.shape).centre).determinant() < 0) {
    const auto corners = static_cast<std::size_t>(corner_count(shell.shape));
    const auto nodes = shell.nodes();
    std::ranges::reverse(nodes.subspan(1, corners - 1));
    std::ranges::reverse(nodes.subspan(corners, std::min(corners, nodes.size() - corners)));
  }
  return shell;
}

std::array<Index, 4> sorted_corners(const Shell& shell) {
  const auto& nodes = shell.node_slots;
  std::array corners{nodes[0], nodes[1], nodes[2],
                     corner_count(shell.shape) == 4 ? nodes[3] : no_index};
  std::ranges::sort(corners);
  return corners;
}

Index add_face_section(Mesh& mesh, Id property) {
  mesh.shell_sections.push_back({.id = property, .solid_face = true});
  return static_cast<Index>(mesh.shell_sections.size() - 1);
}

void add_solid_faces(Mesh& mesh) {
  std::vector<std::tuple<std::array<Index, 4>, Index, int>> faces;
  for (Index index = 0; const Solid& solid : mesh.solids) {
    for (int face = 0; face < std::ssize(layout_of(solid.shape).faces); ++face) {
      faces.emplace_back(sorted_corners(unturned_face(solid, face)), index, face);
    }
    ++index;
  }
  std::ranges::sort(faces);

  std::vector<std::pair<Index, int>> free;
  for (std::size_t at = 0; at < faces.size(); ++at) {
    const auto& [corners, solid, face] = faces[at];
    if ((at == 0 || std::get<0>(faces[at - 1]) != corners) &&
        (at + 1 == faces.size() || std::get<0>(faces[at + 1]) != corners)) {
      free.emplace_back(solid, face);
    }
  }
  std::ranges::sort(free);

  std::map<Id, Index> sections;
  for (const auto& [index, face] : free) {
    const Id property = mesh.solid_sections[mesh.solids[index].section].id;
    if (!sections.contains(property)) {
      sections[property] = add_face_section(mesh, property);
    }
    mesh.shells.push_back(solid_face(mesh, mesh.solids[index], face));
    mesh.shells.back().section = sections[property];
  }
}

}  // namespace wetmodes
