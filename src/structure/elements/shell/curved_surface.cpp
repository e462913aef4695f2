#include "structure/elements/shell/curved_surface.hpp"

#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

Vec3 unit_normal(const Eigen::Matrix<double, 3, 2>& tangents) {
  return tangents.col(0).cross(tangents.col(1)).normalized();
}

}  // namespace

Vec3 bubble_at(ShellShape shape, const Vec2& place) {
  const double r = place.x();
  const double s = place.y();
  if (corner_count(shape) == 3) {
    const double t = 1 - r - s;
    return 27 * Vec3(r * s * t, s * (t - r), r * (t - s));
  }
  return {(1 - r * r) * (1 - s * s), -2 * r * (1 - s * s), -2 * s * (1 - r * r)};
}

CurvedSurface::CurvedSurface(const Mesh& mesh, const Shell& shell, std::span<const Vec3> shared,
                             bool with_bubble)
    : id_(shell.id), shape_(shell.shape) {
  for (int node = 0; node < node_count(shape_); ++node) {
    const Vec3 own = unit_normal(shell_tangents(mesh, shell, node_place(shape_, node)));
    normals_.emplace_back(shared.empty() ? own : shared[node] / shared[node].dot(own));
    points_.emplace_back(mesh.position(shell.nodes()[node]) - mesh.position(shell.nodes()[0]) +
                         shell.offset * normals_.back());
  }

  const auto tangents = shell_tangents(mesh, shell, centre_place(shape_));
  centre_axes_.col(0) = tangents.col(0).normalized();
  centre_axes_.col(2) = unit_normal(tangents);
  centre_axes_.col(1) = centre_axes_.col(2).cross(centre_axes_.col(0));
  if (with_bubble) {
    normals_.emplace_back(centre_axes_.col(2));
  }
}

SurfacePoint CurvedSurface::at(const Vec2& place) const {
  const int nodes = node_count(shape_);

  SurfacePoint point;
  point.shapes.resize(std::ssize(normals_), 3);
  point.shapes.col(0).head(nodes) = shape_values(shape_, place);
  point.shapes.topRightCorner(nodes, 2) = shape_derivatives(shape_, place);
  if (point.shapes.rows() > nodes) {
    point.shapes.row(nodes) = bubble_at(shape_, place);
  }

  point.tangents.setZero();
  point.director.setZero();
  for (int node = 0; node < nodes; ++node) {
    point.tangents += points_[node] * point.shapes.block<1, 2>(node, 1);
    point.director += normals_[node] * point.shapes.block<1, 3>(node, 0);
  }

  const Vec3 normal = unit_normal(point.tangents);
  if (!(normal.dot(point.director.col(0)) > 0)) {
    throw InputError(
        "shell element {} folds over itself; move its side nodes towards the middle, or reduce its "
        "offset",
        id_);
  }

  const Vec3 halfway = (centre_axes_.col(2) + normal).normalized();
  point.axes = centre_axes_ - 2 * halfway * (halfway.transpose() * centre_axes_);
  point.axes.col(2) = normal;

  const Mat2 in_plane = point.tangents.transpose() * point.axes.leftCols<2>();
  point.jacobian = in_plane.determinant();
  point.natural_gradient = in_plane.inverse();
  return point;
}

Matrix CurvedSurface::strains(const SurfacePoint& point) const {
  const Vec3 x_r = point.tangents.col(0);
  const Vec3 x_s = point.tangents.col(1);
  const Vec3 d = point.director.col(0);
  const Vec3 d_r = point.director.col(1);
  const Vec3 d_s = point.director.col(2);

  Matrix rows = Matrix::Zero(9, dofs());
  for (Index node = 0; node < point.shapes.rows(); ++node) {
    const double h = point.shapes(node, 0);
    const double h_r = point.shapes(node, 1);
    const double h_s = point.shapes(node, 2);
    const Vec2 gradient = point.natural_gradient * Vec2(h_r, h_s);
    const Vec3 tilt_r = normals_[node].cross(x_r);
    const Vec3 tilt_s = normals_[node].cross(x_s);

    const auto set = [&](int row, const Vec3& moves, const Vec3& turns) {
      rows.block<1, 3>(row, dofs_per_node * node) = moves;
      rows.block<1, 3>(row, dofs_per_node * node + 3) = turns;
    };
    set(0, h_r * x_r, Vec3::Zero());
    set(1, h_s * x_s, Vec3::Zero());
    set(2, h_s * x_r + h_r * x_s, Vec3::Zero());
    set(3, h_r * d, h * tilt_r);
    set(4, h_s * d, h * tilt_s);
    set(5, h_r * d_r, h_r * tilt_r);
    set(6, h_s * d_s, h_s * tilt_s);
    set(7, h_s * d_r + h_r * d_s, h_s * tilt_r + h_r * tilt_s);
    set(8, (gradient.y() * point.axes.col(0) - gradient.x() * point.axes.col(1)) / 2,
        h * point.axes.col(2));
  }

  // Sanders's measure of bending, in which stretching alone makes no moment.
  const Mat2 b = point.natural_gradient.transpose() * point.axes.leftCols<2>().transpose() *
                 point.director.rightCols<2>();
  Mat3 from_stretch;
  from_stretch << b(0, 0), 0, b(1, 0) / 2, 0, b(1, 1), b(0, 1) / 2, b(0, 1), b(1, 0), b.trace() / 2;
  rows.middleRows(5, 3) -= from_stretch.lazyProduct(rows.topRows<3>());
  return rows;
}

Matrix CurvedSurface::motions(const SurfacePoint& point) const {
  Matrix rows = Matrix::Zero(6, dofs());
  for (Index node = 0; node < point.shapes.rows(); ++node) {
    const double h = point.shapes(node, 0);
    rows.block<3, 3>(0, dofs_per_node * node) = h * Mat3::Identity();
    rows.block<3, 3>(3, dofs_per_node * node + 3) = -h * cross_matrix(normals_[node]);
  }
  return rows;
}

}  // namespace wetmodes
