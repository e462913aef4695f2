#include "structure/elements/shell/shear_panel.hpp"

namespace wetmodes {
namespace {

/// Garvey's field (1951): pure shear between the two fans of lines through the points where
/// opposite sides meet. It is in equilibrium, and loads each side only along itself.
class GarveyField {
 public:
  explicit GarveyField(const Facet& facet) {
    // Homogeneous coordinates, so that parallel sides need no case of their own.
    const auto line = [&](int side) {
      const auto point = [&](int at) {
        return Vec3(facet.corners(0, at), facet.corners(1, at), 1);
      };
      return Vec3(point(side).cross(point(facet.next(side))) / facet.area);
    };
    meetings_ = {line(0).cross(line(2)), line(1).cross(line(3))};
    horizon_ = meetings_[0].cross(meetings_[1]);
    horizon_ /= horizon_.z();
  }

  /// From the line through both meetings, relative to the centre's.
  double distance(const Vec2& point) const { return horizon_.head<2>().dot(point) + 1; }

  Mat2 forces(const Vec2& point) const {
    const Vec2 first = meetings_[0].head<2>() - meetings_[0].z() * point;
    const Vec2 second = meetings_[1].head<2>() - meetings_[1].z() * point;
    const Mat2 product = first * second.transpose();
    return (product + product.transpose()) / std::pow(distance(point), 3);
  }

 private:
  std::array<Vec3, 2> meetings_;
  Vec3 horizon_;
};

/// The panel's one state of stress, at an arbitrary size.
struct PanelShear {
  FacetRow corner_forces = FacetRow::Zero();
  double mean_flow = 0;
  double flexibility = 0;  ///< twice the energy, times the shear stiffness
};

PanelShear panel_shear(const Facet& facet) {
  const GarveyField field(facet);

  PanelShear shear;
  for (int from = 0; from < 4; ++from) {
    const int to = facet.next(from);
    const Vec2 side = facet.side(from);

    // The flow falls with the square of the distance. Half of it goes to each end.
    const Vec2 force = field.forces(facet.corners.col(from)) * Vec2(side.y(), -side.x()) *
                       field.distance(facet.corners.col(from)) /
                       field.distance(facet.corners.col(to));
    shear.corner_forces.segment<2>(3 * from) += force / 2;
    shear.corner_forces.segment<2>(3 * to) += force / 2;
    shear.mean_flow += (from % 2 == 0 ? -1 : 1) * force.dot(side) / side.squaredNorm() / 4;
  }

  // The section has no Poisson's ratio, which matters only where the corners are not square.
  constexpr double poisson = 0.3;
  for (const auto& point : mass_rule(facet)) {
    const FacetShapes shapes = shapes_at(facet, point.natural);
    const Mat2 forces = field.forces(facet.corners * shapes.corner.transpose());
    const double direct = poisson / (1 + poisson) * forces.trace() * forces.trace();
    shear.flexibility += point.weight * shapes.jacobian * (forces.squaredNorm() - direct) / 2;
  }
  return shear;
}

FacetRow side_strain(const Facet& facet, int side) {
  const Vec2 gradient = facet.side(side) / facet.side(side).squaredNorm();

  FacetRow row = FacetRow::Zero();
  row.segment<2>(3 * side) = -gradient;
  row.segment<2>(3 * facet.next(side)) = gradient;
  return row;
}

}  // namespace

FacetMatrix shear_panel_stiffness(const Facet& facet, const ShellSection& section) {
  const PanelShear shear = panel_shear(facet);

  FacetMatrix sum;
  sum.add(shear.corner_forces, section.membrane(2, 2) / shear.flexibility);
  for (int side = 0; side < 4; ++side) {
    const double length = facet.side(side).norm();
    const double half_width = facet.area / (length + facet.side((side + 2) % 4).norm());
    sum.add(side_strain(facet, side), section.membrane(side % 2, side % 2) * half_width * length);
  }
  return sum;
}

FacetRows3 shear_panel_forces(const Facet& facet, const ShellSection& section) {
  const PanelShear shear = panel_shear(facet);

  FacetRows3 rows;
  for (int side = 0; side < 2; ++side) {
    rows.row(side) = section.membrane(side, side) / 2 *
                     (side_strain(facet, side) + side_strain(facet, side + 2));
  }
  rows.row(2) = section.membrane(2, 2) * shear.mean_flow / shear.flexibility * shear.corner_forces;
  return rows;
}

}  // namespace wetmodes
