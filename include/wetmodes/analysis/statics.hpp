#pragma once

/// \file
/// Linear statics. Values are in the model's units, and rotations in radians. A result owns its
/// data, and keeps no reference to the model.

#include <string>
#include <vector>

#include "wetmodes/analysis/facts.hpp"
#include "wetmodes/analysis/mooring.hpp"
#include "wetmodes/core/comm.hpp"
#include "wetmodes/model/model.hpp"
#include "wetmodes/structure/load_case_result.hpp"

namespace wetmodes {

struct StaticResult {
  ModelFacts facts;                   ///< with the first load case's supports
  std::vector<LoadCaseResult> cases;  ///< on the first rank only
  std::optional<MooringResult> mooring;
};

/// Solves each of the model's load cases. Collective; the model counts on the first rank only. An
/// error is thrown on all ranks.
StaticResult solve_statics(const Model& model, Comm comm = Comm());

}  // namespace wetmodes
