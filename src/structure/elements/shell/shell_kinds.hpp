#pragma once

#include "structure/elements/element.hpp"
#include "structure/elements/shell/shell_statics.hpp"

/// The formulations behind a shell's functions. Resultants are stresses without `at_fibres`.
namespace wetmodes {

/// With three or four nodes.
ElementMatrices facet_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                               const ShellJoint& joint);
Matrix facet_mass(const Mesh& mesh, const Shell& shell, MassForm form, const ShellJoint& joint);
ShellStress facet_resultants(const Mesh& mesh, const Shell& shell, const Vector& motion,
                             const ShellJoint& joint);
Vector facet_strain_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                          const ShellJoint& joint);

/// With more.
ElementMatrices curved_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                                const ShellJoint& joint);
ShellStress curved_resultants(const Mesh& mesh, const Shell& shell, const Vector& motion,
                              const ShellJoint& joint);
Vector curved_strain_loads(const Mesh& mesh, const Shell& shell, const ShellStrains& free_strains,
                           const ShellJoint& joint);

/// What a force on the shell's bubble (curved_field.hpp) passes on to the nodes.
Vector bubble_loads(const Mesh& mesh, const Shell& shell, const Vec3& force);

}  // namespace wetmodes
