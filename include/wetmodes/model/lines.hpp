#pragma once

/// \file
/// Line systems, in any consistent units. These are plain values that own all they hold. Nothing
/// here is collective.
///
/// Systems of ropes, chains and cables. The third basic axis points up.

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// Straight pieces between points whose first coordinates ascend. Its ends go on straight.
struct Curve {
  std::vector<Vec2> points;  ///< at least two

  static Curve proportional(double slope) { return {{Vec2(0, 0), Vec2(1, slope)}}; }

  double at(double x) const;
  double slope_at(double x) const;
  /// From zero to `x`.
  double integral_to(double x) const;
  /// Of a curve that rises.
  Curve inverse() const;
};

struct LineType {
  std::string name;
  double mass = 0;      ///< per unstretched length, in air
  double diameter = 0;  ///< of the cylinder that displaces as much

  /// The load at each strain, rising from zero. The line parts beyond its last point, unless it is
  /// the straight one of a constant EA.
  Curve load_strain = Curve::proportional(1);
  bool is_tabulated = false;

  /// Across the line on its diameter, and along it on its circumference.
  double drag = 0;
  double axial_drag = 0;
  /// Over the displaced mass.
  double added_mass = 0;
  double axial_added_mass = 0;
  /// Force per rate of strain; if negative, the share of an element's critical damping.
  double damping = 0;

  double section() const;
};

enum class PointKind { fixed, free, vessel };

struct LinePoint {
  Id id = 0;
  PointKind kind = PointKind::free;
  /// A free point needs none, unless it has springs or held axes, which act from there.
  std::optional<Vec3> position;
  /// The structure's node that a vessel's point is fixed to.
  Index node = no_index;

  double mass = 0;
  /// At the surface it is an upright prism with the point at its centre.
  double volume = 0;
  double waterplane = 0;
  double drag_area = 0;   ///< times its coefficient
  double added_mass = 0;  ///< over the displaced mass
  Vec3 force = Vec3::Zero();

  std::array<bool, 3> held{};
  /// The force against each displacement along an axis.
  std::array<std::optional<Curve>, 3> springs;
};

struct Line {
  Id id = 0;
  Index type = 0;
  std::array<Index, 2> ends{};  ///< A and B, among the points
  double length = 0;            ///< unstretched
  int segments = 20;
  bool is_strut = false;  ///< straight, and able to push
};

/// The rigid body of the vessel's points. Six values are along and about the axes at its origin,
/// which is the basic origin before it moves.
struct Vessel {
  /// If there is one, its offset is found.
  std::optional<Vec6> load;
  Components free{0b100011};
  /// Of its buoyancy, which also carries the lines' pull in heave, roll and pitch as drawn.
  Mat6 restoring = Mat6::Zero();

  Mat6 mass = Mat6::Zero();  ///< with its added mass
  Mat6 damping = Mat6::Zero();
};

struct Water {
  double density = 0;  ///< zero in air
  double surface = 0;
  std::optional<double> bed;  ///< its height; it is flat and smooth
  /// The velocity along x, y and z at each height; constant beyond the ends.
  std::vector<std::pair<double, Vec3>> current;

  /// Pressure per penetration and per its rate, for motion in time. Without them the bed is firm.
  std::optional<double> bed_stiffness;
  std::optional<double> bed_damping;

  Vec3 velocity_at(double height) const;
};

enum class LineMethod { gap, displacement, imaginary_reactions };

struct LineSystem {
  double gravity = 0;
  Water water;
  std::vector<LineType> types;
  std::vector<LinePoint> points;
  std::vector<Line> lines;
  Vessel vessel;

  LineMethod method = LineMethod::gap;
  double tolerance = 1e-10;  ///< of the gaps, over the span
  /// How many natural modes of the lines to find.
  int modes = 0;
  /// Whether the waterplane's restoring joins a moored structure's stiffness.
  bool hydrostatics = false;

  /// Less buoyancy, per length.
  double weight_of(const LineType& type) const;
  bool has_vessel() const;
};

}  // namespace wetmodes
