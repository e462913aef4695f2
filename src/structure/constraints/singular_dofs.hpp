#pragma once

#include "structure/assembly/assembly.hpp"

namespace wetmodes {

/// The geometric means of K's diagonal, over the translations and over the rotations, each
/// repeated for its three components. Collective.
Vec6 typical_stiffness(const SparseMatrix& stiffness);

/// The directions, not always along an axis, in which this rank's nodes have no stiffness.
///
/// As Nastran's AUTOSPC does, this looks at each node's translations and rotations by themselves.
std::vector<SingularDofs> find_singular_dofs(const Assembly& assembly, const Part& part,
                                             const Vec6& typical);

/// Tells the user what was removed.
void report_singular_dofs(const Mesh& mesh, const std::vector<SingularDofs>& singular);

}  // namespace wetmodes
