#pragma once

#include <functional>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// Newton's method for a run of small, similar systems. It finds their Jacobian by differences, and
/// keeps it for as long as that converges fast.
class SmallNewton {
 public:
  using Residual = std::function<Vector(const Vector&)>;

  /// Improves `unknowns` until the residual, which is free of units, is near rounding error.
  /// `steps` are those of the differences. The last residual is of the result. Returns whether it
  /// converged.
  bool solve(const Residual& residual, Vector& unknowns, const Vector& steps);

  void forget() { factor_.resize(0, 0); }

 private:
  bool renew(const Residual& residual, const Vector& unknowns, const Vector& rest,
             const Vector& steps);

  Matrix factor_;
  std::vector<int> pivots_;
};

}  // namespace wetmodes
