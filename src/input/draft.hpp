#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "wetmodes/input/case.hpp"

namespace wetmodes {

enum class Items { nodes, shells, beams, rods, solids };
inline constexpr int item_kind_count = 5;

/// A part of the mesh that a case can name, by either of two names.
struct Group {
  std::string name;  ///< may be empty
  std::string label;
  std::array<std::vector<Index>, item_kind_count> items;  ///< with repeats
  /// One of its nodes that is not in the model.
  std::optional<Id> stray_node;

  std::vector<Index>& of(Items kind) { return items[static_cast<int>(kind)]; }
  const std::vector<Index>& of(Items kind) const { return items[static_cast<int>(kind)]; }
};

/// Of the fluid that the options or a bare surface add.
inline constexpr std::string_view sea_name = "sea";

inline constexpr double widest_snorm = 89;

/// Each makes four panels of one.
inline constexpr int most_panel_halvings = 8;

/// A model as a mesh reader leaves it, open to the changes of a case file and the command line.
struct Draft {
  /// Fluid densities are still as the user wrote them, and a node may have several supports.
  Model model;

  /// Nastran's WTMASS, which the mesh's masses already contain.
  double mass_scale = 1;

  std::vector<Group> groups;

  /// Whether the file's format makes the fluid's list the outer skin, so that --waterline keeps it.
  bool lists_are_skin = false;
  /// Whether the sea is a bare surface's default, whose density nobody has given.
  bool sea_assumed = false;

  /// Drops any band of frequencies.
  void set_mode_count(int count) {
    model.modes = {.count = count, .tolerance = model.modes.tolerance};
  }
};

/// Scales the fluids' densities, and leaves one support a node, in the nodes' order.
Model finish(Draft draft);

/// From digits such as "246". Nothing if there is none, or one outside 1 to 6.
std::optional<Components> parse_components(std::string_view digits);

/// Leaves one face a shell, in the shells' order: front and back together become both.
void merge_faces(std::vector<WetFace>& faces);

/// The water outside, or else the only fluid with a list of faces. Null if there is neither.
Fluid* find_sea(Model& model);

/// The fluid's mirror across that axis, unless it is a quay wall.
Mirror symmetry_of(const Fluid& fluid, int axis);

}  // namespace wetmodes
