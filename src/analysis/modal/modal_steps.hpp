#pragma once

#include "analysis/estimate/error_estimates.hpp"
#include "analysis/modal/mode_search.hpp"
#include "analysis/modal/modes_request.hpp"
#include "analysis/naming/mode_naming.hpp"
#include "analysis/response/forced_response.hpp"

namespace wetmodes {

/// What a modal run does with its eigenpairs. Each step fills in its part of the result. All that
/// is referred to must outlive this. All calls are collective; the model counts on the first rank
/// only.
class ModalSteps {
 public:
  /// Throws an InputError for what the later steps would refuse, before the heavy work.
  ModalSteps(const Model& model, const ModesRequest& request, const RunControl& control,
             ModeSearch& search, const std::vector<FluidDomain>& domains, ModesResult& result);

  /// For the pairs up to the band's end.
  std::vector<ModeTraits> name(const Pencil& pencil, const Eigenpairs& pairs) const;

  /// The forced response, if one is asked for.
  void respond(Pencil& pencil, const Eigenpairs& pairs, const std::vector<ModeTraits>& traits);

  /// The band's modes, whose shapes go to the control if it takes them. `kind` is "dry" or "wet".
  void write(const std::string& kind, const Eigenpairs& pairs, std::span<const ModeTraits> traits);

  /// Each wet mode's dry partner, and the pressures on the panels.
  void relate_to_dry(Pencil& pencil, const Eigenpairs& wet, const DryModes& dry,
                     const WetMass& mass);

  /// Of all modes that were written, if they are asked for and fit in memory.
  void estimate_errors(const WetMass& mass);

  /// The plating's own modes, with a warning of those in the band that the mesh cannot show.
  void check_plate_fields();

 private:
  const Model& model_;
  const ModesRequest& request_;
  const RunControl& control_;
  ModeSearch& search_;
  const std::vector<FluidDomain>& domains_;
  ModesResult& result_;

  Comm comm_;
  std::optional<ForcedResponse> response_;
  ModeNamer namer_;
  std::vector<SolvedModes> sets_;
};

}  // namespace wetmodes
