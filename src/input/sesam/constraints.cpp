#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "input/sesam/superelement.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {
namespace {

/// All BLDEP records of one dependent node.
struct Dependence {
  RecordText first;
  Components components;
  /// For each independent node, with a row for each dependent component.
  std::map<Index, Mat6> factors;
};

using Dependences = std::map<Index, Dependence>;

Dependences read_dependences(const Superelement& part) {
  Dependences dependences;
  for (const auto& text : part.file.all("BLDEP")) {
    const Record record(text);
    const Index node = part.node(record, 0, "NODENO");
    const Index source = part.node(record, 1, "CNOD");
    auto& dependence = dependences.try_emplace(node, Dependence{text}).first->second;
    const auto [entry, is_new] = dependence.factors.try_emplace(source, Mat6::Zero());
    if (!is_new) {
      record.fail("is the second for these two nodes; put their terms into one record");
    }

    const auto component = [&](Index owner, int field, std::string_view label) {
      const auto& dofs = part.node_dofs[owner];
      return dofs[record.integer(field, label, 1, std::ssize(dofs)) - 1];
    };
    const auto count = static_cast<int>(record.integer(3, "NDEP", 1, 36));
    for (int line = 1; line <= count; ++line) {
      const int row = component(node, 4 * line, "DEPDOF");
      dependence.components.set(row);
      entry->second(row, component(source, 4 * line + 1, "INDEPDOF")) +=
          record.real(4 * line + 2, "the factor");
    }
    record.expect_size(4 * count + 4);
  }
  return dependences;
}

/// Whether the factors are those of a rigid arm, to the single precision that Sesam keeps. Taken as
/// they stand, such factors would strain the model in its rigid motions.
bool is_rigid_arm(Index node, const Dependence& dependence, const Superelement& part) {
  const auto& [source, factors] = *dependence.factors.begin();
  if (dependence.factors.size() > 1 || source == node ||
      std::ssize(part.node_dofs[source]) < dofs_per_node) {
    return false;
  }

  const Node& to = part.mesh().nodes[node];
  const Node& from = part.mesh().nodes[source];
  Mat6 rigid = Mat6::Zero();
  rigid.topLeftCorner<3, 3>() = rigid.bottomRightCorner<3, 3>() = to.axes.transpose() * from.axes;
  rigid.topRightCorner<3, 3>() =
      to.axes.transpose() * cross_matrix(from.position - to.position) * from.axes;

  Mat6 rounding = Mat6::Constant(1e-6);
  rounding.topRightCorner<3, 3>() *= to.position.norm() + from.position.norm();
  const Mat6 excess = (factors - rigid).cwiseAbs() - rounding;
  for (int row = 0; row < dofs_per_node; ++row) {
    if (dependence.components[row] && excess.row(row).maxCoeff() > 0) {
      return false;
    }
  }
  return true;
}

void add_equations(Index node, const Dependence& dependence, Model& model) {
  for (int row = 0; row < dofs_per_node; ++row) {
    if (!dependence.components[row]) {
      continue;
    }
    LinearConstraint equation{dependence.first.origin(), {{{node, row}, 1}}};
    for (const auto& [source, factors] : dependence.factors) {
      for (int column = 0; column < dofs_per_node; ++column) {
        if (factors(row, column) != 0) {
          equation.terms.push_back({{source, column}, -factors(row, column)});
        }
      }
    }
    model.constraints.push_back(std::move(equation));
  }
}

/// The components that have each of BNBCD's codes.
struct BoundaryCodes {
  Components fixed, prescribed, dependent, retained;
};

BoundaryCodes read_codes(const Record& record, Index node, const Superelement& part) {
  const Vec6 values = part.node_values(record, 1, node);
  BoundaryCodes codes;
  for (int component = 0; component < dofs_per_node; ++component) {
    const double code = values[component];
    if (code < 0 || code > 4 || code != std::round(code)) {
      record.fail(fmt::format("has the code {:g}, but each must be 0, 1, 2, 3 or 4", code));
    }
    codes.fixed[component] = code == 1;
    codes.prescribed[component] = code == 2;
    codes.dependent[component] = code == 3;
    codes.retained[component] = code == 4;
  }
  return codes;
}

void read_supports(const Dependences& dependences, Superelement& part) {
  std::set<Index> sources;
  for (const auto& [node, dependence] : dependences) {
    for (const auto& entry : dependence.factors) {
      sources.insert(entry.first);
    }
  }

  std::vector<Id> supernodes;
  for (const auto& text : part.file.all("BNBCD")) {
    const Record record(text);
    const Index node = part.node(record, 0, "NODENO");
    const Id id = part.mesh().nodes[node].id;
    const BoundaryCodes codes = read_codes(record, node, part);

    const auto dependence = dependences.find(node);
    const auto tied =
        dependence == dependences.end() ? Components() : dependence->second.components;
    if ((codes.dependent & ~tied).any()) {
      record.fail(fmt::format(
          "a DOF of node {} has code 3, but no BLDEP says what it follows; add one, or free it",
          id));
    }
    if (const auto held = codes.fixed | codes.prescribed; held.any()) {
      part.draft.model.supports.push_back({node, held});
      part.prescribed[node] |= codes.prescribed;
    }
    if (codes.retained.any() && !sources.contains(node)) {
      supernodes.push_back(id);
    }
  }

  if (!supernodes.empty()) {
    warn(
        "the supernodes {} are left free, as {} lacks the rest of the structure; if that holds "
        "them, add supports in a case",
        list_ids(supernodes), part.file.name());
  }
}

}  // namespace

void read_constraints(Superelement& part) {
  Model& model = part.draft.model;
  const Dependences dependences = read_dependences(part);
  read_supports(dependences, part);
  for (const auto& [node, dependence] : dependences) {
    if (is_rigid_arm(node, dependence, part)) {
      model.rigid_elements.push_back({dependence.first.origin(),
                                      {{dependence.factors.begin()->first, Components().set()}},
                                      {{node, dependence.components}}});
    } else {
      add_equations(node, dependence, model);
    }
  }
}

}  // namespace wetmodes::sesam
