#pragma once

#include "structure/constraints/dof_map.hpp"
#include "wetmodes/structure/load_case_result.hpp"

/// What follows from a load case's displacements, on one rank. Fields are as in nodal_loads.hpp.
namespace wetmodes {

/// The field of the prescribed displacements, passed on through the `constraints`.
Matrix prescribed_field(const DofMap& constraints, const LoadCase& load_case);

/// The field of the reactions that make up for the `lacking` forces. Those on `removed` DOFs
/// count too, and are a warning or an error if they matter beside the `loads`.
Matrix support_reactions(const Model& model, const LoadCase& load_case, const DofMap& constraints,
                         const std::vector<SingularDofs>& removed, const Matrix& lacking,
                         const Matrix& loads);

/// Takes the rigid motion out of `displacements` that brings the load case's reference to rest.
/// `free_motions` has a column for each field that it may use.
void measure_from_reference(const Mesh& mesh, const LoadCase& load_case, const Matrix& free_motions,
                            Matrix& displacements);

/// Fills in the forces and stresses in the elements.
void recover_stresses(const Model& model, const LoadCase& load_case, LoadCaseResult& result);

}  // namespace wetmodes
