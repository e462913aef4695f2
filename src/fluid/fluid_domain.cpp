#include "fluid/fluid_domain.hpp"

#include <algorithm>

#include "algebra/dense/dense_cholesky.hpp"
#include "core/messages.hpp"
#include "fluid/hydrostatics/floating.hpp"
#include "fluid/hydrostatics/fluid_warnings.hpp"
#include "fluid/hydrostatics/hydrostatics.hpp"
#include "fluid/source/source_method.hpp"
#include "fluid/surface/surface_checks.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

inline auto members(FluidFacts& facts) {
  auto& [name, kind, method, compressed, density, area, waterline, trim, heel, volume, centre,
         corners, elements, sides, up, level] = facts;
  return std::tie(name, kind, method, compressed, density, area, waterline, trim, heel, volume,
                  centre, corners, elements, sides, up, level);
}

inline auto members(FluidDomain& domain) {
  auto& [facts, surface, other_method, sealed_areas] = domain;
  return std::tie(facts, surface, other_method, sealed_areas);
}

namespace {

FluidDomain domain_of(const PlacedFluid& placed, UpAxis up) {
  const Fluid& fluid = placed.fluid;
  FluidDomain domain{.surface = placed.surface};
  const WettedSurface& surface = domain.surface;
  FluidFacts& facts = domain.facts;
  facts = {.name = fluid.name,
           .method = placed.method,
           .density = fluid.density,
           .wetted_area = surface.areas().sum(),
           .waterline = fluid.waterline,
           .trim = fluid.trim,
           .heel = fluid.heel,
           .up = surface.to_basic.linear().col(2)};
  if (facts.waterline) {
    *facts.waterline *= sign_of(up);
  }
  facts.level = facts.up.dot(surface.to_basic.translation());

  const ConnectedComponents components(surface);
  const Hydrostatics statics = hydrostatics(surface);
  const bool closed = components.is_closed();
  if (closed && std::abs(statics.volume) > 1e-9 * std::pow(facts.wetted_area, 1.5)) {
    facts.volume = std::abs(statics.volume);
    facts.centre = surface.to_basic * Vec3(statics.moment / statics.volume);
  }
  domain.sealed_areas = components.sealed_areas();
  if (components.panels_facing(nullptr).empty()) {
    facts.kind =
        domain.sealed_areas.cols() > 0 ? FluidFacts::Kind::sealed_tank : FluidFacts::Kind::tank;
  }
  if (facts.method == FluidMethod::source) {
    domain.other_method = closed ? FluidMethod::galerkin : FluidMethod::automatic;
  } else if (!why_not_sources(surface, components)) {
    domain.other_method = FluidMethod::source;
  }

  facts.panel_corners.reserve(3 * surface.panels.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (const Vec3& corner : surface.triangle(panel).corners) {
      facts.panel_corners.push_back(surface.to_basic * corner);
    }
    facts.panel_elements.push_back(surface.panels[panel].element);
    facts.panel_sides.push_back(surface.panels[panel].side);
  }
  return domain;
}

}  // namespace

std::unique_ptr<PanelMass> FluidDomain::solve_flow(FluidMethod method, Comm comm,
                                                   const Checkpoint& checkpoint) const {
  const Phase phase("added mass");
  if (facts.compressed && method == FluidMethod::source) {
    return hmatrix_source_method(surface, comm);
  }
  try {
    return panel_mass(surface, method, comm, checkpoint);
  } catch (const IndefiniteMatrix&) {
    throw InputError(
        "fluid '{}': Galerkin's matrix is not positive definite; look for wet elements that cross "
        "each other, or are far larger than the gap to the next wall",
        facts.name);
  }
}

bool FluidDomain::flows_like(const FluidDomain& other) const {
  const auto outline = [](const Panel& panel) {
    return std::tie(panel.vertices, panel.twin, panel.offset);
  };
  return facts.method == other.facts.method && facts.compressed == other.facts.compressed &&
         surface.vertices == other.surface.vertices &&
         surface.boundaries == other.surface.boundaries &&
         std::ranges::equal(surface.panels, other.surface.panels, {}, outline, outline);
}

Matrix FluidDomain::added_mass_among(const PanelMass& flow, const Matrix& motions) const {
  const Matrix work =
      product(motions, surface.areas().asDiagonal() * flow.potentials(motions), Transposed::yes);
  return facts.density / 2 * (work + work.transpose());
}

void blame_density(const std::vector<FluidDomain>& domains, const MassProperties& mass) {
  // Even the thinnest real plating weighs more than a millionth of the water that it moves.
  constexpr double heaviest = 1e7;
  for (const FluidDomain& domain : domains) {
    const FluidFacts& facts = domain.facts;
    if (const double ratio = facts.density * std::pow(facts.wetted_area, 1.5) / mass.total;
        ratio > heaviest) {
      throw InputError(
          "fluid '{}' has the density {:g}, which makes it about {:.0e} times as heavy as the "
          "structure; "
          "give it in the model's units, in which sea water is 1025 for m and kg, and 1.025e-9 for "
          "mm and t",
          facts.name, facts.density, ratio);
    }
  }
}

std::vector<FluidDomain> find_fluid_domains(const Model& model, const MassProperties& mass,
                                            Comm comm) {
  if (!comm.any(comm.is_root() && !model.fluids.empty())) {
    return {};
  }
  const Phase phase("wetted surfaces");
  return from_root(comm, [&] {
    const auto placed = place_fluids(model, mass);
    std::vector<FluidDomain> domains;
    std::vector<FluidFacts> facts;
    for (const PlacedFluid& each : placed) {
      check_symmetry(model, each);
      domains.push_back(domain_of(each, model.up));
      facts.push_back(domains.back().facts);
    }
    check_balance(model, mass, placed, facts);
    return domains;
  });
}

}  // namespace wetmodes
