#pragma once

/// \file
/// The settings of a motion in time, in the line system's units. These are plain values that own
/// all they hold. Nothing here is collective.
///
/// What moves a line system in time, after Wolfschluckner (2013).

#include <span>

#include "wetmodes/model/lines.hpp"

namespace wetmodes {

enum class CableKind { bars, hermite, finite_string, endless_string };

inline constexpr std::array<std::string_view, 4> cable_kind_names{
    "bars", "hermite", "finite-string", "endless-string"};

/// The motion of a fixed point or of the vessel from its place at rest, with angles in radians.
struct Drive {
  Index point = no_index;  ///< `no_index` for the vessel

  /// A sine, which grows smoothly to its amplitude within `ramp`.
  Vec6 amplitude = Vec6::Zero();
  double frequency_hz = 0;
  double ramp = 0;

  /// Or a smooth curve through these, which starts and ends at rest.
  std::vector<std::pair<double, Vec6>> table;

  /// Columns for the displacement, the velocity and the acceleration.
  Eigen::Matrix<double, 6, 3> at(double time) const;
};

/// A joint of all links that name it.
struct Pin {
  std::string name;
  Vec2 place = Vec2::Zero();  ///< in the linkage's plane
  bool is_fixed = false;
  double mass = 0;
  Index point = no_index;  ///< of the line system, which it carries

  /// The coefficient of friction times the pin's radius.
  double friction_arm = 0;
  /// The turn in radians, either way, at which a stop begins to resist.
  std::optional<double> stop;
  double stop_stiffness = 0;
};

/// A rigid link between two pins, with its mass evenly along it; or a plate on any number.
struct RigidLink {
  std::string name;
  std::vector<Index> pins;
  double mass = 0;
  Vec2 centre = Vec2::Zero();
  double inertia = 0;

  bool is_plate = false;
  /// Of a round link, for its strain; zero if unknown.
  double diameter = 0;
  double young = 0;
};

/// A link without mass that stretches, and yields at a force until its travel is spent.
struct Damper {
  std::string name;
  std::array<Index, 2> pins{};
  double stiffness = 0;
  double yield_force = HUGE_VAL;
  double travel = HUGE_VAL;
};

/// It moves in one plane, which bears any force across it.
struct Linkage {
  Vec3 origin = Vec3::Zero();
  Eigen::Matrix<double, 3, 2> axes = (Eigen::Matrix<double, 3, 2>() << 1, 0, 0, 0, 0, 1).finished();
  std::vector<Pin> pins;
  std::vector<RigidLink> links;
  std::vector<Damper> dampers;
};

/// A line or damper ceases to act; a link lets go of one of its pins.
struct Break {
  enum class Part { line, link, damper };

  double time = 0;
  Part part = Part::line;
  Index index = 0;
  Index pin = no_index;
};

/// The damping α M + β K.
struct Rayleigh {
  double alpha = 0;
  double beta = 0;

  /// Through the means of two groups of measurements (Wolfschluckner, 2013, 3-72 to 3-74). Each is
  /// a frequency in Hz, the power put in, and the power dissipated.
  static Rayleigh fitted(std::span<const Vec3> low, std::span<const Vec3> high);
};

struct TransientSettings {
  double duration = 0;
  double step = 0;
  int steps_per_row = 1;  ///< of the stored history

  CableKind kind = CableKind::bars;
  bool compare = false;  ///< whether the other three kinds are run too
  /// Of each line, in place of its segments; by kind.
  std::array<std::optional<int>, cable_kind_names.size()> elements;
  int bar_nodes = 2;

  Rayleigh damping;
  /// Newmark's γ less ½. Above zero it damps what the step cannot resolve, at first order.
  double numerical_damping = 0;

  std::vector<Drive> drives;
  Linkage linkage;
  std::vector<Break> breaks;
};

}  // namespace wetmodes
