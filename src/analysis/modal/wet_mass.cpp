#include "analysis/modal/wet_mass.hpp"

#include <algorithm>
#include <numbers>

#include "algebra/noise.hpp"
#include "fluid/lewis.hpp"
#include "fluid/surface/surface_checks.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

WetMass::WetMass(const Structure& structure, const std::vector<FluidDomain>& domains, Flows flows,
                 const Checkpoint& checkpoint)
    : structure_(structure), domains_(domains), comm_(structure.mass.comm()) {
  for (std::size_t index = 0; index < domains.size(); ++index) {
    const FluidDomain& domain = domains[index];
    if (!flows[index]) {
      flows[index] = domain.solve_flow(domain.facts.method, comm_,
                                       checkpoint.under(fmt::format("fluid {}", index + 1)));
    }
    masses_.emplace_back().push_back(on_unknowns(
        {domain.facts.density, PanelMotion(domain.surface, structure.part.result_nodes, comm_),
         flows[index]}));
  }
}

WetMass::Term WetMass::on_unknowns(const AddedMass& mass) const {
  return {mass.density, PanelLinks(mass.motion, structure_.part, comm_), mass.panel_mass};
}

WetMass::Flows WetMass::flows() const {
  Flows flows(masses_.size());
  std::ranges::transform(masses_, flows.begin(),
                         [](const auto& parts) { return parts.front().panel_mass; });
  return flows;
}

template <class Visit>
void WetMass::for_each_term(Visit visit) const {
  Slice rows;
  for (const auto& terms : masses_) {
    for (const Term& term : terms) {
      rows = {rows.end, rows.end + term.links.panels()};
      visit(term, rows);
    }
  }
}

Index WetMass::panels() const {
  Index count = 0;
  for_each_term([&](const Term&, Slice rows) { count = rows.end; });
  return count;
}

Matrix WetMass::velocities(const MatrixView& vectors) const {
  Matrix all = Matrix::Zero(panels(), vectors.cols());
  for_each_term([&](const Term& term, Slice rows) {
    term.links.add_velocities(vectors, all.middleRows(rows.begin, rows.size()));
  });
  comm_.sum_in_place(all);
  return all;
}

Matrix WetMass::impulses(const MatrixView& velocities) const {
  const Phase phase("added-mass products");
  Matrix all(velocities.rows(), velocities.cols());
  for_each_term([&](const Term& term, Slice rows) {
    if (all.size() > 0) {
      all.middleRows(rows.begin, rows.size()) =
          term.density * term.panel_mass->impulses(velocities.middleRows(rows.begin, rows.size()));
    }
  });
  return all;
}

void WetMass::add_forces(const MatrixView& impulses, Matrix& forces) const {
  for_each_term([&](const Term& term, Slice rows) {
    term.links.add_forces(impulses.middleRows(rows.begin, rows.size()), forces);
  });
}

Matrix WetMass::added(const MatrixView& unknowns) const {
  Matrix forces = Matrix::Zero(unknowns.rows(), unknowns.cols());
  add_forces(impulses(velocities(unknowns)), forces);
  return forces;
}

Matrix WetMass::volume_changes() const {
  Matrix all(structure_.mass.local_size(), 0);
  for (std::size_t index = 0; index < domains_.size(); ++index) {
    const Matrix& areas = domains_[index].sealed_areas;
    for (Index tank = 0; tank < areas.cols(); ++tank) {
      // With random weights on the panels, nothing cancels. That shows what is rounding error.
      Matrix pressures = noise(0, static_cast<Index>(areas.rows()), 4);
      pressures.col(0).setOnes();
      Matrix loads = Matrix::Zero(all.rows(), pressures.cols());
      masses_[index].front().links.add_forces(areas.col(tank).asDiagonal() * pressures, loads);

      const Vector usual = loads.rightCols(3).rowwise().norm();
      append_columns(
          all, Vector((loads.col(0).array().abs() > 1e-9 * usual.array()).select(loads.col(0), 0)));
    }
  }
  return all;
}

void WetMass::describe(const MatrixView& dry_velocities, const MatrixView& wet_velocities,
                       const Matrix& sealed_pressures, ModesResult& result) const {
  const Vector omega_squared = (2 * std::numbers::pi * result.wet->frequency_hz).array().square();
  Eigen::Index first_panel = 0;
  Eigen::Index first_sealed = 0;

  for (std::size_t index = 0; index < domains_.size(); ++index) {
    const FluidDomain& domain = domains_[index];
    const Term& mass = masses_[index].front();
    FluidResult& fluid = result.fluids.emplace_back(FluidResult{{domain.facts}});
    fluid.dry_displacements = dry_velocities.middleRows(first_panel, domain.surface.size());
    fluid.added_mass = domain.added_mass_among(*mass.panel_mass, domain.surface.rigid_velocities());

    const Matrix wet = wet_velocities.middleRows(first_panel, domain.surface.size());
    first_panel += domain.surface.size();
    const Matrix impulses = mass.density * mass.panel_mass->potentials(wet);
    fluid.wet_pressures = -impulses * omega_squared.asDiagonal();
    add_product(fluid.wet_pressures, 1, domain.sealed_areas.cwiseSign(),
                sealed_pressures.middleRows(first_sealed, domain.sealed_areas.cols()));
    first_sealed += domain.sealed_areas.cols();
  }
}

std::optional<std::string> WetMass::change_methods(ModesResult& result) {
  std::optional<std::string> name;
  for (std::size_t index = 0; index < domains_.size(); ++index) {
    if (const FluidDomain& domain = domains_[index];
        domain.other_method != FluidMethod::automatic) {
      auto& flow = masses_[index].front().panel_mass;
      flow.reset();
      flow = domain.solve_flow(domain.other_method, comm_);
      result.fluids[index].other_added_mass =
          domain.added_mass_among(*flow, domain.surface.rigid_velocities());
      name = domain.other_method == FluidMethod::source ? "source" : "galerkin";
    }
  }
  return name;
}

double WetMass::change_to_lewis(std::optional<double> factor) {
  const std::size_t index = sea_for_lewis(domains_, factor.has_value());
  const FluidDomain& sea = domains_[index];
  factor = factor.value_or(two_node_factor(sea.surface));
  masses_[index].clear();
  for (const AddedMass& mass :
       lewis_masses(sea.surface, sea.facts.density, *factor, structure_.part.result_nodes, comm_)) {
    masses_[index].push_back(on_unknowns(mass));
  }
  return *factor;
}

std::size_t sea_for_lewis(const std::vector<FluidDomain>& domains, bool has_factor) {
  const auto is_sea = [](const FluidDomain& domain) {
    return domain.facts.kind == FluidFacts::Kind::open_water && domain.facts.waterline &&
           domain.facts.volume > 0;
  };
  if (std::ranges::count_if(domains, is_sea) != 1) {
    throw InputError(
        "Lewis's strips need one closed hull in open water with a waterline; leave them out");
  }
  const auto sea = std::ranges::find_if(domains, is_sea);
  const ConnectedComponents components(sea->surface);
  const auto is_hull = [&](const ConnectedComponent& component) {
    return component.volume > 0.05 * sea->facts.volume;
  };
  if (std::ranges::count_if(components.all(), is_hull) > 1) {
    throw InputError("Lewis's strips are for one hull, but the model has several; leave them out");
  }
  if (!has_factor && two_node_factor(sea->surface) < 0.2) {
    throw InputError(
        "the hull is too short along x for the usual J of Lewis's strips; give modes.lewis_factor");
  }
  return sea - domains.begin();
}

}  // namespace wetmodes
