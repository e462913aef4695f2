#pragma once

#include "structure/elements/shell/shell_joint.hpp"
#include "wetmodes/model/loads.hpp"

/// Loads on a shell and stresses in it. Nodal vectors are laid out as in element.hpp.
namespace wetmodes {

Vector equivalent_loads(const Mesh& mesh, const Shell& shell, const Pressure& pressure);

/// The loads that strain it so, as a temperature does.
Vector equivalent_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                        const ShellJoint& joint);

/// At the centre, in the section's axes.
struct ShellStress {
  Vec3 x_axis = Vec3::UnitX();    ///< of the section, in the shell's plane
  Vec3 forces = Vec3::Zero();     ///< ∫ σ dz: xx, yy, xy
  Vec3 moments = Vec3::Zero();    ///< ∫ σ z dz
  Vec2 shear = Vec2::Zero();      ///< xz, yz
  std::array<Vec3, 2> at_fibres;  ///< σ at the section's two fibres, as in a uniform plate
};

ShellStress shell_stress(const Mesh& mesh, const Shell& shell, const Vector& motion,
                         const ShellJoint& joint = {},
                         const ShellStrains& free_strains = ShellStrains::Zero());

}  // namespace wetmodes
