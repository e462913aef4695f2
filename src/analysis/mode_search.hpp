#pragma once

#include "algebra/eigen/mass_update.hpp"
#include "core/checkpoint.hpp"
#include "structure/mechanisms.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// Finds a structure's dry and wet modes in the band that is asked for. All calls are collective.
class ModeSearch {
 public:
  /// Orders the matrices.
  ModeSearch(Structure& structure, const ModesSettings& settings);

  const SparseFactor& factor() const { return factor_; }

  /// Takes the Sturm counts that size the search, and returns the number of dry modes that it will
  /// hold. This may add springs to the structure that hold motions without stiffness and mass. It
  /// must come before the calls below. A response needs the modes below the band too.
  int plan(bool needs_lower_modes);

  /// The dry modes within the band, by Sturm counts alone.
  int count_band();

  /// Whether the search leaves out the modes below the band.
  bool skips_lower_modes() const { return band_.skips_lower; }

  /// K and M, with a surface's mass and some constraints if they are given.
  Pencil::Parts pencil_parts(const SurfaceMass* surface = nullptr, Matrix constraints = {});

  /// At least the band's modes. `known` are modes of an earlier run.
  Eigenpairs dry_modes(const Checkpoint& checkpoint, Matrix known);

  /// The band's modes and those below it that were found.
  Eigenpairs wet_modes(Pencil& pencil, const DryModes& dry, const Checkpoint& checkpoint = {},
                       Matrix known = {}) const;

  /// The unknowns of the "dry" or "wet" modes that an earlier run has stored.
  Matrix stored_modes(const RunControl& control, const std::string& kind) const;

  /// The modes that are asked for.
  Slice in_band(const Eigenpairs& pairs) const;
  void drop_above_band(Eigenpairs& pairs) const;

 private:
  int dry_count_below(double bound);
  Eigenpairs complete(Pencil& pencil, EigenRequest request, const Checkpoint& checkpoint) const;

  Structure& structure_;
  double tolerance_;
  Band band_;
  SparseFactor factor_;
  std::optional<Mechanisms> mechanisms_;
  SturmCounts dry_counts_;
};

}  // namespace wetmodes
