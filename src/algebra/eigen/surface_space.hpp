#pragma once

#include "algebra/constrained_factor.hpp"
#include "algebra/eigen/surface_mass.hpp"

namespace wetmodes {

/// Solves with A − σ Pᵀ G P, and counts its negative eigenvalues, from a factor of A = K − σ M.
///
/// Both follow from the panels' matrix σ S G with S = P A⁻¹ Pᵀ, whose eigenvalues are few and large
/// or many and small. It is projected on a space of panel velocities that grows as it is needed, and
/// is kept from shift to shift. The surface must outlive this. All calls are collective.
class SurfaceSpace {
 public:
  SurfaceSpace(const SurfaceMass& surface, Index rows, Comm comm);

  /// The factor must last until the next call, and have the surface's nodes marked.
  void shift_to(const ConstrainedFactor& factor, double shift);

  /// How many eigenvalues the surface's mass brings from above a positive shift to below it. By
  /// Haynsworth's inertia formula, these are as many as σ S G has above 1. A space that has served solves is
  /// taken as it is, which gives a lower bound that is as a rule exact.
  int count_lowered();

  /// For eigenvectors with residuals of `tolerance`.
  Matrix solve(const MatrixView& loads, double tolerance);

  /// G P x, for vectors whose velocities lie within the space.
  Matrix impulses(const MatrixView& vectors) const;

 private:
  /// Adds what the columns have outside the space, if that is over `least` of any. Returns the
  /// number of new vectors.
  Index extend(Matrix velocities, double least);
  Index extend_at_random();
  void remove_space_from(Matrix& velocities) const;

  /// Bring `responses_` and `projected_`, and then `inverse_`, up to the size of the space.
  void respond();
  void invert();

  Matrix own_velocities(const MatrixView& vectors) const;
  Matrix whole(const MatrixView& own) const;

  const SurfaceMass& surface_;
  Index rows_;
  Comm comm_;
  Slice panels_;  ///< whose rows this rank holds of the three matrices below
  const ConstrainedFactor* factor_ = nullptr;
  double shift_ = 0;

  Matrix velocities_;  ///< U, with Uᵀ G U = I
  Matrix impulses_;    ///< G U
  Matrix responses_;   ///< σ S G U
  Matrix projected_;   ///< Uᵀ G σ S G U
  Matrix inverse_;     ///< of I less that
  bool has_solved_ = false;
  double heaviest_ = 0;  ///< the most energy that a velocity of unit length was seen to have
};

}  // namespace wetmodes
