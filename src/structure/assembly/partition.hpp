#pragma once

#include "structure/assembly/part.hpp"
#include "wetmodes/core/comm.hpp"

namespace wetmodes {

/// Each node's rank, by METIS on the graph of the nodes whose unknowns an element couples.
std::vector<int> partition_nodes(const Mesh& mesh, const DofMap& map, int ranks);

/// Gives each rank its part. An element goes where the unknowns of its first node are.
/// Collective; the arguments count on the first rank only.
Part distribute(const Model& model, const DofMap& map, const ShellJoints& joints,
                const std::vector<int>& owners, Comm comm);

}  // namespace wetmodes
