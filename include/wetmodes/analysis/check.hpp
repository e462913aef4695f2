#pragma once

/// \file
/// A check of a model without a solve. Values are in the model's units, and angles in degrees. A
/// result owns its data, and keeps no reference to the model.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wetmodes/analysis/estimate.hpp"
#include "wetmodes/analysis/facts.hpp"
#include "wetmodes/core/comm.hpp"
#include "wetmodes/core/run_control.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// One way in which shells can be badly shaped. Larger is worse.
struct ShapeMeasure {
  std::string name;
  double limit = 0;
  double worst = 0;
  Id worst_element = 0;
  std::vector<Id> beyond_limit;
};

/// Nodes that elements or constraints join to each other, and to no others.
struct ConnectedPart {
  std::int64_t nodes = 0;
  Id lowest_node = 0;
};

/// On the first rank; the others get only the facts.
struct CheckResult {
  ModelFacts facts;
  std::vector<FluidFacts> fluids;

  std::vector<std::pair<std::string, std::int64_t>> counts;  ///< of each kind of entry that occurs
  std::vector<ShapeMeasure> shapes;
  std::vector<ConnectedPart> parts;  ///< the largest first
  std::vector<Id> unused_nodes;

  /// Each node that lost DOFs for want of stiffness, and how many.
  std::vector<std::pair<Id, int>> removed_freedoms;

  CostEstimate estimate;

  /// By a Sturm count, if the case has an upper bound on the frequency.
  std::optional<int> dry_modes_in_band;
};

/// Does everything short of solving, and throws what a solve would throw on the way. Collective;
/// the model counts on the first rank only. The estimate is for `ranks`, or by default for the
/// ranks at hand.
CheckResult check_model(const Model& model, Comm comm = Comm(), int ranks = 0,
                        FluidStorage storage = FluidStorage::automatic);

/// The part of that which loading conditions can change: finds and checks the wetted surfaces.
/// Collective.
std::vector<FluidFacts> check_fluids(const Model& model, Comm comm = Comm());

}  // namespace wetmodes
