#include "analysis/modal/modal_steps.hpp"

#include "analysis/estimate/field_modes.hpp"
#include "analysis/modal/mode_sets.hpp"
#include "analysis/naming/region_names.hpp"
#include "analysis/planning/memory_plan.hpp"
#include "analysis/study/stiffness_pairing.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

ModalSteps::ModalSteps(const Model& model, const ModesRequest& request, const RunControl& control,
                       ModeSearch& search, const std::vector<FluidDomain>& domains,
                       ModesResult& result)
    : model_(model),
      request_(request),
      control_(control),
      search_(search),
      domains_(domains),
      result_(result),
      comm_(search.structure().mass.comm()),
      namer_(model, search.structure(), result.facts.mass, domains) {
  if (request.extras.lewis) {
    sea_for_lewis(domains, request.extras.lewis_factor.has_value());
  }
  if (request.has_response) {
    response_.emplace(model, search.structure(), domains);
  }
}

std::vector<ModeTraits> ModalSteps::name(const Pencil& pencil, const Eigenpairs& pairs) const {
  return namer_.traits_of(pencil, pairs, search_.in_band(pairs).end, !search_.skips_lower_modes());
}

void ModalSteps::respond(Pencil& pencil, const Eigenpairs& pairs,
                         const std::vector<ModeTraits>& traits) {
  if (response_) {
    result_.response = response_->solve(pencil, pairs, traits);
  }
}

void ModalSteps::write(const std::string& kind, const Eigenpairs& pairs,
                       std::span<const ModeTraits> traits) {
  const Slice band = search_.in_band(pairs);
  ModeSet& modes = kind == "wet" ? result_.wet.emplace() : result_.dry;
  modes = mode_set(pairs, band, traits);
  comm_.on_root([&] { name_regions(model_, modes); });
  deliver_shapes(search_.structure(), pairs, band, kind, request_.shapes, control_, modes);
  sets_.push_back({pairs, band, modes});
}

void ModalSteps::relate_to_dry(Pencil& pencil, const Eigenpairs& wet, const DryModes& dry,
                               const WetMass& mass) {
  const Slice band = search_.in_band(wet);
  result_.wet_to_dry = pair_by_stiffness(search_.structure(), wet, band, dry.pairs);

  const Phase phase("pressures");
  SolvedModes& set = sets_.back();
  set.constraint_forces = constraint_forces(pencil, wet, band);
  set.to_dry = &result_.wet_to_dry;

  const auto [first, end] = search_.in_band(dry.pairs);
  result_.dry_added_mass = dry.added_mass.block(first, first, end - first, end - first);
  mass.describe(dry.velocities.middleCols(first, end - first),
                mass.velocities(wet.vectors.middleCols(band.begin, band.size())),
                -set.constraint_forces, result_);
}

void ModalSteps::estimate_errors(const WetMass& mass) {
  const Structure& structure = search_.structure();
  if (request_.extras.error_estimates &&
      has_room_for_estimates(
          problem_size(structure, search_.factor(), *search_.dry_mode_count(), domains_), control_,
          comm_)) {
    wetmodes::estimate_errors(model_, structure, domains_, mass, sets_);
  }
}

void ModalSteps::check_plate_fields() {
  const Vector& hertz = (result_.wet ? *result_.wet : result_.dry).frequency_hz;
  if (hertz.size() == 0) {
    warn("no {} mode lies within the frequency bounds", result_.wet ? "wet" : "dry");
  }
  comm_.on_root([&] {
    const ModesSettings& settings = request_.settings;
    result_.plate_fields = plate_field_modes(model_, domains_);
    const bool is_cut_short =
        hertz.size() > 0 && (hertz.size() == settings.count || !settings.highest_hz);
    warn_of_hidden_modes(result_.plate_fields, settings.lowest_hz,
                         is_cut_short ? hertz.maxCoeff() : settings.highest_hz.value_or(0));
  });
}

}  // namespace wetmodes
