#pragma once

#include "algebra/eigen/bordered_inverse.hpp"
#include "algebra/eigen/surface_mass.hpp"
#include "algebra/sparse/constrained_factor.hpp"

namespace wetmodes {

/// Solves with A − σ Pᵀ G P, and counts its negative eigenvalues, from a factor of A = K − σ M.
///
/// Both follow from the panels' matrix σ S G with S = P A⁻¹ Pᵀ, whose eigenvalues are few and large
/// or many and small. It is projected on a space of panel velocities that grows as it is needed,
/// and is kept from shift to shift. The surface must outlive this. All calls are collective.
class SurfaceSpace {
 public:
  SurfaceSpace(const SurfaceMass& surface, Index rows, Comm comm);

  /// The factor must last until the next call, and have the surface's nodes marked.
  void shift_to(const ConstrainedFactor& factor, double shift);

  /// How many eigenvalues the surface's mass brings from above a positive shift to below it. By
  /// Haynsworth's inertia formula, these are as many as σ S G has above 1. A space that has served
  /// solves is taken as it is, which gives a lower bound that is as a rule exact.
  int count_lowered();

  /// For eigenvectors with residuals of `tolerance`.
  Matrix solve(const MatrixView& loads, double tolerance);

  /// G P x, for vectors whose velocities lie within the space.
  Matrix impulses(const MatrixView& vectors) const;

 private:
  /// Adds the directions of some velocities that lie outside the space, given in units of what they
  /// are part of. Returns the number of new vectors.
  Index extend(Matrix outside);
  Index extend_by_any(Matrix velocities);
  Index extend_at_random();
  void remove_space_from(Matrix& velocities) const;

  /// Brings `defects_` and `inverse_` up to the size of the space.
  void respond();

  Matrix own_velocities(const MatrixView& vectors) const;
  Matrix whole(const MatrixView& own) const;

  const SurfaceMass& surface_;
  Index rows_;
  Comm comm_;
  Slice panels_;  ///< whose rows this rank holds of the three matrices below
  const ConstrainedFactor* factor_ = nullptr;
  double shift_ = 0;

  Matrix velocities_;        ///< U, with Uᵀ G U = I
  Matrix impulses_;          ///< G U
  Matrix defects_;           ///< U − σ S G U
  BorderedInverse inverse_;  ///< of Uᵀ G times those
  Vector squared_lengths_;   ///< of U's columns
  bool has_solved_ = false;
  double heaviest_ = 0;  ///< the most energy that a velocity of unit length was seen to have
};

}  // namespace wetmodes
