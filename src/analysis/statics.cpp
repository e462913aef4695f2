#include "wetmodes/analysis/statics.hpp"

#include <algorithm>

#include "analysis/model_facts.hpp"
#include "analysis/moored_ship.hpp"
#include "analysis/nodal_loads.hpp"
#include "analysis/node_rows.hpp"
#include "analysis/placement.hpp"
#include "analysis/recovery.hpp"
#include "core/messages.hpp"
#include "structure/static_solver.hpp"
#include "wetmodes/core/phase.hpp"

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

template <class Item>
std::pair<double, Id> largest_of(const Vector& values, const std::vector<Item>& items) {
  if (items.empty()) {
    return {};
  }
  Eigen::Index where = 0;
  const double largest = values.maxCoeff(&where);
  return {largest, items[where].id};
}

/// The first rank's work on load cases that share their supports, before and after the solve.
class CaseGroup {
 public:
  CaseGroup(const Model& model, const std::vector<Index>& cases, const MassProperties& mass)
      : model_(model), cases_(cases), constraints_(constraint_map(model, load_case(0))) {
    const bool wet = std::ranges::any_of(
        cases, [&](Index index) { return model.load_cases[index].still_water; });
    const auto fluids = wet ? place_fluids(model, mass) : std::vector<PlacedFluid>();

    for (std::size_t index = 0; index < cases.size(); ++index) {
      states_.push_back({prescribed_field(constraints_, load_case(index)),
                         acceleration_field(model.mesh, acting_gravity(fluids, load_case(index)))});
    }
    find_element_forces(model, load_case(0), states_);
    for (std::size_t index = 0; index < cases.size(); ++index) {
      loads_.emplace_back(applied_loads(model.mesh, fluids, load_case(index)) +
                          states_[index].inertia_forces);
    }
  }

  /// A column a case, less what holds the prescribed displacements.
  Matrix net_loads() const {
    Matrix net(loads_.front().size(), loads_.size());
    for (Index index = 0; index < net.cols(); ++index) {
      net.col(index) = (loads_[index] - states_[index].elastic_forces).reshaped();
    }
    return net;
  }

  /// `motions` has a column a case, and `free_motions` one for each row of `accelerations`.
  void finish(const Structure& structure, const Matrix& motions, const Matrix& free_motions,
              const Matrix& accelerations, std::vector<LoadCaseResult>& results) {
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
    }
  }

 private:
  const LoadCase& load_case(std::size_t index) const { return model_.load_cases[cases_[index]]; }

  const Model& model_;
  const std::vector<Index>& cases_;
  FreedomMap constraints_;
  std::vector<ElementState> states_;
  std::vector<Matrix> loads_;
};

ModelFacts solve_cases(const Model& model, const std::vector<Index>& cases, Comm comm,
                       std::vector<LoadCaseResult>& results) {
  const LoadCase none;
  const LoadCase& first = comm.is_root() ? model.load_cases[cases.front()] : none;
  const Structure structure = assemble_structure(model, comm, first);
  const ModelFacts facts = model_facts(structure);

  std::optional<CaseGroup> group;
  const Matrix loads = timed("loads", [&] {
    comm.on_root([&] { group.emplace(model, cases, facts.mass); });
    return structure.expansion.times(deal_nodes(comm, group ? group->net_loads() : Matrix()),
                                     Transposed::yes);
  });

  const auto solver = timed(
      "sparse factor", [&] { return StaticSolver(structure, comm.any(first.inertia_relief)); });
  const Matrix unknowns = timed("displacements", [&] { return solver.solve(loads); });

  const Phase phase("reactions and stresses");
  const auto on_nodes = [&](const Matrix& columns) {
    return gather_nodes(comm, structure.expansion.times(columns));
  };
  const Matrix motions = on_nodes(unknowns);
  const Matrix free_motions = on_nodes(product(structure.rigid_motions, solver.free_motions()));
  const Matrix accelerations = solver.accelerations(loads);
  comm.on_root([&] {
    group->finish(structure, motions, free_motions, accelerations, results);
    for (Index index = 0; index < std::ssize(cases); ++index) {
      results[cases[index]].acceleration =
          rigid_link(facts.mass.centre - structure.middle) *
          Vec6(product(solver.free_motions(), accelerations.col(index)));
    }
  });
  return facts;
}

}  // namespace

Vector LoadCaseResult::von_mises() const {
  return Vector::NullaryExpr(shell_stresses.cols(), [&](Eigen::Index shell) {
    return std::max(shell_stresses(3, shell), shell_stresses(7, shell));
  });
}

StaticResult solve_statics(const Model& given, Comm comm) {
  const auto moored = MooredShip::of(given, comm);
  const Model& model = moored ? moored->model() : given;
  const auto groups = from_root(comm, [&] { return cases_by_factor(model); });
  StaticResult result;
  if (moored) {
    result.mooring = moored->lines();
  }
  result.cases.resize(comm.is_root() ? model.load_cases.size() : 0);

  for (const auto& cases : groups) {
    const ModelFacts facts = solve_cases(model, cases, comm, result.cases);
    if (cases.front() == 0) {
      result.facts = facts;
    }
  }
  return result;
}

}  // namespace wetmodes
