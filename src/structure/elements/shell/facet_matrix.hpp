#pragma once

#include "structure/elements/shell/facet_shapes.hpp"

namespace wetmodes {

/// Which three of a corner's six local DOFs a field depends on.
using FacetDofs = std::array<int, 3>;

inline constexpr FacetDofs membrane_dofs = {0, 1, 5};
inline constexpr FacetDofs plate_dofs = {2, 3, 4};

/// One field's part of a motion with six DOFs a corner.
Eigen::Matrix<double, 12, 1> gather(const FacetDofs& dofs, const Vector& motion);

/// A quadratic form in three DOFs a corner, summed over quadrature points.
class FacetMatrix {
 public:
  /// Adds rowsᵀ · modulus · rows.
  void add(const FacetRow& row, double modulus);
  void add(const FacetRows2& rows, const Mat2& modulus);
  void add(const FacetRows3& rows, const Mat3& modulus);

  /// Adds leftᵀ · modulus · right.
  void add(const FacetRows3& left, const Mat3& modulus, const FacetRows3& right);

  /// Adds the sum to an element matrix with six rows a node.
  void scatter(const FacetDofs& dofs, Matrix& element) const;
  /// Likewise between two fields, and its transpose too.
  void scatter(const FacetDofs& left, const FacetDofs& right, Matrix& element) const;

 private:
  Eigen::Matrix<double, 12, 12> sum_ = Eigen::Matrix<double, 12, 12>::Zero();
};

}  // namespace wetmodes
