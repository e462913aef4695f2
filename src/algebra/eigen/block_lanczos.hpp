#pragma once

#include "algebra/eigen/pencil.hpp"

namespace wetmodes {

/// What one run at one shift is to find.
struct LanczosGoal {
  /// Only eigenvalues between these count.
  double lower = -HUGE_VAL;
  double upper = HUGE_VAL;
  int wanted = 0;
  int wanted_below_shift = 0;
  double tolerance = 0;
  int seed = 0;  ///< picks the random start
};

struct LanczosResult {
  Matrix vectors;    ///< those that converged, ascending
  Vector estimates;  ///< the other Ritz values, ascending
};

/// The most vectors that a run for so many eigenpairs holds, besides those that it deflates.
int lanczos_capacity(int wanted);

/// The eigenvectors nearest to the pencil's shift, by the shifted block Lanczos method (Grimes,
/// Lewis and Simon, 1994) with full reorthogonalisation. They are
/// orthogonal in B to the columns `deflated` of `known`. `after_step` gets the number that have
/// converged, and may throw on all ranks. Collective.
LanczosResult block_lanczos(Pencil& pencil, const Matrix& known, std::span<const Index> deflated,
                            const LanczosGoal& goal, const std::function<void(int)>& after_step);

}  // namespace wetmodes
