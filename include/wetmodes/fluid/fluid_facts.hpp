#pragma once

/// \file
/// The fluids of a run as they were placed. These are plain values that own all they hold. Nothing
/// here is collective.

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/fluid.hpp"

namespace wetmodes {

/// What every analysis tells about one fluid, in the model's units. Angles are in degrees.
struct FluidFacts {
  enum class Kind { open_water, tank, sealed_tank };

  std::string name;
  Kind kind = Kind::open_water;
  FluidMethod method = FluidMethod::source;
  bool compressed = false;
  double density = 0;
  double wetted_area = 0;

  /// As given, or as the model floats.
  std::optional<double> waterline;
  double trim = 0;
  double heel = 0;

  /// The water that the modelled part displaces, or the liquid in the tank. Zero if the wet surface
  /// is not closed.
  double volume = 0;
  Vec3 centre = Vec3::Zero();

  /// Three corners a panel, counter-clockwise as the liquid sees them; each panel's element, and
  /// which side of it that is.
  std::vector<Vec3> panel_corners;
  std::vector<Id> panel_elements;
  std::vector<WetSide> panel_sides;

  /// The surface, if there is a waterline: its upward normal, and its distance from the origin.
  Vec3 up = Vec3::UnitZ();
  double level = 0;
};

}  // namespace wetmodes
