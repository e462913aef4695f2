#pragma once

#include "structure/elements/dense_model.hpp"
#include "support/shell_shapes.hpp"

namespace wetmodes::dense {

using Corners = std::array<Vec3, 4>;

inline const Corners trapezium{{{0, 0, 0}, {3, 0, 0}, {2, 2, 0}, {1, 2, 0}}};
inline const Corners warped{{{0, 0, 0.2}, {3, 0.3, -0.1}, {2.4, 2, 0.3}, {0.5, 1.6, -0.2}}};

inline Vec3 between(const Corners& corners, double u, double v) {
  return (1 - v) * ((1 - u) * corners[0] + u * corners[1]) +
         v * (u * corners[2] + (1 - u) * corners[3]);
}

/// Element 71 on the first three or all four corners, turned by skew_axes(). A `bulge` curves it
/// both ways, and its sides too.
inline Mesh one_shell(ShellShape shape, const Corners& corners, const ShellSection& section,
                      double bulge = 0) {
  std::vector<Vec3> points;
  Shell shell{71, shape};
  for (int node = 0; node < node_count(shape); ++node) {
    const Vec2 place = node_place(shape, node);
    const Vec3 at = corner_count(shape) == 4
                        ? between(corners, (1 + place.x()) / 2, (1 + place.y()) / 2)
                        : Vec3(corners[0] + place.x() * (corners[1] - corners[0]) +
                               place.y() * (corners[2] - corners[0]));
    points.emplace_back(at + bulge * Vec3(at.y() * at.y() / 2, 0, at.squaredNorm()));
    shell.node_slots[node] = node;
  }

  Mesh mesh = mesh_of(points, skew_axes());
  mesh.shells = {shell};
  mesh.shell_sections = {section};
  return mesh;
}

inline ShellSection steel_plate(double thickness = 0.05) {
  return ShellSection::plate(1, steel, thickness);
}

inline ShellSection steel_membrane() {
  ShellSection section = steel_plate();
  section.bending.setZero();
  section.shear.setZero();
  return section;
}

/// Two unlike anisotropic layers, one to each side of the reference surface.
inline ShellSection laminate(double thickness) {
  Mat3 upper;
  Mat3 lower;
  upper << 140e9, 3e9, 9e9, 3e9, 10e9, 1e9, 9e9, 1e9, 7e9;
  lower << 20e9, 4e9, -2e9, 4e9, 90e9, -8e9, -2e9, -8e9, 12e9;

  const double half = thickness / 2;
  ShellSection section = steel_plate(thickness);
  section.membrane = half * (upper + lower);
  section.coupling = half * half / 2 * (upper - lower);
  section.bending = half * half * half / 3 * (upper + lower);
  section.shear = thickness * Vec2(5e9, 3e9).asDiagonal();
  return section;
}

/// The nodes' motion in a field that gives six DOFs at (x, y), all along skew_axes().
inline Vector motion_in(const Mesh& mesh, const std::function<Vec6(double, double)>& field) {
  const Mat3 axes = skew_axes();
  Vector motion(6 * mesh.nodes.size());
  for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
    const Vec3 at = axes.transpose() * mesh.position(node);
    const Vec6 local = field(at.x(), at.y());
    motion.segment<6>(6 * node) << axes * local.head<3>(), axes * local.tail<3>();
  }
  return motion;
}

/// Twice the strain energy.
inline double work_of(const Mesh& mesh, const Vector& motion) {
  return project(assemble(mesh).stiffness, motion)(0, 0);
}

}  // namespace wetmodes::dense
