#include "wetmodes/analysis/statics.hpp"

#include "analysis/lines/moored_ship.hpp"
#include "analysis/statics/case_group.hpp"
#include "core/messages.hpp"
#include "structure/assembly/model_facts.hpp"
#include "structure/assembly/node_rows.hpp"
#include "structure/static_solver.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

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
    group->recover(structure, motions, free_motions, accelerations, results);
    for (Index index = 0; index < std::ssize(cases); ++index) {
      results[cases[index]].acceleration =
          rigid_link(facts.mass.centre - structure.middle) *
          Vec6(product(solver.free_motions(), accelerations.col(index)));
    }
  });
  return facts;
}

}  // namespace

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
