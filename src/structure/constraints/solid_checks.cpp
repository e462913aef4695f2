#include "structure/constraints/solid_checks.hpp"

#include <algorithm>
#include <set>

#include "structure/elements/shell/shell_section.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

void check_solids(const Model& model) {
  const Mesh& mesh = model.mesh;
  if (mesh.solids.empty()) {
    return;
  }
  if (!model.fluids.empty() &&
      std::ranges::none_of(mesh.shell_sections, &ShellSection::solid_face)) {
    throw InputError("the solids have no faces to wet; call add_solid_faces for the mesh");
  }

  std::vector<bool> in_solid(mesh.nodes.size());
  std::vector<Id> stiff;
  for (const Solid& solid : mesh.solids) {
    for (const Index node : solid.nodes()) {
      in_solid[node] = true;
    }
    if (solid.shape == SolidShape::tet4 || solid.shape == SolidShape::pyramid5) {
      stiff.push_back(solid.id);
    }
  }
  if (10 * stiff.size() > mesh.solids.size()) {
    warn(
        "solids {} are linear tetrahedra or pyramids, which are too stiff in bending; give them "
        "side nodes",
        list_ids(stiff));
  }

  // An element with only one or two corners in a solid can turn about them.
  std::set<Id> hinges;
  const auto add_hinges = [&](std::span<const Index> corners) {
    const auto count = std::ranges::count_if(corners, [&](Index node) { return in_solid[node]; });
    for (const Index node : corners) {
      if (in_solid[node] && count < std::min<std::ptrdiff_t>(std::ssize(corners), 3)) {
        hinges.insert(mesh.nodes[node].id);
      }
    }
  };
  for (const Shell& shell : mesh.shells) {
    if (resists_bending(mesh.shell_sections[shell.section])) {
      add_hinges(shell.nodes().first(corner_count(shell.shape)));
    }
  }
  for (const Beam& beam : mesh.beams) {
    add_hinges(beam.nodes());
  }
  if (!hinges.empty()) {
    note(
        "shells or beams meet solids at nodes {}, where they pass no moment unless they run on "
        "along the solid; an RBE3 would",
        list_ids(std::vector(hinges.begin(), hinges.end())));
  }
}

}  // namespace wetmodes
