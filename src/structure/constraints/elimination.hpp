#pragma once

#include <map>

#include "structure/constraints/constraint_equations.hpp"

namespace wetmodes {

/// Substitutes equations into each other until all their terms are independent. Throws an
/// InputError for a DOF that is dependent twice, or through a chain on itself.
std::map<Dof, Equation> eliminate(const Mesh& mesh, std::vector<Equation> equations);

}  // namespace wetmodes
