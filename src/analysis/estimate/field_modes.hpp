#pragma once

#include "fluid/fluid_domain.hpp"
#include "wetmodes/analysis/plate_fields.hpp"

namespace wetmodes {

/// The lowest mode of each plate field, as that of a flat, simply supported rectangle in a rigid
/// wall. Fields with much free edge or much curvature are left out. For one rank.
PlateFields plate_field_modes(const Model& model, const std::vector<FluidDomain>& domains);

/// Warns of the fields whose mode lies within a band, and which the mesh cannot show.
void warn_of_hidden_modes(const PlateFields& plating, double lowest_hz, double highest_hz);

}  // namespace wetmodes
