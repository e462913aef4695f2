#include "structure/elements/shell/shell_section.hpp"

#include <algorithm>
#include <numeric>

#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {

void require_sound(const Mesh& mesh, const Shell& shell) {
  if (const auto defect = shape_defect(mesh, shell)) {
    throw InputError("shell element {} {}", shell.id, *defect);
  }
  if (mesh.shell_sections[shell.section].shear_panel && shell.shape != ShellShape::quad4) {
    throw InputError(
        "shell element {} is a shear panel, which needs four nodes; make it a membrane", shell.id);
  }
}

double between_corners(ShellShape shape, const std::array<double, 4>& values, const Vec2& place) {
  const Vector weights =
      shape_values(corner_count(shape) == 3 ? ShellShape::tri3 : ShellShape::quad4, place);
  return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
}

bool resists_bending(const ShellSection& section) {
  return !section.shear_panel && !section.bending.isZero(0);
}

Vec3 section_axis(const Mesh& mesh, const Shell& shell, const Vec3& normal) {
  const Vec3 first_side = mesh.position(shell.nodes()[1]) - mesh.position(shell.nodes()[0]);
  const Vec3 axis = shell.material_axis.isZero(0) ? first_side : shell.material_axis;
  const Vec3 projection = axis - axis.dot(normal) * normal;

  if (!(projection.norm() > 1e-6 * axis.norm())) {
    throw InputError(
        "the material axis of shell element {} is normal to it; give an axis along the element",
        shell.id);
  }
  return projection.normalized();
}

Mat3 strain_map(const Mat2& to) {
  const double a = to(0, 0);
  const double b = to(0, 1);
  const double c = to(1, 0);
  const double d = to(1, 1);

  Mat3 map;
  map << a * a, b * b, a * b, c * c, d * d, c * d, 2 * a * c, 2 * b * d, a * d + b * c;
  return map;
}

Mat2 turn_onto(const Vec2& x_axis) {
  Mat2 turn;
  turn << x_axis.x(), x_axis.y(), -x_axis.y(), x_axis.x();
  return turn;
}

Mat3 stress_map(const Vec2& x_axis) {
  return strain_map(turn_onto(x_axis).transpose()).transpose();
}

ShellSection turned(ShellSection section, const Vec2& x_axis) {
  const Mat2 turn = turn_onto(x_axis);
  const Mat3 map = strain_map(turn);

  for (Mat3* modulus : {&section.membrane, &section.coupling, &section.bending}) {
    *modulus = map.transpose() * *modulus * map;
  }
  section.shear = turn.transpose() * section.shear * turn;
  return section;
}

ShellSection thickened(ShellSection section, double ratio) {
  section.thickness *= ratio;
  section.mass *= ratio;
  section.membrane *= ratio;
  section.shear *= ratio;
  section.coupling *= ratio * ratio;
  section.bending *= ratio * ratio * ratio;
  return section;
}

Vec6 resultants_of(const ShellSection& section, const Vec6& strains) {
  return (Vec6() << section.membrane * strains.head<3>() + section.coupling * strains.tail<3>(),
          section.coupling * strains.head<3>() + section.bending * strains.tail<3>())
      .finished();
}

Vec6 turned_strains(const Vec6& strains, const Vec2& x_axis) {
  const Mat3 map = strain_map(turn_onto(x_axis).transpose());
  return (Vec6() << map * strains.head<3>(), map * strains.tail<3>()).finished();
}

double rotary_inertia(const ShellSection& section) {
  return section.mass * section.thickness * section.thickness / 12;
}

double mean_shear_modulus(const Mat3& modulus) {
  return (modulus(0, 0) + modulus(1, 1) - 2 * modulus(0, 1) + 4 * modulus(2, 2)) / 8;
}

double mean_direct_modulus(const Mat3& modulus) {
  return (3 * modulus(0, 0) + 3 * modulus(1, 1) + 2 * modulus(0, 1) + 4 * modulus(2, 2)) / 8;
}

double drilling_modulus(const ShellSection& section, double k6rot) {
  return 1e-6 * k6rot * mean_shear_modulus(section.membrane);
}

}  // namespace wetmodes
