#pragma once

#include <vector>

#include "model/shapes/solid_shape.hpp"

namespace wetmodes {

struct VolumePoint {
  Vec3 place;
  double weight = 0;
};

/// Gauss's rule in a solid's natural coordinates. It is exact for the stiffness of an undistorted
/// element, or with `for_mass` for its mass.
std::vector<VolumePoint> volume_rule(SolidShape shape, bool for_mass);

/// The strains of a solid, from three translations at each node.
///
/// Linear wedges and hexahedra would lock in bending. They get the quadratic motions that they lack
/// as incompatible modes, whose mean strain is zero (Taylor, Beresford and Wilson, 1976). Against
/// locking in volume, the bulk stiffness beyond that of a Poisson's ratio of 0.45 acts only on the
/// dilatation's mean, or its linear part. That is a seventh strain, after the six of SolidSection.
struct SolidField {
  struct Point {
    double volume = 0;  ///< that it stands for
    Vector weights;     ///< of the nodes
    Matrix strains;
  };

  /// Throws an InputError if the solid cannot be integrated.
  SolidField(const Mesh& mesh, const Solid& solid);

  Matrix stiffness() const;

  /// The stresses at a point, less those of the free strains, which have a column a node or none.
  Vector stresses(const Point& point, const Vector& translations, const Matrix& free_strains) const;

  std::vector<Point> points;  ///< the last is the centre, and has no volume
  Matrix moduli;
};

}  // namespace wetmodes
