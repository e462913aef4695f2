#include "analysis/statics/case_group.hpp"

#include <algorithm>

#include "fluid/hydrostatics/floating.hpp"
#include "fluid/hydrostatics/still_water.hpp"
#include "structure/recovery/recovery.hpp"

namespace wetmodes {
namespace {

bool share_a_factor(const Model& model, const LoadCase& first, const LoadCase& second) {
  const auto same_terms = [](const LinearConstraint& a, const LinearConstraint& b) {
    return a.terms == b.terms;
  };
  return first.inertia_relief == second.inertia_relief &&
         std::ranges::equal(first.constraints, second.constraints, same_terms) &&
         held_components(model, first) == held_components(model, second);
}

template <class Item>
std::pair<double, Id> largest_of(const Vector& values, const std::vector<Item>& items) {
  if (items.empty()) {
    return {};
  }
  Eigen::Index where = 0;
  const double largest = values.maxCoeff(&where);
  return {largest, items[where].id};
}

}  // namespace

std::vector<std::vector<Index>> cases_by_factor(const Model& model) {
  if (model.load_cases.empty()) {
    throw InputError("there is no load case; select a LOAD in the deck, or add a [[load_case]]");
  }
  std::vector<std::vector<Index>> groups;
  for (Index index = 0; index < std::ssize(model.load_cases); ++index) {
    const auto group = std::ranges::find_if(groups, [&](const auto& members) {
      return share_a_factor(model, model.load_cases[members.front()], model.load_cases[index]);
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(index);
  }
  return groups;
}

CaseGroup::CaseGroup(const Model& model, const std::vector<Index>& cases,
                     const MassProperties& mass)
    : model_(model), cases_(cases), constraints_(constraint_map(model, load_case(0))) {
  const bool wet =
      std::ranges::any_of(cases, [&](Index index) { return model.load_cases[index].still_water; });
  const auto fluids = wet ? place_fluids(model, mass) : std::vector<PlacedFluid>();

  for (std::size_t index = 0; index < cases.size(); ++index) {
    states_.push_back({prescribed_field(constraints_, load_case(index)),
                       acceleration_field(model.mesh, acting_gravity(fluids, load_case(index)))});
  }
  find_element_forces(model, load_case(0), states_);
  for (std::size_t index = 0; index < cases.size(); ++index) {
    Matrix applied = applied_loads(model.mesh, load_case(index));
    add_thermal_loads(model, load_case(index), applied);
    add_still_water(model.mesh, fluids, load_case(index), applied);
    loads_.emplace_back(applied + states_[index].inertia_forces);
  }
}

Matrix CaseGroup::net_loads() const {
  Matrix net(loads_.front().size(), loads_.size());
  for (Index index = 0; index < net.cols(); ++index) {
    net.col(index) = (loads_[index] - states_[index].elastic_forces).reshaped();
  }
  return net;
}

void CaseGroup::recover(const Structure& structure, const Matrix& motions,
                        const Matrix& free_motions, const Matrix& accelerations,
                        std::vector<LoadCaseResult>& results) {
  for (Index index = 0; index < motions.cols(); ++index) {
    states_[index].displacements.reshaped() += motions.col(index);
    states_[index].accelerations.reshaped() = product(free_motions, accelerations.col(index));
  }
  find_element_forces(model_, load_case(0), states_);

  for (Index index = 0; index < motions.cols(); ++index) {
    const ElementState& state = states_[index];
    const LoadCase& own = load_case(index);
    LoadCaseResult& result = results[cases_[index]];
    result.id = own.id;
    result.title = own.title;
    result.displacements = state.displacements;
    result.reactions = support_reactions(
        model_, own, constraints_, structure.removed,
        state.elastic_forces + state.inertia_forces - loads_[index], loads_[index]);
    result.load_sum = resultant(model_.mesh, loads_[index]);
    result.reaction_sum = resultant(model_.mesh, result.reactions);
    recover_stresses(model_, own, result);
    if (!own.relief_reference.empty()) {
      measure_from_reference(model_.mesh, own, free_motions, result.displacements);
    }
    result.largest_translation =
        largest_of(result.displacements.topRows<3>().colwise().norm(), model_.mesh.nodes);
    result.largest_stress = largest_of(result.von_mises(), model_.mesh.shells);
    if (!model_.mesh.solids.empty()) {
      result.largest_stress = std::max(
          result.largest_stress, largest_of(result.solid_stresses.row(6), model_.mesh.solids));
    }
  }
}

}  // namespace wetmodes
