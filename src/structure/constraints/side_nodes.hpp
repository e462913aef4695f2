#pragma once

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// Warns of nodes on a shell's side that the shell beyond that side lacks, unless a constraint ties
/// them.
void warn_of_unshared_side_nodes(const Model& model);

}  // namespace wetmodes
