#pragma once

/// \file
/// The added mass of a rigid body. Values are in the model's units. A result owns its data, and
/// keeps no reference to the model.

#include "wetmodes/analysis/facts.hpp"
#include "wetmodes/core/comm.hpp"
#include "wetmodes/core/run_control.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

struct RigidAddedMass : FluidFacts {
  /// Of the modelled part in rigid motion, about the origin.
  Mat6 added_mass = Mat6::Zero();
  /// The same by the other method, if they are compared and this fluid can take both.
  std::optional<Mat6> other_added_mass;
};

struct AddedMassResult {
  std::vector<RigidAddedMass> fluids;
};

/// Each fluid's added mass with the model rigid. Its shells need no stiffness or mass, unless it is
/// to float. Collective; the model counts on the first rank only. An error is thrown on all ranks.
AddedMassResult solve_added_mass(const Model& model, Comm comm = Comm(),
                                 const RunControl& control = {});

}  // namespace wetmodes
