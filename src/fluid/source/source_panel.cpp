#include "fluid/source/source_panel.hpp"

#include <algorithm>

namespace wetmodes {

SourcePanel::SourcePanel(const Triangle& triangle)
    : corners(triangle.corners),
      normal(triangle.normal()),
      centroid(triangle.centroid()),
      area(triangle.area()) {
  Mat3 second_moment = Mat3::Zero();
  for (int corner = 0; corner < 3; ++corner) {
    edge_lengths[corner] = triangle.edge(corner).norm();
    edge_normals[corner] = triangle.edge(corner).cross(normal) / edge_lengths[corner];

    const Vec3 arm = corners[corner] - centroid;
    second_moment += area / 12 * arm * arm.transpose();
    radius = std::max(radius, arm.norm());
  }
  quadrupole = (3 * second_moment - second_moment.trace() * Mat3::Identity()) / 2;
  far_distance_squared = std::pow(far_field * radius, 2);
}

Influence exact_influence(const SourcePanel& panel, const Vec3& point, const Vec3& direction) {
  const double solid_angle = Triangle{panel.corners}.solid_angle(point);
  Influence sum{-solid_angle * panel.normal.dot(point - panel.centroid),
                solid_angle * panel.normal.dot(direction)};

  std::array<double, 3> distances{};
  std::ranges::transform(panel.corners, distances.begin(),
                         [&](const Vec3& corner) { return (point - corner).norm(); });

  // ∫ dl / r along each edge. Unlike Kaleff's 4.12 to 4.14, this has no special case on the
  // edge's extension.
  for (int edge = 0; edge < 3; ++edge) {
    const double reach = distances[edge] + distances[(edge + 1) % 3];
    const double length = panel.edge_lengths[edge];
    const double logarithm = std::log((reach + length) / std::max(reach - length, 1e-15 * length));
    sum.potential += logarithm * panel.edge_normals[edge].dot(panel.corners[edge] - point);
    sum.velocity += logarithm * panel.edge_normals[edge].dot(direction);
  }
  return sum;
}

Influence scalar_influence(const SourcePanel& panel, const Vec3& point, const Vec3& direction) {
  const Vec3 arm = point - panel.centroid;
  const double distance_squared = arm.squaredNorm();
  if (distance_squared < panel.far_distance_squared) {
    return exact_influence(panel, point, direction);
  }

  const double inverse_square = 1 / distance_squared;
  const double inverse = std::sqrt(inverse_square);
  const Vec3 moment = inverse_square * (panel.quadrupole * arm);
  const double spread = inverse_square * moment.dot(arm);
  return {inverse * (panel.area + spread),
          inverse * inverse_square *
              ((panel.area + 5 * spread) * arm.dot(direction) - 2 * moment.dot(direction))};
}

}  // namespace wetmodes
