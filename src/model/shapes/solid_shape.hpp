#pragma once

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// Places within a solid. Its base has a shell's natural coordinates. The third runs from −1 to 1
/// through a wedge or hexahedron, and from 0 to 1 up to the apex of a tetrahedron or pyramid.
struct SolidLayout {
  /// Its front is outside if the base turns counter-clockwise as seen from the top.
  struct Face {
    ShellShape shape{};
    std::vector<int> slots;
  };

  SolidShape linear{};  ///< the shape with the same corners and no other nodes
  int base_corners = 0;
  bool has_apex = false;

  /// For each node, the corners in whose middle it lies, ascending; and its place.
  std::vector<std::vector<int>> node_corners;
  std::vector<Vec3> places;
  Vec3 centre = Vec3::Zero();
  std::vector<Face> faces;

  /// The slot of the node in the middle of these corners, or −1.
  int slot_between(std::vector<int> corners) const;
};

const SolidLayout& layout_of(SolidShape shape);

/// A row for each node: its weight at a place, and then that weight's three derivatives. Those of a
/// pyramid are rational, so that they match a tetrahedron's on its sides.
Matrix solid_shapes(SolidShape shape, const Vec3& place);

/// A column for each node.
Eigen::Matrix3Xd node_positions(const Mesh& mesh, const Solid& solid);

/// The derivatives of the position along the natural coordinates, as columns.
Mat3 solid_tangents(const Mesh& mesh, const Solid& solid, const Vec3& place);

/// What keeps a solid from being integrated, and the remedy, to follow its name in a message.
std::optional<std::string> shape_defect(const Mesh& mesh, const Solid& solid);

}  // namespace wetmodes
