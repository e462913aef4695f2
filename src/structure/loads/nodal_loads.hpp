#pragma once

#include "wetmodes/model/model.hpp"

/// Loads and element forces of a whole model on one rank. A field has a column of six values for
/// each node, along the basic axes.
namespace wetmodes {

/// The field of a load case's loads, without those of gravity and still water.
Matrix applied_loads(const Mesh& mesh, const LoadCase& load_case);

/// Adds those of the free strains of shells and solids.
void add_thermal_loads(const Model& model, const LoadCase& load_case, Matrix& loads);

/// A uniform acceleration as a field.
Matrix acceleration_field(const Mesh& mesh, const Vec3& acceleration);

/// Some states of a model, and the forces that its elements need for each.
struct ElementState {
  Matrix displacements;
  Matrix accelerations;
  Matrix elastic_forces;  ///< K · displacements
  Matrix inertia_forces;  ///< M · accelerations
};

/// The states share the supports of `load_case`.
void find_element_forces(const Model& model, const LoadCase& load_case,
                         std::vector<ElementState>& states);

/// An element's columns of a field, end to end.
Vector element_values(const Matrix& field, std::span<const Index> nodes);

/// The sum of a field of loads, about the origin.
Vec6 resultant(const Mesh& mesh, const Matrix& loads);

}  // namespace wetmodes
