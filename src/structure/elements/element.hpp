#pragma once

#include "structure/elements/shell/shell_joint.hpp"

/// The seam between elements and assembly: small dense matrices from plain data.
///
/// A matrix has six rows for each of the element's nodes, in the order of `nodes()`, along and
/// about the basic axes. An element that cannot be integrated throws an InputError with its id.
namespace wetmodes {

struct ElementMatrices {
  Matrix stiffness;
  Matrix mass;
};

ElementMatrices element_matrices(const Mesh& mesh, const Shell& shell, MassForm form,
                                 const ShellJoint& joint = {});
ElementMatrices element_matrices(const Mesh& mesh, const Solid& solid, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const Beam& beam, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const Rod& rod, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const PointMass& mass, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const ScalarElement& element, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const Bush& bush, MassForm form);
ElementMatrices element_matrices(const Mesh& mesh, const Coupling& coupling, MassForm form);

/// The mass alone, which takes a small part of the time.
Matrix element_mass(const Mesh& mesh, const Shell& shell, MassForm form, const ShellJoint& joint);
Matrix element_mass(const Mesh& mesh, const Solid& solid, MassForm form);

}  // namespace wetmodes
