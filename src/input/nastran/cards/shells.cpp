#include <algorithm>
#include <cmath>

#include "input/nastran/cards.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes::nastran {
namespace {

constexpr std::array<std::string_view, 9> shell_node_names{"G1", "G2", "G3", "G4", "G5",
                                                           "G6", "G7", "G8", "G9"};

/// The numbers of a shell card's fields. Those that it lacks lie past `last`.
struct ShellLayout {
  std::string_view name;
  ShellShape shape;
  int angle, offset, flag, thicknesses, last;
};

constexpr std::array<ShellLayout, 7> shell_layouts{{
    {"CQUAD4", ShellShape::quad4, 7, 8, 10, 11, 14},
    {"CQUADR", ShellShape::quad4, 7, 8, 10, 11, 14},
    {"CTRIA3", ShellShape::tri3, 6, 7, 10, 11, 13},
    {"CTRIAR", ShellShape::tri3, 6, 7, 10, 11, 13},
    {"CQUAD8", ShellShape::quad8, 15, 16, 17, 11, 17},
    {"CTRIA6", ShellShape::tri6, 9, 10, 14, 11, 14},
    {"CQUAD", ShellShape::quad9, 12, 13, 13, 13, 12},
}};

/// The middle node may be left out, and so may any on the sides.
ShellShape given_shape(const Card& card, ShellShape full) {
  const int corners = corner_count(full);
  int given = corners;
  for (int node = corners; node < node_count(full); ++node) {
    given += card.integer({3 + node, shell_node_names[node]}, 0) != 0 ? 1 : 0;
  }

  if (given == corners) {
    return corners == 3 ? ShellShape::tri3 : ShellShape::quad4;
  }
  return full == ShellShape::quad9 && card.integer({11, "G9"}, 0) == 0 ? ShellShape::quad8 : full;
}

Shell start_shell(const Card& card, ShellShape shape, Deck& deck) {
  Shell shell{.id = deck.elements.ids.define(card, {1, "EID"}), .shape = shape};
  shell.section = property_of(card, deck.properties.shells);
  if (deck.mesh().shell_sections[shell.section].shear_panel != (card.name() == "CSHEAR")) {
    card.fail({2, "PID"}, "is of the wrong kind: a CSHEAR, and no other shell, takes a PSHEAR");
  }

  const int corners = corner_count(shape);
  const auto nodes = shell.nodes();
  read_nodes(card, 3, shell_node_names, nodes, deck, corners);
  for (int slot = corners; slot < std::ssize(nodes); ++slot) {
    if (const Mesh& mesh = deck.mesh(); nodes[slot] == no_index) {
      const auto at = [&](int corner) -> Vec3 { return mesh.position(nodes[corner % corners]); };
      const bool bends = !mesh.shell_sections[shell.section].bending.isZero(0);
      const Vec3 normal = (bends ? 1 : 0) * (at(2) - at(0)).cross(at(3) - at(1)).normalized();
      nodes[slot] =
          side_node_between(card, nodes[slot - corners], nodes[(slot + 1) % corners], normal, deck);
    }
  }
  if (const auto defect = shape_defect(deck.mesh(), shell)) {
    card.fail(*defect);
  }
  return shell;
}

void read_corner_thicknesses(const Card& card, const ShellLayout& layout, Shell& shell,
                             Deck& deck) {
  constexpr std::array<std::string_view, 4> names{"T1", "T2", "T3", "T4"};
  const auto field = [&](int corner) { return Field{layout.thicknesses + corner, names[corner]}; };
  const int corners = corner_count(shell.shape);
  const bool relative = card.integer({layout.flag, "TFLAG"}, 0) == 1;
  ShellSection& section = deck.mesh().shell_sections[shell.section];

  double sum = 0;
  for (int corner = 0; corner < corners; ++corner) {
    sum += card.non_negative(field(corner));
  }

  const auto& pshell = deck.properties.shells.entries[shell.section].without_thickness;
  for (int corner = 0; pshell && corner < corners; ++corner) {
    if (relative || card.real(field(corner), 0) == 0) {
      card.fail(field(corner), "must be a thickness, because the PSHELL's T is blank");
    }
  }
  if (section.thickness == 0) {
    section = pshell_section(*pshell, sum / corners, deck);
  }

  const double unit = relative ? 1 : section.thickness;
  for (int corner = 0; sum > 0 && corner < corners; ++corner) {
    shell.thickness_ratios[corner] = card.positive(field(corner), unit) / unit;
  }
}

/// An integer names a system whose first axis is projected; a real is an angle from the first side.
Vec3 read_material_axis(const Card& card, Field field, const Shell& shell, Deck& deck) {
  const bool names_system = parse_integer(card.text(field.number)).has_value();
  const double angle = radians(card.real(field, 0));
  if (!names_system && angle == 0) {
    return Vec3::Zero();
  }

  const Mesh& mesh = deck.mesh();
  const int corners = corner_count(shell.shape);
  const auto at = [&](int corner) { return mesh.position(shell.nodes()[corner % corners]); };
  const Vec3 normal = (at(2) - at(0)).cross(at(3) - at(1)).normalized();
  if (!names_system) {
    const Vec3 across = normal.cross(at(1) - at(0)).normalized();
    return std::cos(angle) * across.cross(normal) + std::sin(angle) * across;
  }

  const Vec3 centre = shell_point(mesh, shell, centre_place(shell.shape));
  Vec3 axis = deck.points.systems.find(card, field).axes_at(centre).col(0);
  if (axis.cross(normal).norm() > 1e-6) {
    return axis;
  }
  if (deck.properties.shells.entries[shell.section].directional) {
    card.fail(field, "names a system whose first axis is normal to the element; choose another");
  }
  return Vec3::Zero();
}

}  // namespace

void read_shell(const Card& card, Deck& deck) {
  const auto& layout = *std::ranges::find(shell_layouts, card.name(), &ShellLayout::name);
  Shell shell = start_shell(card, given_shape(card, layout.shape), deck);
  card.expect_blank(layout.offset + 1, 9);
  card.expect_end_after(layout.last);

  shell.material_axis = read_material_axis(card, {layout.angle, "THETA or MCID"}, shell, deck);
  shell.offset =
      card.real({layout.offset, "ZOFFS"}, 0) + deck.properties.shells.entries[shell.section].offset;
  read_corner_thicknesses(card, layout, shell, deck);
  deck.mesh().shells.push_back(shell);
}

void read_cshear(const Card& card, Deck& deck) {
  Shell shell = start_shell(card, ShellShape::quad4, deck);
  card.expect_end_after(6);

  // Rods of a fixed area are a share of the panel that depends on its width.
  Mesh& mesh = deck.mesh();
  const Vec2 rods = deck.properties.shells.entries[shell.section].rod_stiffness;
  if (!rods.isZero(0)) {
    const auto at = [&](int corner) { return mesh.position(shell.nodes()[corner % 4]); };
    const double twice_area = (at(2) - at(0)).cross(at(3) - at(1)).norm();
    ShellSection section = mesh.shell_sections[shell.section];
    for (int side = 0; side < 2; ++side) {
      const double lengths =
          (at(side + 1) - at(side)).norm() + (at(side + 3) - at(side + 2)).norm();
      section.membrane(side, side) += rods[side] * lengths / twice_area;
    }
    shell.section = static_cast<Index>(mesh.shell_sections.size());
    mesh.shell_sections.push_back(section);
  }
  mesh.shells.push_back(shell);
}

}  // namespace wetmodes::nastran
