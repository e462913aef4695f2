#pragma once

/// \file
/// Numbers, vectors and matrices. They carry no unit: any consistent set will do, and rotations are
/// in radians. Nothing here is collective.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <cstdint>

namespace wetmodes {

/// A position in one of our arrays.
using Index = std::int32_t;

/// A number that the user gave to a node, element or set.
using Id = std::int64_t;

inline constexpr Index no_index = -1;

/// Three translations, then three rotations.
inline constexpr int dofs_per_node = 6;
inline constexpr int freedoms_per_node = dofs_per_node;  ///< the name in release 0.1

using Vec2 = Eigen::Vector2d;
using Vec3 = Eigen::Vector3d;
using Vec6 = Eigen::Matrix<double, 6, 1>;
using Mat2 = Eigen::Matrix2d;
using Mat3 = Eigen::Matrix3d;
using Mat6 = Eigen::Matrix<double, 6, 6>;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

/// The matrix that multiplies as `arm.cross(·)` does.
inline Mat3 cross_matrix(const Vec3& arm) {
  Mat3 matrix;
  matrix << 0, -arm.z(), arm.y(), arm.z(), 0, -arm.x(), -arm.y(), arm.x(), 0;
  return matrix;
}

/// Carries a point's six DOFs to a point at `arm` from it on the same rigid body.
inline Mat6 rigid_link(const Vec3& arm) {
  Mat6 link = Mat6::Identity();
  link.topRightCorner<3, 3>() = -cross_matrix(arm);
  return link;
}

/// The half-open range of items that one rank holds.
struct Slice {
  Index begin = 0;
  Index end = 0;

  Index size() const { return end - begin; }
  bool contains(Index item) const { return begin <= item && item < end; }
};

}  // namespace wetmodes
