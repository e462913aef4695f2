#pragma once

#include <tuple>

#include "algebra/sparse/graph.hpp"

namespace wetmodes {

/// One step of a multifrontal elimination (Duff and Reid, ACM TOMS 9, 1983), on nodes of six rows.
struct FrontPlan {
  /// The nodes that it eliminates, then those that it passes on; all in their order of elimination.
  std::vector<Index> nodes;
  Index pivots = 0;
  Index parent = no_index;

  /// Who does it, and when. Fronts on different ranks meet only between stages.
  int rank = 0;
  int stage = 0;

  double entries() const;
  double operations() const;
};

/// Children come before their parent. `permutation` is each node's place in the order of
/// elimination.
std::vector<FrontPlan> elimination_tree(const Graph& graph, const std::vector<Index>& permutation);

/// Gives whole subtrees to the ranks, and deals out the fronts above them stage by stage. Returns
/// the time that takes, over the time of an even share of the work.
double schedule_fronts(std::vector<FrontPlan>& fronts, int ranks);

inline auto members(FrontPlan& front) {
  auto& [nodes, pivots, parent, rank, stage] = front;
  return std::tie(nodes, pivots, parent, rank, stage);
}

}  // namespace wetmodes
