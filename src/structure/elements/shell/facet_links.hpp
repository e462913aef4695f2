#pragma once

#include "structure/elements/shell/membrane_field.hpp"

/// How a facet's corners follow its nodes. Matrices have six rows and columns a corner, along the
/// facet's axes.
namespace wetmodes {

/// Rigid links to a reference plane that lies `offset` above the nodes.
Matrix offset_links(const Facet& facet, double offset);

/// The same, and from the nodes of a warped shell down to its mean plane. Those links tilt with the
/// mean slope of the deflection. If they turned with the nodes, a thin shell could escape
/// stretching by turning its nodes alone.
Matrix corner_links(const Facet& facet, double offset);

using CornerRows = Eigen::Matrix<double, 4, 12>;

/// At each corner, the rotation about the facet's normal less the spin in its plane.
CornerRows corner_drills(const Facet& facet, const MembraneField& membrane);

/// The rotations that a facet takes where the normals at its nodes are not its own.
///
/// The rotation about a node's normal is replaced by the one that agrees with the facet's spin in
/// its plane. So facets that share a normal pass on their bending moments without a hinge, and
/// need no stiffness about that normal.
struct FacetRotations {
  /// `normals` has a column for each corner, and `links` are the corner links.
  FacetRotations(const CornerRows& drills, const Matrix& links,
                 const Eigen::Matrix<double, 3, 4>& normals);

  /// The nodes' motion with that replacement, from the nodes' motion.
  Matrix replaced;
  /// A row a corner: the rotation about the node's normal that the replacement adds.
  Matrix turns;
};

}  // namespace wetmodes
