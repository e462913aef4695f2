#pragma once

#include "cable/statics/newton_step.hpp"

/// Ways to a network's equilibrium (Blendermann, Berechnung von Trossensystemen nach der
/// Klaffungsmethode, 1979). Each changes a state and adds to the history. The first two return
/// whether it has come within the tolerance.
namespace wetmodes {

/// A state to start from, which needs only the positions of the held joints: the pieces as springs
/// of one tension. With `keep_given`, free points that have a position stay there.
NetworkState starting_state(const Network& network, const Eigen::Matrix3Xd& positions,
                            bool keep_given);

/// Each piece is balanced by its tension, and the gaps are closed with the summed flexibilities.
/// With `from_start`, the first step takes the shape stiffnesses.
bool close_gaps(Network& network, NetworkState& state, double tolerance, bool from_start,
                GapHistory& history);

/// The case without gaps: each piece reaches its joints, which move until their forces balance. It
/// needs a good shape, so with `from_start` it finds one with softer lines first.
bool balance_joints(Network& network, NetworkState& state, double tolerance, bool from_start,
                    GapHistory& history);

/// The case with gaps only at the held points, which are closed with a fictitious stiffness. Throws
/// an InputError for a system that it does not suit.
void imagine_reactions(const Network& network, NetworkState& state, double tolerance,
                       GapHistory& history);

}  // namespace wetmodes
