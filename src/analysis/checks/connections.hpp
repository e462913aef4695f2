#pragma once

#include "wetmodes/analysis/check.hpp"

namespace wetmodes {

struct Connections {
  std::vector<ConnectedPart> parts;  ///< the largest first
  std::vector<Id> unused_nodes;
};

/// Also tells the user if there is more than one part.
Connections find_connections(const Model& model);

}  // namespace wetmodes
