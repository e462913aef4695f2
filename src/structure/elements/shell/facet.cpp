#include "structure/elements/shell/facet.hpp"

namespace wetmodes {

Vec3 Facet::corner_normal(int corner) const {
  if (!is_warped()) {
    return Vec3::UnitZ();
  }
  // With the sides' directions at the centre, since a blunt corner's own would exaggerate the warp.
  const int after = next(corner);
  const int before = (corner + 3) % 4;
  const Vec2 out = (side(corner) - side(next(after))) / 2;
  const Vec2 back = (side(after) - side(before)) / 2;
  const double rise = heights[after] - heights[corner];
  return Vec3(out.x(), out.y(), rise).cross(Vec3(back.x(), back.y(), rise)).normalized();
}

Facet facet_of(const Mesh& mesh, const Shell& shell) {
  Facet facet;
  facet.corner_count = node_count(shell.shape);

  std::array<Vec3, 4> points;
  points.fill(Vec3::Zero());
  Vec3 mean = Vec3::Zero();
  for (int corner = 0; corner < facet.corner_count; ++corner) {
    points[corner] = mesh.position(shell.nodes()[corner]) - mesh.position(shell.nodes()[0]);
    mean += points[corner] / facet.corner_count;
  }

  // Two sides of a triangle, or the diagonals of a quadrilateral.
  const Vec3 first = facet.is_triangle() ? points[1] : points[2];
  const Vec3 second = facet.is_triangle() ? points[2] : Vec3(points[3] - points[1]);
  const Vec3 normal = first.cross(second);
  facet.area = normal.norm() / 2;

  const Vec3 along = facet.is_triangle() ? first : Vec3(first.normalized() - second.normalized());
  facet.axes.col(0) = along.normalized();
  facet.axes.col(2) = normal.normalized();
  facet.axes.col(1) = facet.axes.col(2).cross(facet.axes.col(0));

  for (int corner = 0; corner < facet.corner_count; ++corner) {
    const Vec3 local = facet.axes.transpose() * (points[corner] - mean);
    facet.corners.col(corner) = local.head<2>();
    facet.heights[corner] = facet.is_triangle() ? 0 : local.z();
  }
  return facet;
}

}  // namespace wetmodes
