#pragma once

#include "structure/elements/shell/curved_surface.hpp"
#include "structure/elements/shell/shell_joint.hpp"

namespace wetmodes {

/// What a curved shell has at a point, along the point's axes.
struct FieldPoint {
  SurfacePoint surface;
  double area = 0;  ///< that the point stands for
  ShellSection section;
  Vec2 x_axis;  ///< of the section

  /// The rows of CurvedSurface::strains, assumed and Cartesian, and the resultants' moduli on them.
  Matrix strains;
  Matrix moduli;
};

/// The strains of a shell with 6, 8, 9 or 16 nodes.
///
/// With six or eight nodes the tied strains alone leave a thin shell too stiff. So a bubble adds a
/// triangle's rotations, as in MITC7, or all DOFs of a quadrilateral's missing ninth node. It
/// takes the amplitudes that minimise the energy.
struct CurvedField {
  CurvedField(const Mesh& mesh, const Shell& shell, const ShellJoint& joint);

  /// Hands a matrix in the surface's DOFs to the nodes.
  Matrix on_nodes(const Matrix& matrix) const;

  CurvedSurface surface;
  std::vector<FieldPoint> points;  ///< the last is the centre
  Matrix stiffness;                ///< in the surface's DOFs
  Matrix from_nodes;               ///< the surface's DOFs from the nodes'
};

}  // namespace wetmodes
