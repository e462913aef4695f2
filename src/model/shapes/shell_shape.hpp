#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/mesh.hpp"

/// Places within a shell. Natural coordinates run from −1 to 1 in a quadrilateral; in a triangle
/// they are the area coordinates of its second and third corner.
namespace wetmodes {

constexpr bool is_curved(ShellShape shape) {
  return node_count(shape) > corner_count(shape);
}

Vec2 node_place(ShellShape shape, int node);
Vec2 centre_place(ShellShape shape);

/// The slots of a side's nodes, from its first corner to its second.
std::vector<int> side_slots(ShellShape shape, int side);

/// A row for each node of a shell, off the heap.
template <int columns>
using NodeRows = Eigen::Matrix<double, Eigen::Dynamic, columns, Eigen::ColMajor, 16, columns>;

/// The weight of each node at a place, and in two columns its derivatives.
NodeRows<1> shape_values(ShellShape shape, const Vec2& place);
NodeRows<2> shape_derivatives(ShellShape shape, const Vec2& place);

/// The weight of each corner at a place, for what varies linearly along the sides.
Vector corner_values(ShellShape shape, const Vec2& place);

/// The point at a place on the surface through the nodes, and that point's two derivatives.
Vec3 shell_point(const Mesh& mesh, const Shell& shell, const Vec2& place);
Eigen::Matrix<double, 3, 2> shell_tangents(const Mesh& mesh, const Shell& shell, const Vec2& place);

/// What keeps a shell from being integrated, and the remedy, to follow its name in a message.
std::optional<std::string> shape_defect(const Mesh& mesh, const Shell& shell);

/// A corner of a flat triangle within a shell. The middle of an eight-node shell has no node.
struct PieceCorner {
  Vec2 place;
  Index node = no_index;
};

using FlatPiece = std::array<PieceCorner, 3>;

/// Sets `pieces` to flat triangles between a shell's nodes, which turn as it does (Kaleff, figure
/// 5.2).
///
/// Each cell of four nodes is split along its shorter diagonal, or with equal ones along that
/// through its lowest node id, so that the triangles do not depend on the order of the corners.
void flat_pieces(const Mesh& mesh, const Shell& shell, std::vector<FlatPiece>& pieces);

}  // namespace wetmodes
