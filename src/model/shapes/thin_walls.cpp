#include "model/shapes/thin_walls.hpp"

#include <Eigen/LU>

namespace wetmodes {

WallTorsion wall_torsion(std::span<const Vec2> points, std::span<const ThinWall> walls) {
  const auto swept = [&](const ThinWall& wall) {
    return points[wall.from].x() * points[wall.to].y() -
           points[wall.from].y() * points[wall.to].x();
  };
  const auto length = [&](const ThinWall& wall) {
    return (points[wall.to] - points[wall.from]).norm();
  };

  const auto count = std::ssize(points);
  Matrix stiffness = Matrix::Zero(count, count);
  Vector loads = Vector::Zero(count);
  for (const ThinWall& wall : walls) {
    const double modulus = wall.thickness / length(wall);
    stiffness(wall.from, wall.from) += modulus;
    stiffness(wall.to, wall.to) += modulus;
    stiffness(wall.from, wall.to) -= modulus;
    stiffness(wall.to, wall.from) -= modulus;
    loads[wall.from] -= modulus * swept(wall);
    loads[wall.to] += modulus * swept(wall);
  }
  stiffness(0, 0) *= 2;  // the warping is free by a constant
  const Vector warping = stiffness.partialPivLu().solve(loads);

  WallTorsion torsion;
  Mat3 gram = Mat3::Zero();
  Vec3 moments = Vec3::Zero();
  for (const ThinWall& wall : walls) {
    const double span = length(wall);
    const double slip = swept(wall) - warping[wall.to] + warping[wall.from];
    const bool is_open = std::abs(slip) < 1e-9 * span * span;
    torsion.constant +=
        is_open ? span * std::pow(wall.thickness, 3) / 3 : wall.thickness / span * slip * slip;

    for (const auto& [own, other] :
         {std::pair(wall.from, wall.to), std::pair(wall.to, wall.from)}) {
      const Vec3 weights =
          wall.thickness * span / 6 *
          (2 * points[own].homogeneous().eval() + points[other].homogeneous().eval());
      gram += weights * points[own].homogeneous().eval().transpose();
      moments += weights * warping[own];
    }
  }
  const Vec3 plane = gram.inverse() * moments;
  torsion.shear_centre = {plane[1], -plane[0]};
  return torsion;
}

}  // namespace wetmodes
