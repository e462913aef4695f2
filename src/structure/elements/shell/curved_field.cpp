#include "structure/elements/shell/curved_field.hpp"

#include <Eigen/LU>
#include <map>

#include "structure/elements/shell/assumed_strains.hpp"
#include "structure/elements/shell/shell_section.hpp"
#include "structure/elements/transform.hpp"

namespace wetmodes {
namespace {

int bubble_dofs(const Mesh& mesh, const Shell& shell) {
  if (!resists_bending(mesh.shell_sections[shell.section])) {
    return 0;
  }
  return shell.shape == ShellShape::tri6 ? 3 : shell.shape == ShellShape::quad8 ? 6 : 0;
}

/// The assumed covariant strains at all points, one below the other.
Matrix tied_rows(const CurvedSurface& surface, const AssumedStrains& assumed) {
  std::map<std::pair<double, double>, Matrix> at_places;
  Matrix sampled(std::ssize(assumed.samples), surface.dofs());
  for (Index index = 0; index < sampled.rows(); ++index) {
    const auto& [place, weights] = assumed.samples[index];
    Matrix& strains = at_places[{place.x(), place.y()}];
    if (strains.size() == 0) {
      strains = surface.strains(surface.at(place)).topRows(tied_strains);
    }
    sampled.row(index) = weights.lazyProduct(strains);
  }
  return times(assumed.spread, sampled);
}

Matrix to_cartesian(const SurfacePoint& point) {
  Matrix map = Matrix::Identity(9, 9);
  map.block<3, 3>(0, 0) = map.block<3, 3>(5, 5) = strain_map(point.natural_gradient);
  map.block<2, 2>(3, 3) = point.natural_gradient;
  return map;
}

/// `cell` is the area between four neighbouring nodes.
Matrix resultant_moduli(const ShellSection& section, double cell, double k6rot) {
  Matrix moduli = Matrix::Zero(9, 9);
  moduli.block<3, 3>(0, 0) = section.membrane;
  if (!resists_bending(section)) {
    return moduli;
  }

  // For a section rigid in shear: waves as short as the nodes can show then shear by about 0.1 %.
  constexpr double rigid_multiple = 1e4;
  const double rigid = rigid_multiple * mean_direct_modulus(section.bending) / cell;

  moduli.block<2, 2>(3, 3) = section.shear.isZero(0) ? rigid * Mat2::Identity() : section.shear;
  moduli.block<3, 3>(5, 5) = section.bending;
  moduli.block<3, 3>(0, 5) = moduli.block<3, 3>(5, 0) = section.coupling;
  moduli(8, 8) = drilling_modulus(section, k6rot);
  return moduli;
}

std::vector<FieldPoint> field_points(const Mesh& mesh, const Shell& shell,
                                     const CurvedSurface& surface, double k6rot) {
  const AssumedStrains& assumed = assumed_strains(shell.shape);
  const Matrix tied = tied_rows(surface, assumed);

  std::vector<FieldPoint> points(assumed.points.size());
  Matrix lost_stretch = Matrix::Zero(3, surface.dofs());
  Mat3 summed_maps = Mat3::Zero();
  double area = 0;
  for (Index index = 0; index < std::ssize(points); ++index) {
    const auto& [place, weight] = assumed.points[index];
    FieldPoint& point = points[index];
    point.surface = surface.at(place);
    point.area = weight * point.surface.jacobian;
    area += point.area;

    const Mat3& axes = point.surface.axes;
    const double ratio = between_corners(shell.shape, shell.thickness_ratios, place);
    point.x_axis = (axes.transpose() * section_axis(mesh, shell, axes.col(2))).head<2>();
    point.section = thickened(turned(mesh.shell_sections[shell.section], point.x_axis), ratio);

    const Matrix map = to_cartesian(point.surface);
    Matrix covariant = surface.strains(point.surface);
    lost_stretch += point.area * times(map.topRows(3), covariant);
    covariant.topRows(tied_strains) = tied.middleRows(tied_strains * index, tied_strains);
    point.strains = times(map, covariant);
    lost_stretch -= point.area * point.strains.topRows(3);
    summed_maps += point.area * map.topLeftCorner<3, 3>();
  }

  // Tying changes the mean membrane strain of all but parallelograms, which fails the patch test.
  // A constant covariant strain restores it. A Cartesian one is not among those assumed, and locks.
  const Matrix restored = times(summed_maps.inverse(), lost_stretch);
  const int cells = shell.shape == ShellShape::quad16 ? 9 : 4;
  for (FieldPoint& point : points) {
    point.strains.topRows(3) += times(strain_map(point.surface.natural_gradient), restored);
    point.moduli = resultant_moduli(point.section, area / cells, k6rot);
  }
  return points;
}

/// The last `count` DOFs that minimise the energy, from all the others.
Matrix relaxed_dofs(const Matrix& stiffness, int count) {
  Matrix own = stiffness.bottomRightCorner(count, count);

  // A section that only bends leaves some without stiffness. They stay at rest.
  for (int first = 0; first < count; first += 3) {
    auto block = own.block<3, 3>(first, first);
    block.diagonal().array() += 1e-13 * block.trace();
  }
  return -Matrix(own.partialPivLu().solve(Matrix(stiffness.bottomRows(count))));
}

}  // namespace

CurvedField::CurvedField(const Mesh& mesh, const Shell& shell, const ShellJoint& joint)
    : surface(mesh, shell, joint.normals, bubble_dofs(mesh, shell) > 0),
      points(field_points(mesh, shell, surface, joint.k6rot)),
      stiffness(Matrix::Zero(surface.dofs(), surface.dofs())) {
  for (const FieldPoint& point : points) {
    stiffness += congruent(point.area * point.moduli, point.strains);
  }

  const int nodes = node_count(shell.shape);
  from_nodes = Matrix::Zero(surface.dofs(), dofs_per_node * nodes);
  for (int node = 0; node < nodes; ++node) {
    from_nodes.block<6, 6>(dofs_per_node * node, dofs_per_node * node) =
        rigid_link(shell.offset * surface.normal(node));
  }
  if (const int count = bubble_dofs(mesh, shell); count > 0) {
    from_nodes.bottomRows(count) = times(relaxed_dofs(stiffness, count), from_nodes);
  }
}

Matrix CurvedField::on_nodes(const Matrix& matrix) const {
  const Matrix result = congruent(matrix, from_nodes);
  return (result + result.transpose()) / 2;
}

}  // namespace wetmodes
