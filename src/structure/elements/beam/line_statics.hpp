#pragma once

#include <span>
#include <vector>

#include "wetmodes/model/loads.hpp"

/// Loads on beams and rods and forces in them. Nodal vectors are laid out as in element.hpp.
namespace wetmodes {

/// The loads on the nodes that move them as the loading does: its fixed-end forces, reversed.
Vector equivalent_loads(const Mesh& mesh, const Beam& beam, const BeamLoading& loading);
Vector equivalent_loads(const Mesh& mesh, const Rod& rod, double strain);

/// The force and moment that the part beyond each place puts on the part before it, in the beam's
/// axes: N, Vy, Vz, then T about the shear centre, and My and Mz about the centroid. Tension is
/// positive. A point load at the very place counts as beyond it, except at the first end.
std::vector<Vec6> section_forces(const Mesh& mesh, const Beam& beam, const BeamLoading& loading,
                                 const Vector& motion, std::span<const double> places);

/// The same for a rod, which has only N and T.
Vec6 section_forces(const Mesh& mesh, const Rod& rod, double strain, const Vector& motion);

}  // namespace wetmodes
