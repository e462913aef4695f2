#pragma once

#include "algebra/dense/blas.hpp"

namespace wetmodes {

/// A dense mass F = Pᵀ G P that acts through the panels of a surface. P is sparse, and G symmetric
/// and positive semi-definite. Panel values are whole on every rank; all calls are collective.
class SurfaceMass {
 public:
  virtual ~SurfaceMass() = default;

  virtual Index panels() const = 0;

  /// P x, from this rank's rows.
  virtual Matrix velocities(const MatrixView& vectors) const = 0;

  /// G v, which is the costly part.
  virtual Matrix impulses(const MatrixView& velocities) const = 0;

  /// forces += this rank's rows of Pᵀ p
  virtual void add_forces(const MatrixView& impulses, Matrix& forces) const = 0;
};

}  // namespace wetmodes
