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

  const Structure& structure() const { return structure_; }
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

  /// At least the band's modes, or only those. They are found once, or taken from the control's
  /// stored shapes, and then kept.
  const Eigenpairs& dry_modes(const RunControl& control, const Checkpoint& checkpoint,
                              bool only_band);

  /// How many those are, once they are found.
  std::optional<int> dry_mode_count() const {
    return dry_ ? std::optional(dry_->size()) : std::nullopt;
  }

  /// The band's modes and those below it that were found.
  Eigenpairs wet_modes(Pencil& pencil, const DryModes& dry, const RunControl& control = {},
                       const Checkpoint& checkpoint = {}) const;

  /// The modes that are asked for.
  Slice in_band(const Eigenpairs& pairs) const;

 private:
  /// The unknowns of the "dry" or "wet" modes that an earlier run has stored.
  Matrix stored_modes(const RunControl& control, const std::string& kind) const;
  void drop_above_band(Eigenpairs& pairs) const;
  int dry_count_below(double bound);
  Eigenpairs complete(Pencil& pencil, EigenRequest request, const Checkpoint& checkpoint) const;

  Structure& structure_;
  double tolerance_;
  Band band_;
  SparseFactor factor_;
  std::optional<Mechanisms> mechanisms_;
  SturmCounts dry_counts_;
  std::optional<Eigenpairs> dry_;
};

}  // namespace wetmodes
