#pragma once

#include "fluid/surface/wetting.hpp"
#include "wetmodes/analysis/facts.hpp"
#include "wetmodes/model/model.hpp"

/// Stiffnesses that a floating or moored structure has from outside, as couplings of its nodes. For
/// one rank.
namespace wetmodes {

/// Adds a block of a symmetric matrix; that of two nodes stands for its transpose too.
void add_coupling(Mesh& mesh, Index first, Index second, const Mat6& stiffness);

/// Adds the waterplane's springs to the wet plating. Returns what weight and buoyancy add against
/// roll and pitch, with the free surfaces in tanks.
Mat3 add_waterplane(Mesh& mesh, const std::vector<PlacedFluid>& placed, const MassProperties& mass,
                    double gravity);

/// Steady forces resist a turn of the whole, which linear elements know nothing of. This adds that
/// stiffness on the mean turn of a few firm nodes that lie far apart.
void add_turning_stiffness(Mesh& mesh, const Mat3& stiffness);

}  // namespace wetmodes
