#pragma once

#include "structure/structure.hpp"
#include "wetmodes/structure/model_facts.hpp"

namespace wetmodes {

/// The mass matrix in rigid motion about the origin, without an assembly. Collective; the model
/// counts on the first rank only.
Mat6 rigid_mass_of(const Model& model, Comm comm);

MassProperties mass_properties(const Mat6& about_origin);

/// Collective.
ModelFacts model_facts(const Structure& structure);

}  // namespace wetmodes
