#pragma once

#include <vector>

#include "wetmodes/core/types.hpp"

/// METIS, on one rank.
namespace wetmodes {

/// Each vertex's neighbours. Every edge stands at both its ends; repeats and loops are ignored.
using Graph = std::vector<std::vector<Index>>;

/// Each vertex's part, for parts of equal size with few edges between them.
std::vector<int> partition_graph(Graph graph, int parts);

/// Each vertex's place in an order of elimination that makes little fill.
std::vector<Index> dissection_order(Graph graph);

}  // namespace wetmodes
