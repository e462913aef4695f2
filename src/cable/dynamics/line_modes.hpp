#pragma once

#include "cable/statics/equilibrium.hpp"

namespace wetmodes {

/// Into how many steps each segment must fall for the nodes of so many modes.
int fineness_for_modes(const LineSystem& system, int count);

/// The lowest frequencies of the lines about their equilibrium, with the vessel held; and their
/// shapes, with three rows for each step's end along each line in turn. For one rank.
std::pair<Vector, Matrix> line_modes(const Equilibrium& rest, int count, int fineness);

}  // namespace wetmodes
