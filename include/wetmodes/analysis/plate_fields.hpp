#pragma once

/// \file
/// The modes of single plate fields. Values are in the model's units. These are plain values that
/// own all they hold. Nothing here is collective.

#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// The plating between stiffeners, girders and supports, with its own lowest mode by formula.
struct PlateFieldMode {
  Id element = 0;  ///< the lowest id among its shells
  Index element_count = 0;
  Vec3 centre = Vec3::Zero();

  /// Of the rectangle that stands for it.
  double length = 0;
  double width = 0;
  double thickness = 0;

  double wet_sides = 0;  ///< its wetted area over its area, from 0 to 2
  double dry_hz = 0;
  double wet_hz = 0;  ///< the same as dry, if no side is wet

  /// Whether it has a node of its own, without which the mesh cannot show that mode.
  bool has_inner_node = false;
};

struct PlateFields {
  std::vector<PlateFieldMode> fields;  ///< by ascending `wet_hz`
  /// For each of the mesh's shells, its field, or `no_index`.
  std::vector<Index> shell_fields;
};

}  // namespace wetmodes
