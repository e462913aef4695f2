#pragma once

#include "model/refinement/nodes.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// A model's structure with every edge halved, and where its new nodes come from.
struct Halving {
  /// Shell s has become the shells 4 s to 4 s + 3. The fluids are still the coarse model's.
  Model model;
  std::vector<NewNode> made;
};

inline constexpr int quarters_per_shell = 4;

Halving halve(const Model& model);

/// The quarter that holds a place in a shell, and the place there.
std::pair<int, Vec2> place_in_quarter(ShellShape shape, const Vec2& place);

}  // namespace wetmodes
