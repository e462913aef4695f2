#pragma once

#include <functional>
#include <optional>

#include "algebra/multivector.hpp"

namespace wetmodes {

/// A short polynomial in a well-preconditioned matrix that stands for its inverse.
///
/// GMRES picks another polynomial for each vector, so it is linear only when it has converged far.
/// This one is linear at any accuracy, and needs half the products and no sums over ranks.
class PolynomialInverse {
 public:
  /// Maps this rank's rows of a multivector. Collective.
  using Map = std::function<Multivector(const Multivector&)>;

  /// The shortest whose residual is below `tolerance` for each of some typical vectors; nothing if
  /// it would be long. Collective.
  static std::optional<PolynomialInverse> fit(const Map& matrix, Multivector samples,
                                              double tolerance, Comm comm);

  /// `matrix` is the one that was fitted, or its transpose.
  Multivector apply(const Map& matrix, const Multivector& loads) const;

 private:
  Vector coefficients_;  ///< of the powers of the identity less the matrix
};

}  // namespace wetmodes
