#include "wetmodes/analysis/added_mass.hpp"

#include <algorithm>

#include "analysis/planning/memory_plan.hpp"
#include "core/messages.hpp"
#include "structure/assembly/model_facts.hpp"

namespace wetmodes {

AddedMassResult solve_added_mass(const Model& model, Comm comm, const RunControl& control) {
  const auto [floats, compare] = from_root(comm, [&] {
    if (model.fluids.empty()) {
      throw InputError("the model has no fluid; give --waterline and --fluid-density");
    }
    return std::pair(std::ranges::any_of(model.fluids, &Fluid::floats),
                     model.extras.compare_methods);
  });
  const MassProperties mass =
      floats ? mass_properties(rigid_mass_of(model, comm)) : MassProperties();

  AddedMassResult result;
  auto domains = find_fluid_domains(model, mass, comm);
  choose_storage(domains, control.storage);
  for (FluidDomain& domain : domains) {
    fit_in_memory(problem_size({domain}), {&domain, 1}, control, comm);
    if (compare) {
      fit_other_methods(problem_size({domain}), {&domain, 1}, control, comm);
    }

    const auto by = [&](FluidMethod method) -> Mat6 {
      return domain.added_mass_among(*domain.solve_flow(method, comm),
                                     domain.surface.rigid_velocities());
    };
    result.fluids.push_back({domain.facts, by(domain.facts.method)});
    if (compare && domain.other_method != FluidMethod::automatic) {
      result.fluids.back().other_added_mass = by(domain.other_method);
    }
  }
  return result;
}

}  // namespace wetmodes
