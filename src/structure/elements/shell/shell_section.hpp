#pragma once

#include "wetmodes/model/mesh.hpp"

/// A shell's section at one of its places.
namespace wetmodes {

/// Throws an InputError if the shell cannot be integrated.
void require_sound(const Mesh& mesh, const Shell& shell);

/// Interpolates linearly what is given at the corners.
double between_corners(ShellShape shape, const std::array<double, 4>& values, const Vec2& place);

bool resists_bending(const ShellSection& section);

/// The section's x axis, as a unit vector in the plane with this unit normal.
Vec3 section_axis(const Mesh& mesh, const Shell& shell, const Vec3& normal);

/// Takes strains (xx, yy, engineering xy) to the axes whose x and y are the rows of `to`.
Mat3 strain_map(const Mat2& to);

/// Takes vectors to the axes whose x is this unit vector.
Mat2 turn_onto(const Vec2& x_axis);

/// Takes stresses to those axes.
Mat3 stress_map(const Vec2& x_axis);

/// The section as seen in axes in which its own x axis is this unit vector.
ShellSection turned(ShellSection section, const Vec2& x_axis);

/// The same materials at `ratio` times the thickness.
ShellSection thickened(ShellSection section, double ratio);

/// The forces and then the moments from ε and then κ.
Vec6 resultants_of(const ShellSection& section, const Vec6& strains);

/// Strains along the section's axes, as seen in axes in which its own x axis is this unit vector.
Vec6 turned_strains(const Vec6& strains, const Vec2& x_axis);

/// Per area, about an axis in the reference surface.
double rotary_inertia(const ShellSection& section);

/// The means over all directions of the stiffness in shear, and in stretching or bending.
double mean_shear_modulus(const Mat3& modulus);
double mean_direct_modulus(const Mat3& modulus);

/// The modulus, per area, of the penalty on the rotation about the normal less the in-plane spin.
double drilling_modulus(const ShellSection& section, double k6rot);

}  // namespace wetmodes
