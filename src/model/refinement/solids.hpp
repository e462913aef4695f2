#pragma once

#include "model/refinement/nodes.hpp"

namespace wetmodes {

/// Each solid as eight of its shape, or a pyramid as six pyramids and four tetrahedra.
std::vector<Solid> halve_solids(const Mesh& coarse, NodeMaker& nodes);

}  // namespace wetmodes
