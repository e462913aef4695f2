#pragma once

#include <span>

#include "wetmodes/model/sections.hpp"

namespace wetmodes::nastran {

/// A layer, with its stiffnesses along its own axes.
struct Ply {
  Mat3 plane = Mat3::Zero();
  Mat2 transverse = Mat2::Zero();  ///< zero means rigid
  double density = 0;
  double thickness = 0;
  double angle = 0;  ///< in radians, from the section's x axis towards its y axis
  Vec3 expansion = Vec3::Zero();
};

/// Classical lamination theory about the middle surface, for plies listed from the back to the
/// front.
ShellSection laminate_section(std::span<const Ply> plies);

/// The free strains ε and κ of that section from one degree throughout, and from a unit gradient.
Eigen::Matrix<double, 6, 2> laminate_expansion(std::span<const Ply> plies,
                                               const ShellSection& section);

}  // namespace wetmodes::nastran
