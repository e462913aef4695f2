#pragma once

#include <span>
#include <vector>

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// dependent = Σ factor · DOF, along the nodes' own axes. Terms may be dependent themselves.
struct Equation {
  const std::string* origin = nullptr;
  Dof dependent;
  std::vector<LinearConstraint::Term> terms;
};

/// The equations of the model's rigid elements and constraints, and of some more constraints.
std::vector<Equation> constraint_equations(const Model& model,
                                           std::span<const LinearConstraint> more);

/// From a node's own components to those along the basic axes.
Mat6 node_to_basic(const Mat3& axes);

/// "component 3 of node 17"
std::string dof_name(const Mesh& mesh, Dof dof);

}  // namespace wetmodes
