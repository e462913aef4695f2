#pragma once

#include "geometry/triangle.hpp"

namespace wetmodes {

/// A triangle of sources of unit strength, with what the integrals over it need.
///
/// Near it they have a closed form. Far from it they are a monopole and a quadrupole about the
/// centroid, where the dipole vanishes.
struct SourcePanel {
  /// The far field starts at this many times the distance from centroid to farthest corner. Its
  /// error there is about 1e-4 of the potential. Not a round number, so that the points of a
  /// regular mesh do not sit on the limit, where rounding would choose their side.
  static constexpr double far_field = 7.9137;

  explicit SourcePanel(const Triangle& triangle);

  std::array<Vec3, 3> corners;
  Vec3 normal;
  std::array<Vec3, 3> edge_normals;  ///< in the plane, outward
  Vec3 edge_lengths;

  Vec3 centroid;
  double area;
  double radius = 0;  ///< to the farthest corner
  Mat3 quadrupole;    ///< ½ ∫ (3 y yᵀ − |y|² I) dS
  double far_distance_squared;
};

/// ∫ dS / r, and the velocity along a direction: minus the derivative of that potential.
struct Influence {
  double potential = 0;
  double velocity = 0;
};

/// The closed form. Exactly on the panel, the velocity's side is undefined.
Influence exact_influence(const SourcePanel& panel, const Vec3& point, const Vec3& direction);

/// The closed form near and the multipoles far, one point at a time: the reference for the vector
/// kernel.
Influence scalar_influence(const SourcePanel& panel, const Vec3& point, const Vec3& direction);

}  // namespace wetmodes
