#pragma once

#include "model/refinement/nodes.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// Extends the supports and rigid elements of `fine`, which are still those of the coarse mesh, to
/// the new nodes.
void extend_constraints(const Mesh& coarse, const std::vector<NewNode>& made, Model& fine);

}  // namespace wetmodes
