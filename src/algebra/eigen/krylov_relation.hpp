#pragma once

#include "algebra/dense/small_eigen.hpp"
#include "algebra/eigen/mass_update.hpp"

namespace wetmodes {

/// An orthogonal matrix I − Y T Yᵀ whose first columns span those of a given one.
class Reflectors {
 public:
  explicit Reflectors(const Matrix& columns);

  void turn_columns(const Eigen::Ref<Matrix>& columns) const;

  void turn_rows(const Eigen::Ref<Matrix>& rows) const;

 private:
  Matrix vectors_;
  Matrix right_;  ///< T Yᵀ
};

/// The relation T V = V H + Q E for T = (K + s M)⁻¹ B. V holds the dry vectors and the processed
/// ones, and Q the pending ones; together they are orthonormal in K + s M.
class KrylovRelation {
 public:
  KrylovRelation(const Pencil& pencil, const DryModes& dry);

  Eigen::Index size() const { return projected_.cols(); }
  Eigen::Index pending() const { return projected_.rows() - size(); }
  auto coupling() const { return projected_.bottomRows(pending()); }
  double own_value(Eigen::Index vector) const { return projected_(vector, vector); }

  /// The constraints' reactions must lie within the space.
  void start_constraints();

  /// Of the dry vectors' images only the part from the surface is new, and that has low rank.
  /// Directions go from the heaviest to the lightest, until they add less than `least`.
  void start_dry(const Matrix& directions, double least);

  void turn_pending(const Reflectors& turn);

  /// Applies T to the first pending vectors.
  void process(Eigen::Index count);

  /// Descending, so that the pencil's eigenvalues 1 / θ − s ascend. T has K + s M where the pencil
  /// has K + s B, which `is_exact` allows for.
  Spectrum ritz_pairs(bool is_exact) const;

  UpdatedVectors combine(const Matrix& shares) &&;

 private:
  auto pending_vectors() const { return vectors_.rightCols(pending()); }

  Matrix added_mass() const;

  /// A symmetric matrix with some orthonormal directions projected out on both sides.
  static Matrix without(const Matrix& directions, Matrix matrix);

  /// Adds what is new in a block to the pending vectors, and returns the block's shares along all.
  /// `along` are its approximate shares along the present ones, or none.
  Matrix extend(Matrix block, const Matrix& along, const Vector& least);

  const Pencil& pencil_;
  const SurfaceMass& surface_;
  Comm comm_;
  double shift_;

  const Matrix& dry_;
  Vector scales_;      ///< that give the dry vectors unit energy
  Matrix vectors_;     ///< processed, then pending
  Matrix impulses_;    ///< of V
  Matrix velocities_;  ///< of V
  Matrix projected_;   ///< H over E
  Matrix violations_;  ///< Cᵀ V
};

}  // namespace wetmodes
