#pragma once

#include "analysis/modal/wet_mass.hpp"

/// How far each frequency can be trusted. docs/theory/error-estimates.md has the method.
namespace wetmodes {

/// An estimate above this gets a warning.
inline constexpr double largest_quiet_error = 0.05;

/// A set of modes as it was found, and the result that is to take its estimates.
struct SolvedModes {
  const Eigenpairs& pairs;
  Slice band;
  ModeSet& result;
  /// For wet modes, a row for each sealed volume and a column a mode, as `constraint_forces` gives.
  Matrix constraint_forces;
  const ModePairing* to_dry = nullptr;

  bool is_wet() const { return pairs.impulses.rows() > 0; }
};

/// Fills in the estimates and warns of large ones. If there can be none, it warns of that.
/// The dry set comes first. Collective; the model counts on the first rank only.
void estimate_errors(const Model& model, const Structure& structure,
                     const std::vector<FluidDomain>& domains, const WetMass& mass,
                     std::span<SolvedModes> sets);

}  // namespace wetmodes
