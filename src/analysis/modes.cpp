// The method of docs/theory/method.md, step by step (Kaleff, 1980).
#include "wetmodes/analysis/modes.hpp"

#include <utility>

#include "analysis/checks/connections.hpp"
#include "analysis/lines/moored_ship.hpp"
#include "analysis/modal/comparisons.hpp"
#include "analysis/modal/matrix_export.hpp"
#include "analysis/modal/modal_steps.hpp"
#include "analysis/modal/modes_cache.hpp"
#include "analysis/planning/memory_plan.hpp"
#include "structure/assembly/model_facts.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Runs the wet search. If that fails, a density in the wrong units is the likeliest cause.
template <class Search>
Eigenpairs or_blame_density(const std::vector<FluidDomain>& domains, const MassProperties& mass,
                            Search search) {
  try {
    return timed("wet modes", search);
  } catch (const InputError&) {
    blame_density(domains, mass);
    throw;
  }
}

ModesResult solve_dry_and_wet(const Model& model, const RunControl& control, ModesCache& cache,
                              Comm comm) {
  const ModesRequest request(model, comm);
  const Checkpoint checkpoint(control, comm);
  ModesResult result;

  // Assemble K and M.
  Structure structure = assemble_structure(model, comm);
  comm.on_root([&] { find_connections(model); });
  result.facts = model_facts(structure);
  result.nodes = structure.part.result_nodes;

  // Find the wetted skin.
  auto found = find_fluid_domains(model, result.facts.mass, comm);
  choose_storage(found, control.storage);
  auto& domains = cache.keep_domains(std::move(found));

  ModeSearch& search = cache.search_for(std::move(structure), request);
  ModalSteps steps(model, request, control, search, domains, result);
  plan_memory(search, domains, request, control);

  // Solve K x = ω² M x.
  const Eigenpairs& dry = search.dry_modes(control, checkpoint.under("dry"), domains.empty());
  Pencil dry_pencil(search.pencil_parts());
  const auto dry_traits = steps.name(dry_pencil, dry);
  steps.write("dry", dry, dry_traits);

  // Solve the flow, which gives F.
  WetMass mass = cache.added_mass(request, checkpoint);
  if (request.extras.export_matrices) {
    result.matrices = export_matrices(search.structure(), mass);
  }

  if (domains.empty()) {
    steps.respond(dry_pencil, dry, dry_traits);
    steps.estimate_errors(mass);
  } else {
    // Solve K x = ω² (M + F) x.
    Pencil pencil(search.pencil_parts(&mass, mass.volume_changes()));
    const DryModes guide = timed("wet modes", [&] { return DryModes(dry, mass, comm); });
    const Eigenpairs wet = or_blame_density(domains, result.facts.mass, [&] {
      return search.wet_modes(pencil, guide, control, checkpoint.under("wet"));
    });
    const auto traits = steps.name(pencil, wet);
    steps.respond(pencil, wet, traits);
    steps.write("wet", wet, traits);
    steps.relate_to_dry(pencil, wet, guide, mass);
    steps.estimate_errors(mass);
    compare_waters(request.extras, search, dry, wet, mass, result);
  }

  steps.check_plate_fields();
  return result;
}

}  // namespace

ModesSolver::ModesSolver(Comm comm) : comm_(comm), cache_(std::make_unique<ModesCache>()) {}

ModesSolver::~ModesSolver() = default;

ModesResult ModesSolver::solve(const Model& model, const RunControl& control) {
  const auto moored = MooredShip::of(model, comm_);
  if (!moored) {
    return solve_dry_and_wet(model, control, *cache_, comm_);
  }
  auto slow_modes = moored->slow_modes(control);
  ModesResult result = solve_dry_and_wet(moored->model(), control, *cache_, comm_);
  result.mooring = moored->lines();
  result.slow_modes = std::move(slow_modes);
  return result;
}

ModesResult solve_modes(const Model& model, Comm comm) {
  return ModesSolver(comm).solve(model);
}

}  // namespace wetmodes
