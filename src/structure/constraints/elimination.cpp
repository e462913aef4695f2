#include "structure/constraints/elimination.hpp"

#include <set>

#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

using Equations = std::map<Dof, Equation>;

/// For an equation whose dependent terms have only independent ones.
void substitute_terms(Equation& equation, const Equations& equations) {
  std::map<Dof, double> sums;
  for (const auto& [dof, factor] : equation.terms) {
    const auto inner = equations.find(dof);
    if (inner == equations.end()) {
      sums[dof] += factor;
      continue;
    }
    for (const auto& term : inner->second.terms) {
      sums[term.freedom] += factor * term.factor;
    }
  }

  equation.terms.clear();
  for (const auto& [dof, factor] : sums) {
    equation.terms.push_back({dof, factor});
  }
}

}  // namespace

Equations eliminate(const Mesh& mesh, std::vector<Equation> equations) {
  Equations by_dof;
  for (auto& equation : equations) {
    if (const auto other = by_dof.find(equation.dependent); other != by_dof.end()) {
      throw InputError("{}: {} is already dependent, by {}; make it independent in one of them",
                       *equation.origin, dof_name(mesh, equation.dependent), *other->second.origin);
    }
    by_dof[equation.dependent] = std::move(equation);
  }

  // Depth first, with a stack of its own, since chains can be as long as the model.
  std::set<const Equation*> started;
  std::set<const Equation*> finished;
  std::vector<std::pair<Equation*, std::size_t>> path;
  for (auto& [dof, first] : by_dof) {
    if (started.insert(&first).second) {
      path.emplace_back(&first, 0);
    }
    while (!path.empty()) {
      Equation& equation = *path.back().first;
      if (path.back().second == equation.terms.size()) {
        substitute_terms(equation, by_dof);
        finished.insert(&equation);
        path.pop_back();
        continue;
      }

      const auto inner = by_dof.find(equation.terms[path.back().second++].freedom);
      if (inner == by_dof.end() || finished.contains(&inner->second)) {
        continue;
      }
      if (!started.insert(&inner->second).second) {
        throw InputError(
            "{}: {} depends on itself, in a circle of constraints through {}; open the circle",
            *inner->second.origin, dof_name(mesh, inner->first), *equation.origin);
      }
      path.emplace_back(&inner->second, 0);
    }
  }
  return by_dof;
}

}  // namespace wetmodes
