#pragma once

#include "fluid/added_mass.hpp"
#include "wetmodes/fluid/fluid_facts.hpp"
#include "wetmodes/model/mass_properties.hpp"

namespace wetmodes {

/// A fluid as every rank holds it.
struct FluidDomain {
  FluidFacts facts;
  WettedSurface surface;

  /// The method that can check `facts.method` here; `automatic` if there is none.
  FluidMethod other_method = FluidMethod::automatic;

  /// A column for each sealed volume: the areas of its panels.
  Matrix sealed_areas;

  /// Solves the flow, which is not quick. Collective.
  std::unique_ptr<PanelMass> solve_flow(FluidMethod method, Comm comm,
                                        const Checkpoint& checkpoint = {}) const;

  /// Whether the flow is the same as another liquid's.
  bool flows_like(const FluidDomain& other) const;

  /// The added mass matrix among some motions of the panels. Collective.
  Matrix added_mass_among(const PanelMass& flow, const Matrix& motions) const;
};

/// For a wet search that has failed: throws an InputError if a liquid outweighs the structure so
/// far that its density must be the cause.
void blame_density(const std::vector<FluidDomain>& domains, const MassProperties& mass);

/// Finds and checks the wetted surfaces. `mass` is the structure's. Collective; the model counts on
/// the first rank only.
std::vector<FluidDomain> find_fluid_domains(const Model& model, const MassProperties& mass,
                                            Comm comm);

}  // namespace wetmodes
