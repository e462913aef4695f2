#pragma once

#include "algebra/eigen/pencil.hpp"
#include "fluid/fluid_domain.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/mode_traits.hpp"
#include "wetmodes/analysis/response.hpp"

namespace wetmodes {

/// A model's harmonic response. All calls are collective; the model and the result count on the
/// first rank only. The model and the structure must outlive this.
class ForcedResponse {
 public:
  /// Finds the loads, so that a wrong one is refused before the heavy work.
  ForcedResponse(const Model& model, const Structure& structure,
                 const std::vector<FluidDomain>& domains);

  /// From the pencil's lowest modes, and residual vectors for what those miss of each load.
  ResponseResult solve(Pencil& pencil, const Eigenpairs& modes,
                       std::vector<ModeTraits> traits) const;

 private:
  Matrix at_points(const Matrix& unknowns) const;

  const Model& model_;
  const Structure& structure_;
  Comm comm_;
  Matrix loads_;  ///< on the unknowns
  std::vector<Index> point_nodes_;
};

}  // namespace wetmodes
