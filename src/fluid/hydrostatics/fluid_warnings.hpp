#pragma once

#include "fluid/hydrostatics/floating.hpp"
#include "wetmodes/fluid/fluid_facts.hpp"

/// Warnings about fluids, as placed, that do not suit the structure. For one rank.
namespace wetmodes {

/// If a model that nothing else carries would not float where its sea is.
void check_balance(const Model& model, const MassProperties& mass,
                   const std::vector<PlacedFluid>& placed, const std::vector<FluidFacts>& facts);

/// If the supports in a mirror's plane are those of the opposite symmetry.
void check_symmetry(const Model& model, const PlacedFluid& placed);

}  // namespace wetmodes
