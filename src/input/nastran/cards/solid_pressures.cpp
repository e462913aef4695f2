#include <algorithm>

#include "input/nastran/cards.hpp"
#include "model/shapes/solid_faces.hpp"
#include "model/shapes/solid_shape.hpp"

namespace wetmodes::nastran {
namespace {

/// `corners[start]` is G1, and `second` is the next field.
bool is_named_face(const Solid& solid, std::span<const Index> corners, std::ptrdiff_t start,
                   Index second) {
  const auto all = solid.nodes().first(corner_count(solid.shape));
  const bool has_second = std::ranges::count(corners, second) > 0;
  if (all.size() == 4) {
    return !has_second && std::ranges::count(all, second) > 0;
  }
  if (corners.size() == 4) {
    return corners[(start + 2) % 4] == second || (all.size() == 5 && second == no_index);
  }
  return all.size() == 5 ? has_second && second != all[4] && corners[start] != all[4]
                         : second == no_index;
}

}  // namespace

Pressure pressure_on_solid(const Card& card, const Solid& solid,
                           const std::array<double, 4>& values, Deck& deck) {
  Mesh& mesh = deck.mesh();
  auto& faces = deck.elements.faces;
  for (Index index = 0, count = faces.empty() ? static_cast<Index>(mesh.shells.size()) : 0;
       index < count; ++index) {
    if (const Shell& shell = mesh.shells[index]; mesh.is_solid_face(shell)) {
      faces.emplace(std::pair(shell.id, sorted_corners(shell)), index);
    }
  }

  const Index first = deck.grid(card, {7, "G1"});
  const Index second = card.integer({8, "G3"}, 0) == 0 ? no_index : deck.grid(card, {8, "G3"});
  for (int number = 0; number < std::ssize(layout_of(solid.shape).faces); ++number) {
    Shell face = solid_face(mesh, solid, number);
    const auto corners = face.nodes().first(corner_count(face.shape));
    const auto start = std::ranges::find(corners, first) - corners.begin();
    if (start == std::ssize(corners) || !is_named_face(solid, corners, start, second)) {
      continue;
    }

    // A face between two solids has no shell yet.
    const auto [entry, is_new] =
        faces.try_emplace({solid.id, sorted_corners(face)}, mesh.shells.size());
    if (is_new) {
      face.section = add_face_section(mesh, mesh.solid_sections[solid.section].id);
      mesh.shells.push_back(face);
    }
    Pressure pressure{entry->second};
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
      pressure.at_corners[(start + corner) % corners.size()] = values[corner];
    }
    return pressure;
  }
  card.fail(
      {7, "G1"},
      fmt::format("and the next field name no face of element {}; give a corner of the face, and "
                  "the one diagonally across it, or for a CTETRA the one that is not on it",
                  solid.id));
}

}  // namespace wetmodes::nastran
