#pragma once

#include "algebra/sparse/sparse_factor.hpp"
#include "analysis/estimate/finer_model.hpp"
#include "analysis/modal/wet_mass.hpp"

namespace wetmodes {

/// A finer model's matrices, in which a coarse model's modes can relax. The panels and their flows
/// stay the coarse model's. All calls are collective.
class FinerStructure {
 public:
  /// `finer` is on the first rank only. The coarse structure must outlive this.
  FinerStructure(const std::optional<FinerModel>& finer, const Structure& coarse,
                 const std::vector<FluidDomain>& domains, const WetMass::Flows& flows);

  FinerStructure(const FinerStructure&) = delete;
  FinerStructure& operator=(const FinerStructure&) = delete;

  /// Some coarse modes. Dry ones have no impulses.
  struct Modes {
    Vector values;
    Matrix vectors;
    Matrix impulses;
    Matrix constraint_forces;
  };

  /// One step of inverse iteration with K + shift · M, and the Rayleigh quotients after it.
  Eigenpairs relax(const Modes& modes, double shift);

  /// On the first rank, six rows for each of the finer model's nodes.
  Matrix whole_motion(const MatrixView& unknowns) const;

 private:
  const Structure& coarse_;
  Structure structure_;
  SparseMatrix interpolation_;  ///< to the unknowns, from the motion of the coarse nodes
  SparseFactor factor_;
  /// The liquids as the structure moves them, and as they press on it.
  std::vector<FluidDomain> moving_;
  std::vector<FluidDomain> pressing_;
  WetMass mass_;
  WetMass pressures_;
  Matrix volume_changes_;
};

}  // namespace wetmodes
