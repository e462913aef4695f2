#include "structure/elements/solid/solid_field.hpp"

#include <Eigen/LU>

#include "algebra/dense/blas.hpp"
#include "algebra/dense/small_eigen.hpp"
#include "structure/elements/shell/area_rule.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

Matrix split_moduli(const Mat6& moduli) {
  constexpr double lame_over_shear = 9;  // at a Poisson's ratio of 0.45
  const double excess = std::max(0.0, std::min({moduli(0, 1), moduli(0, 2), moduli(1, 2)}) -
                                          lame_over_shear * moduli.diagonal().tail<3>().maxCoeff());
  Matrix split = Matrix::Zero(7, 7);
  split.topLeftCorner<6, 6>() = moduli;
  split.topLeftCorner<3, 3>().array() -= excess;
  split(6, 6) = excess;
  return split;
}

/// A row for each of x², y² and z², and for a wedge xy, along the natural coordinates from the
/// centre.
Matrix incompatible_gradients(SolidShape shape, const Vec3& place) {
  Matrix gradients(4, 3);
  gradients << place.x(), 0, 0, 0, place.y(), 0, 0, 0, place.z(), place.y(), place.x(), 0;
  return gradients.topRows(shape == SolidShape::wedge6 ? 4 : shape == SolidShape::hex8 ? 3 : 0);
}

Matrix strains_of(const Matrix& gradients) {
  Matrix strains = Matrix::Zero(7, 3 * gradients.rows());
  for (Eigen::Index shape = 0; shape < gradients.rows(); ++shape) {
    for (int axis = 0; axis < 3; ++axis) {
      const int next = (axis + 1) % 3;
      strains(axis, 3 * shape + axis) = gradients(shape, axis);
      strains(3 + axis, 3 * shape + axis) = gradients(shape, next);
      strains(3 + axis, 3 * shape + next) = gradients(shape, axis);
    }
  }
  return strains;
}

/// Sets the seventh strain to the dilatation's least-squares fit by the first `terms` of 1, x, y,
/// z.
void project_dilatation(std::vector<SolidField::Point>& points, const std::vector<Vec3>& places,
                        int terms) {
  Matrix values(4, points.size());
  Matrix weighted(4, points.size());
  Matrix dilatations(points.size(), points.front().strains.cols());
  for (Index index = 0; index < values.cols(); ++index) {
    values.col(index) << 1, places[index];
    weighted.col(index) = points[index].volume * values.col(index);
    dilatations.row(index) = points[index].strains.topRows<3>().colwise().sum();
  }
  const Matrix fit =
      solve_linear(product(weighted.topRows(terms), Matrix(values.topRows(terms).transpose())),
                   product(weighted.topRows(terms), dilatations));
  const Matrix fitted = product(values.topRows(terms), fit, Transposed::yes);
  for (Index index = 0; index < values.cols(); ++index) {
    points[index].strains.row(6) = fitted.row(index);
  }
}

}  // namespace

std::vector<VolumePoint> volume_rule(SolidShape shape, bool for_mass) {
  const SolidLayout& layout = layout_of(shape);
  const int order = (shape == layout.linear ? 2 : 3) + (for_mass ? 1 : 0);
  std::vector<VolumePoint> rule;
  for (const auto& [level, along] : line_rule(order)) {
    const double height = layout.has_apex ? (1 + level) / 2 : level;
    const double width = layout.has_apex ? 1 - height : 1;
    for (const auto& [place, across] : area_rule(layout.base_corners, order)) {
      rule.push_back({{width * place.x(), width * place.y(), height},
                      along * across * width * width * (layout.has_apex ? 0.5 : 1)});
    }
  }
  return rule;
}

SolidField::SolidField(const Mesh& mesh, const Solid& solid)
    : moduli(split_moduli(mesh.solid_sections[solid.section].moduli)) {
  const SolidLayout& layout = layout_of(solid.shape);
  const Eigen::Matrix3Xd arms =
      node_positions(mesh, solid).colwise() - mesh.position(solid.nodes()[0]);
  const Mat3 middle = solid_tangents(mesh, solid, layout.centre);
  const Mat3 from_middle = middle.inverse();
  const auto nodes = arms.cols();

  auto rule = volume_rule(solid.shape, false);
  rule.push_back({layout.centre, 0});
  std::vector<Vec3> offsets;
  for (const auto& [place, weight] : rule) {
    const Matrix shapes = solid_shapes(solid.shape, place);
    const Mat3 tangents = arms.lazyProduct(shapes.rightCols<3>());
    const double growth = tangents.determinant() / middle.determinant();
    if (!(growth > 0) || !from_middle.allFinite()) {
      throw InputError(
          "solid element {} is flat, or turned inside out in part; check the order and the places "
          "of its nodes",
          solid.id);
    }
    const Matrix modes = incompatible_gradients(solid.shape, place - layout.centre);
    Matrix gradients(nodes + modes.rows(), 3);
    gradients.topRows(nodes) = shapes.rightCols<3>().lazyProduct(Mat3(tangents.inverse()));
    gradients.bottomRows(modes.rows()) = modes.lazyProduct(from_middle) / growth;
    points.push_back(
        {weight * std::abs(tangents.determinant()), shapes.col(0), strains_of(gradients)});
    offsets.emplace_back(place - layout.centre);
  }

  const auto inner = points.front().strains.cols() - 3 * nodes;
  if (moduli(6, 6) > 0) {
    const bool is_rich = !layout.has_apex || solid.shape == SolidShape::pyramid14;
    project_dilatation(points, offsets, is_rich ? 4 : 1);
  }
  if (inner > 0) {
    const Matrix whole = stiffness();
    const Matrix relaxed = solve_linear(whole.bottomRightCorner(inner, inner),
                                        whole.bottomLeftCorner(inner, 3 * nodes));
    for (Point& point : points) {
      Matrix strains = point.strains.leftCols(3 * nodes);
      strains -= point.strains.rightCols(inner).lazyProduct(relaxed);
      point.strains = std::move(strains);
    }
  }
}

Matrix SolidField::stiffness() const {
  Matrix strains(moduli.rows() * std::ssize(points), points.front().strains.cols());
  Matrix forces(strains.rows(), strains.cols());
  for (Eigen::Index row = 0; const Point& point : points) {
    strains.middleRows(row, moduli.rows()) = point.strains;
    forces.middleRows(row, moduli.rows()) = point.volume * moduli.lazyProduct(point.strains);
    row += moduli.rows();
  }
  const Matrix sum = product(strains, forces, Transposed::yes);
  return (sum + sum.transpose()) / 2;
}

Vector SolidField::stresses(const Point& point, const Vector& translations,
                            const Matrix& free_strains) const {
  Vector strains = point.strains.lazyProduct(translations);
  if (free_strains.size() > 0) {
    const Vec6 free = free_strains.lazyProduct(point.weights);
    strains.head<6>() -= free;
    strains[6] -= free.head<3>().sum();
  }
  return moduli.lazyProduct(strains);
}

}  // namespace wetmodes
