#pragma once

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A way to solve the flow: the added mass of a wetted surface's panels, at unit density.
///
/// Each column holds the panels' velocities into the liquid. Every rank passes and receives whole
/// columns, and the calls are collective.
class PanelMass {
 public:
  virtual ~PanelMass() = default;

  /// G v, with G symmetric and vᵀ G v twice the kinetic energy of the flow.
  virtual Matrix impulses(const Matrix& velocities) const = 0;

  /// The potential on each panel, positive where the surface pushes the liquid.
  virtual Matrix potentials(const Matrix& velocities) const = 0;

  /// Of the sources on the panels, whose potentials are these over the distance. A method without
  /// sources gives no rows.
  virtual Matrix strengths(const Matrix& /*velocities*/) const { return {}; }
};

}  // namespace wetmodes
