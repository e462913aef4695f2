#pragma once

/// \file
/// The result of one static load case. Values are in the model's units. These are plain values that
/// own all they hold. Nothing here is collective.

#include <string>
#include <utility>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// What the part of a beam or rod beyond a place puts on the part before it, in the element's
/// axes: N, Vy, Vz, T, My, Mz. Tension is positive.
struct SectionForces {
  Id element = 0;
  double place = 0;  ///< from 0 at the first end to 1 at the second
  Vec6 forces = Vec6::Zero();
};

struct LoadCaseResult {
  Id id = 0;
  std::string title;

  /// A column a node, along the basic axes. Reactions act on the structure.
  Matrix displacements;
  Matrix reactions;

  /// The sums of the loads and of the reactions, about the origin.
  Vec6 load_sum = Vec6::Zero();
  Vec6 reaction_sum = Vec6::Zero();
  /// Under inertia relief: linear at the centre of gravity, and angular.
  Vec6 acceleration = Vec6::Zero();

  /// The largest translation and von Mises stress, and their node and element; zero for none.
  std::pair<double, Id> largest_translation;
  std::pair<double, Id> largest_stress;

  /// At both ends of each element, and along the span of a loaded beam.
  std::vector<SectionForces> sections;

  /// A column a shell, at its centre, in its section's axes.
  Matrix shell_x_axes;
  Matrix shell_forces;    ///< per length: Nxx, Nyy, Nxy, Mxx, Myy, Mxy, Qx, Qy
  Matrix shell_stresses;  ///< σxx, σyy, σxy and von Mises at the lower fibre, then at the upper

  /// A column a solid, at its centre, along the basic axes: σxx, σyy, σzz, σxy, σyz, σzx, von
  /// Mises.
  Matrix solid_stresses;

  /// Each shell's larger von Mises stress. A solid's face has that of its solid.
  Vector von_mises() const;
};

}  // namespace wetmodes
