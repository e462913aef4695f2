#include "structure/elements/shell/plate_field.hpp"

namespace wetmodes {
namespace {

/// The curvatures of a tilt in a fixed direction whose size has the given gradient.
Vec3 curvature_of_tilt(const Vec2& direction, const Vec2& gradient) {
  return {direction.x() * gradient.x(), direction.y() * gradient.y(),
          direction.x() * gradient.y() + direction.y() * gradient.x()};
}

FacetRow corner_tilt_along(int corner, const Vec2& direction) {
  FacetRow row = FacetRow::Zero();
  row[3 * corner + 1] = -direction.y();
  row[3 * corner + 2] = direction.x();
  return row;
}

}  // namespace

PlateField::PlateField(const Facet& facet, const Mat3& bending, const Mat2& shear)
    : corner_count_(facet.corner_count) {
  for (int from = 0; from < corner_count_; ++from) {
    const int to = facet.next(from);
    Side& side = sides_[from];
    side.length = facet.side(from).norm();
    side.tangent = facet.side(from) / side.length;

    const FacetRow tilt_from = corner_tilt_along(from, side.tangent);
    const FacetRow tilt_to = corner_tilt_along(to, side.tangent);
    side.bow = side.length / 8 * (tilt_to - tilt_from);

    // Plain MITC makes shear of all this gap. A beam shares it between shear and bending.
    FacetRow gap = side.length / 2 * (tilt_from + tilt_to);
    gap[3 * from] = -1;
    gap[3 * to] = 1;

    const Vec3 curvature = curvature_of_tilt(side.tangent, side.tangent);
    side.bending = curvature.dot(bending * curvature);

    // Timoshenko's φ: the strip's shear flexibility over its bending flexibility.
    const double in_shear = side.tangent.dot(shear * side.tangent) * side.length * side.length;
    const double ratio = in_shear == 0 ? 0 : 12 * side.bending / in_shear;
    side.shear = ratio / (1 + ratio) * gap;
    side.extra_tilt = -1.5 / ((1 + ratio) * side.length) * gap;
  }
}

FacetRows3 PlateField::curvature(const FacetShapes& shapes) const {
  FacetRows3 rows = FacetRows3::Zero();
  for (int index = 0; index < corner_count_; ++index) {
    const Vec2 gradient = shapes.corner_gradient.col(index);
    rows.col(3 * index + 1) += curvature_of_tilt(Vec2(0, -1), gradient);
    rows.col(3 * index + 2) += curvature_of_tilt(Vec2(1, 0), gradient);

    const Side& side = sides_[index];
    const Vec3 extra = curvature_of_tilt(side.tangent, shapes.side_gradient.col(index));
    rows += extra.lazyProduct(side.extra_tilt);
  }
  return rows;
}

FacetRows2 PlateField::shear_strain(const FacetShapes& shapes) const {
  FacetRows2 rows = FacetRows2::Zero();
  for (int index = 0; index < corner_count_; ++index) {
    rows += Vec2(shapes.side_tangent.col(index)).lazyProduct(sides_[index].shear);
  }
  return rows;
}

FacetRows2 PlateField::shear_force(const FacetShapes& shapes) const {
  FacetRows2 rows = FacetRows2::Zero();
  for (int index = 0; index < corner_count_; ++index) {
    const Side& side = sides_[index];
    const Vec2 field = -8 * side.bending / side.length * shapes.side_tangent.col(index);
    rows += field.lazyProduct(side.extra_tilt);
  }
  return rows;
}

FacetRow PlateField::deflection(const FacetShapes& shapes) const {
  FacetRow row = FacetRow::Zero();
  for (int index = 0; index < corner_count_; ++index) {
    const Side& side = sides_[index];
    row[3 * index] += shapes.corner[index];
    row += shapes.side[index] * side.bow;
    row += shapes.side_cubic[index] * side.length / 6 * side.extra_tilt;
  }
  return row;
}

FacetRows2 PlateField::tilt(const FacetShapes& shapes) const {
  FacetRows2 rows = FacetRows2::Zero();
  for (int index = 0; index < corner_count_; ++index) {
    const Side& side = sides_[index];
    rows(1, 3 * index + 1) -= shapes.corner[index];
    rows(0, 3 * index + 2) += shapes.corner[index];
    rows += Vec2(shapes.side[index] * side.tangent).lazyProduct(side.extra_tilt);
  }
  return rows;
}

}  // namespace wetmodes
