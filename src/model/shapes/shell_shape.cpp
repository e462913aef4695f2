#include "model/shapes/shell_shape.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace wetmodes {
namespace {

using Powers = std::array<int, 2>;

/// The powers of r and s. A shape with n nodes takes the first n.
// clang-format off
constexpr std::array<Powers, 16> monomials{{
    {0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}, {2, 1}, {1, 2},
    {2, 2}, {3, 0}, {0, 3}, {3, 1}, {1, 3}, {3, 2}, {2, 3}, {3, 3}}};
// clang-format on

/// Columns: the monomials that span a shape's functions, and their two derivatives.
NodeRows<3> monomials_at(ShellShape shape, const Vec2& place) {
  const auto powers = [](double x) { return std::array{0.0, 1.0, x, x * x, x * x * x}; };
  const auto r = powers(place.x());
  const auto s = powers(place.y());

  NodeRows<3> values(node_count(shape), 3);
  for (int term = 0; term < values.rows(); ++term) {
    const auto [i, j] = monomials[term];
    values.row(term) << r[i + 1] * s[j + 1], i * r[i] * s[j + 1], j * r[i + 1] * s[j];
  }
  return values;
}

/// A row a node: its shape function in terms of the monomials.
const Matrix& shape_coefficients(ShellShape shape) {
  static const auto all = [] {
    std::array<Matrix, 6> coefficients;
    for (std::size_t index = 0; index < coefficients.size(); ++index) {
      const auto each = static_cast<ShellShape>(index);
      Matrix at_nodes(node_count(each), node_count(each));
      for (int node = 0; node < at_nodes.cols(); ++node) {
        at_nodes.col(node) = monomials_at(each, node_place(each, node)).col(0);
      }
      coefficients[index] = at_nodes.inverse();
    }
    return coefficients;
  }();
  return all[static_cast<int>(shape)];
}

NodeRows<3> node_arms(const Mesh& mesh, const Shell& shell) {
  NodeRows<3> arms(node_count(shell.shape), 3);
  for (int node = 0; node < arms.rows(); ++node) {
    arms.row(node) = mesh.position(shell.nodes()[node]) - mesh.position(shell.nodes()[0]);
  }
  return arms;
}

}  // namespace

Vec2 node_place(ShellShape shape, int node) {
  const int corners = corner_count(shape);
  const auto corner = [&](int index) {
    index %= corners;
    return corners == 3 ? Vec2(index == 1, index == 2)
                        : Vec2(index == 1 || index == 2 ? 1 : -1, index >= 2 ? 1 : -1);
  };
  const int steps = shape == ShellShape::quad16 ? 3 : 2;

  if (node < corners) {
    return corner(node);
  }
  if (node >= corners * steps) {
    return corner(node) * (steps - 2) / steps;
  }
  const int side = (node - corners) / (steps - 1);
  const int step = (node - corners) % (steps - 1) + 1;
  return corner(side) + (corner(side + 1) - corner(side)) * step / steps;
}

std::vector<int> side_slots(ShellShape shape, int side) {
  const int corners = corner_count(shape);
  const int inner = shape == ShellShape::quad16 ? 2 : node_count(shape) / corners - 1;

  std::vector<int> slots{side};
  for (int step = 0; step < inner; ++step) {
    slots.push_back(corners + side * inner + step);
  }
  slots.push_back((side + 1) % corners);
  return slots;
}

Vec2 centre_place(ShellShape shape) {
  return Vec2::Constant(corner_count(shape) == 3 ? 1.0 / 3 : 0);
}

NodeRows<1> shape_values(ShellShape shape, const Vec2& place) {
  return shape_coefficients(shape).lazyProduct(monomials_at(shape, place).col(0));
}

NodeRows<2> shape_derivatives(ShellShape shape, const Vec2& place) {
  return shape_coefficients(shape).lazyProduct(monomials_at(shape, place).rightCols<2>());
}

Vector corner_values(ShellShape shape, const Vec2& place) {
  return shape_values(corner_count(shape) == 3 ? ShellShape::tri3 : ShellShape::quad4, place);
}

Vec3 shell_point(const Mesh& mesh, const Shell& shell, const Vec2& place) {
  return mesh.position(shell.nodes()[0]) +
         node_arms(mesh, shell).transpose().lazyProduct(shape_values(shell.shape, place));
}

Eigen::Matrix<double, 3, 2> shell_tangents(const Mesh& mesh, const Shell& shell,
                                           const Vec2& place) {
  return node_arms(mesh, shell).transpose().lazyProduct(shape_derivatives(shell.shape, place));
}

std::optional<std::string> shape_defect(const Mesh& mesh, const Shell& shell) {
  const int corners = corner_count(shell.shape);
  const auto at = [&](int corner) { return mesh.position(shell.nodes()[corner % corners]); };
  const Vec3 normal = (at(2) - at(0)).cross(at(3) - at(1));

  double least_area = 0;
  for (int corner = 0; corner < corners; ++corner) {
    least_area = std::max(least_area, 1e-10 * (at(corner + 1) - at(corner)).squaredNorm());
  }
  if (!(normal.norm() > 2 * least_area)) {
    return "has no area: its nodes coincide, lie on a line or are out of order; correct them or "
           "remove the element";
  }

  for (int node = 0; node < node_count(shell.shape); ++node) {
    Vec3 area = (at(node + 1) - at(node)).cross(at(node + corners - 1) - at(node));
    if (is_curved(shell.shape)) {
      const auto tangents = shell_tangents(mesh, shell, node_place(shell.shape, node));
      area = tangents.col(0).cross(tangents.col(1));
    }
    if (area.dot(normal) <= least_area * normal.norm()) {
      return fmt::format(
          "is concave or collapsed at node {}; list its nodes in order around it, move that node, "
          "or use triangles",
          mesh.nodes[shell.nodes()[node]].id);
    }
  }
  return std::nullopt;
}

}  // namespace wetmodes
