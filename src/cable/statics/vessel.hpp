#pragma once

#include "cable/statics/equilibrium.hpp"

/// The vessel's offset is a translation, and then angles in radians: it is rolled, pitched and
/// yawed about the basic axes in that order.
namespace wetmodes {

Eigen::Isometry3d vessel_pose(const Vec6& offset);

/// The axes about which the three angles turn it, as columns.
Mat3 turning_axes(const Vec6& offset);

/// What the lines put on the vessel, about its origin.
Vec6 vessel_force(const Equilibrium& lines, const Vec6& offset);

/// What that loses as the vessel moves along and about the basic axes.
Mat6 vessel_stiffness(const Equilibrium& lines, const Vec6& offset);

/// What buoyancy puts on the vessel as it is drawn, for lines that are at rest with it there.
Vec6 buoyancy_against(const Equilibrium& lines);

/// Moves the vessel from where it is drawn until the lines carry its load, and returns its offset.
/// Throws an InputError if they cannot.
Vec6 find_offset(Equilibrium& lines);

}  // namespace wetmodes
