#pragma once

#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// An edge of a panel: the one from a corner to the next.
struct PanelEdge {
  Index panel = no_index;
  int corner = 0;
};

/// For each edge of each panel, the edge that the liquid touches next on its way across.
///
/// Where several plates meet, that is the next wet side around the edge; at the free edge of a
/// two-sided plate, it is the plate's other side. There is none at a rim, or where a boundary is in
/// the way.
using Neighbours = std::vector<std::array<PanelEdge, 3>>;

Neighbours edge_neighbours(const WettedSurface& surface);

}  // namespace wetmodes
