#pragma once

#include "analysis/modal/mode_search.hpp"
#include "analysis/modal/modes_request.hpp"
#include "analysis/modal/wet_mass.hpp"

namespace wetmodes {

/// What one modal run leaves for the next: its structure with the factor and the dry modes, and its
/// fluids with their flows. A reference that this returns holds until the same call is made again.
/// All calls are collective.
class ModesCache {
 public:
  /// The last run's search if it was of this structure and request, and otherwise a new one.
  ModeSearch& search_for(Structure structure, const ModesRequest& request);

  /// Takes the next run's fluids, and frees the flows that none of them shares.
  std::vector<FluidDomain>& keep_domains(std::vector<FluidDomain> domains);

  /// The added mass of those fluids on that structure. Only the flows that are new are solved.
  WetMass added_mass(const ModesRequest& request, const Checkpoint& checkpoint);

 private:
  std::optional<Structure> structure_;
  std::optional<ModeSearch> search_;
  ModesSettings settings_;
  Matrix signature_;

  std::vector<FluidDomain> domains_;
  WetMass::Flows flows_;
};

}  // namespace wetmodes
