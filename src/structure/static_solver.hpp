#pragma once

#include "algebra/sparse/sparse_factor.hpp"
#include "structure/structure.hpp"

namespace wetmodes {

/// Solves K q = f, and tells a singular K from a soft one. All calls are collective.
///
/// The factor is that of K with its diagonal raised by a hair, so that it exists for any model. A
/// few steps of refinement take the hair out again.
class StaticSolver {
 public:
  /// With `inertia_relief`, the rigid motions that nothing holds are no mechanism: inertia balances
  /// the loads on them. Otherwise a mechanism is an InputError that names nodes.
  StaticSolver(const Structure& structure, bool inertia_relief);

  /// Those free motions at unit mass, as combinations of the structure's `rigid_motions`.
  const Matrix& free_motions() const { return free_combinations_; }

  /// The accelerations of the free motions under each column of loads.
  Matrix accelerations(const MatrixView& loads) const;

  /// The unknowns, orthogonal in mass to the free motions.
  Matrix solve(const MatrixView& loads) const;

 private:
  void find_free_motions();
  void refuse_mechanisms(bool inertia_relief) const;
  Matrix rough_solve(Matrix loads) const;

  const Structure& structure_;
  Comm comm_;
  Vector weights_;
  SparseFactor factor_;
  Matrix free_combinations_;
  Matrix free_;
  Matrix mass_times_free_;
};

}  // namespace wetmodes
