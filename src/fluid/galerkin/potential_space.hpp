#pragma once

#include "fluid/surface/components.hpp"

namespace wetmodes {

/// The continuous, piecewise linear potentials of Galerkin's method.
///
/// A vertex has a value for each body of liquid around it, so the potential jumps across a plate,
/// meets itself at a free edge, and is zero on a free surface. Only that jump shows in the flow, so
/// a two-sided plate is one carrier, and values that no jump can tell are left out.
struct PotentialSpace {
  /// An unknown's part in the jump at a corner.
  struct Term {
    int corner = 0;
    Index unknown = 0;
    double sign = 1;
  };

  struct Carrier {
    Index panel = 0;  ///< the first of two twins
    std::vector<Term> terms;
  };

  Index size = 0;
  std::vector<Carrier> carriers;

  /// A row for each component whose potential is free by a constant: the unknowns' shares of the
  /// mean of that constant, scaled so that the row's square suits the hypersingular matrix.
  Matrix constants;
};

PotentialSpace potential_space(const WettedSurface& surface);

}  // namespace wetmodes
