#pragma once

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// A shape function that is zero on all sides, and its two derivatives.
Vec3 bubble_at(ShellShape shape, const Vec2& place);

/// The geometry and the interpolation at one place of a curved shell.
struct SurfacePoint {
  /// A row for each node, and then for the bubble if there is one: the shape function and its two
  /// derivatives.
  Matrix shapes;
  Eigen::Matrix<double, 3, 2> tangents;
  Mat3 director;  ///< columns: the interpolated normal and its two derivatives

  Mat3 axes;              ///< the centre's, tilted the shortest way to the normal here
  Mat2 natural_gradient;  ///< columns: the gradients of r and s, along those axes
  double jacobian = 0;    ///< area over natural area
};

/// A curved shell's reference surface. A point at height z above it moves by u + z θ × n, where n
/// is at each node the `shared` normal, or else the element's own. A shared one is lengthened to
/// span the thickness.
///
/// Matrices have six columns for each node's point on the surface, and then for the bubble.
class CurvedSurface {
 public:
  CurvedSurface(const Mesh& mesh, const Shell& shell, std::span<const Vec3> shared,
                bool with_bubble);

  SurfacePoint at(const Vec2& place) const;

  Index dofs() const { return dofs_per_node * static_cast<Index>(normals_.size()); }
  const Vec3& normal(int node) const { return normals_[node]; }

  /// Covariant components: three of the membrane strain, two of the shear, three of the curvature.
  /// Then the rotation about the normal less the in-plane spin. Rigid motion makes none of them.
  Matrix strains(const SurfacePoint& point) const;

  /// The displacement, and then the change of the director.
  Matrix motions(const SurfacePoint& point) const;

 private:
  Id id_;
  ShellShape shape_;
  std::vector<Vec3> points_;  ///< from the first node
  std::vector<Vec3> normals_;
  Mat3 centre_axes_;
};

}  // namespace wetmodes
