#pragma once

#include "algebra/eigen/spectrum_slicing.hpp"

namespace wetmodes {

/// Eigenpairs of K and M, which must outlive this, as a surface's mass sees them.
struct DryModes {
  const Eigenpairs& pairs;
  Matrix velocities;
  Matrix impulses;
  Matrix added_mass;  ///< xᵢᵀ F xⱼ

  /// Collective.
  DryModes(const Eigenpairs& dry, const SurfaceMass& surface, Comm comm);
};

/// Estimates of eigenvectors, for EigenRequest::known.
struct UpdatedVectors {
  Matrix vectors;
  Matrix impulses;
  int steps = 0;
};

/// The band's eigenvectors of a pencil with a surface's mass, from those without it. Collective.
///
/// `dry` holds all pairs up to the band's top or beyond. They start a Krylov space of (K + s M)⁻¹
/// B, which grows only along the residuals' leading directions. That is cheap if the modes are few,
/// or if most hardly move the surface. Otherwise slicing costs less, and the result is nothing.
/// Nothing here proves the vectors converged or complete. `after_step` may throw on all ranks.
std::optional<UpdatedVectors> update_for_surface_mass(Pencil& pencil, const DryModes& dry,
                                                      const Band& band, double tolerance,
                                                      const std::function<void()>& after_step);

}  // namespace wetmodes
