#pragma once

/// \file
/// The sea and the tanks. Values are in the model's units, and angles in degrees. These are plain
/// values that own all they hold. Nothing here is collective.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// How the flow continues behind a plane: as its mirror image (a wall), or with the opposite sign
/// (no pressure on the plane).
enum class Mirror { none, symmetric, antisymmetric };

/// The front of a shell is the side that its normal points to.
enum class WetSide { front, back, both };

struct WetFace {
  Index shell = 0;
  WetSide side = WetSide::front;
};

/// How a fluid's faces are found.
enum class Wetting {
  listed,       ///< they are given
  outside,      ///< every side of a shell that the water around the model reaches
  compartment,  ///< those of the compartments at given points, or in a box
};

/// `automatic` is Galerkin's method in tanks, for plates without thickness and where two faces lie
/// close together, and sources elsewhere.
enum class FluidMethod { automatic, source, galerkin };

/// One body of ideal, incompressible liquid.
struct Fluid {
  std::string name;
  double density = 0;

  /// The fluid's own coordinates, whose third axis points up, to basic ones.
  Eigen::Isometry3d frame = Eigen::Isometry3d::Identity();

  /// The liquid lies below this value of its third coordinate; without one, it is unbounded.
  std::optional<double> waterline;

  /// The planes on which its first and second coordinate are `mirror_places`, and its third is
  /// zero. The third is for liquids without a waterline.
  std::array<Mirror, 3> mirrors{};
  Vec2 mirror_places = Vec2::Zero();

  /// Faces may reach above the waterline, or lie wholly above it.
  std::vector<WetFace> faces;

  Wetting wetting = Wetting::listed;
  /// A point in the compartment, in basic coordinates. A compartment's waterline is the height of
  /// its surface at this point; that surface is parallel to the sea's.
  Vec3 inside = Vec3::Zero();

  /// In degrees: the structure's turns about the second axis (positive x goes down) and the first
  /// (positive y goes up). The surface passes through the waterline at the middle of the model's
  /// length, where the second coordinate is zero.
  double trim = 0;
  double heel = 0;

  /// Whether waterline, trim and heel are to be those at which the model floats with its tanks.
  bool floats = false;

  /// From the surface to a flat bed.
  std::optional<double> depth;

  /// Whether the surface is a wall, as at low frequency, and not free of pressure.
  bool rigid_lid = false;

  FluidMethod method = FluidMethod::automatic;

  /// How many times the edges of the panels are halved, on the shells as they are.
  int panel_halvings = 0;

  /// Points in further compartments of the same tank, in basic coordinates.
  std::vector<Vec3> also_inside;
  /// In place of points: the tank is the compartments within this box, in basic coordinates.
  /// `inside` is then only where its waterline is measured.
  std::optional<Eigen::AlignedBox3d> box;

  /// At most one of these, in place of a tank's waterline: the liquid's share of the tank's volume
  /// in per cent, or its mass.
  std::optional<double> fill_percent;
  std::optional<double> fill_mass;

  /// Leaks up to this width are closed by panels that move with their rims.
  double close_openings = 0;
  /// Whether the sea is meant to fill the spaces behind narrow openings, however large they are.
  bool free_flooding = false;
};

/// Whether a fluid has a waterline, or something from which one is found.
inline bool has_surface(const Fluid& fluid) {
  return fluid.waterline || fluid.floats || fluid.fill_percent || fluid.fill_mass;
}

}  // namespace wetmodes
