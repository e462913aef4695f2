#include "wetmodes/analysis/check.hpp"

#include <algorithm>

#include "analysis/checks/connections.hpp"
#include "analysis/checks/mesh_measures.hpp"
#include "analysis/lines/moored_ship.hpp"
#include "analysis/modal/mode_search.hpp"
#include "analysis/planning/cost_model.hpp"
#include "analysis/planning/memory_plan.hpp"
#include "core/messages.hpp"
#include "structure/assembly/model_facts.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {

std::vector<FluidFacts> check_fluids(const Model& model, Comm comm) {
  const MassProperties mass = mass_properties(rigid_mass_of(model, comm));
  std::vector<FluidFacts> facts;
  for (FluidDomain& domain : find_fluid_domains(model, mass, comm)) {
    facts.push_back(std::move(domain.facts));
  }
  return facts;
}

CheckResult check_model(const Model& model, Comm comm, int ranks, FluidStorage storage) {
  MooredShip::of(model, comm);
  CheckResult result;
  const LoadCase none;
  Structure structure =
      assemble_structure(model, comm, model.load_cases.empty() ? none : model.load_cases.front());
  result.facts = model_facts(structure);
  auto domains = find_fluid_domains(model, result.facts.mass, comm);
  choose_storage(domains, storage);
  for (const auto& domain : domains) {
    result.fluids.push_back(domain.facts);
  }

  const ModesSettings settings = from_root(comm, [&] { return model.modes; });
  ModeSearch search(structure, settings);
  int modes = std::min(settings.count, structure.stiffness.size());
  if (settings.highest_hz || settings.lowest_hz > 0) {
    modes = search.plan(false);
    result.dry_modes_in_band =
        settings.highest_hz ? std::optional(search.count_band()) : std::nullopt;
  }
  const SparseFactor& factor = search.factor();
  ProblemSize size = problem_size(structure, factor, modes, domains);
  size.error_estimates = model.extras.error_estimates;

  comm.on_root([&] {
    for (std::size_t index = 1; index < model.load_cases.size(); ++index) {
      constraint_map(model, model.load_cases[index]);
    }
    ranks = ranks > 0 ? ranks : comm.size();
    result.estimate = estimate_cost(size, ranks, factor.speed_up(ranks));
    result.counts = count_entries(model);
    result.shapes = measure_shapes(model.mesh);

    Connections connections = find_connections(model);
    result.parts = std::move(connections.parts);
    result.unused_nodes = std::move(connections.unused_nodes);
    for (const auto& singular : structure.removed) {
      result.removed_freedoms.emplace_back(model.mesh.nodes[singular.node].id, singular.count);
    }
  });
  return result;
}

}  // namespace wetmodes
