#pragma once

#include "fluid/surface/wetting.hpp"
#include "wetmodes/model/mass_properties.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// The model's fluids with their checked surfaces, without the tanks that are empty. `mass` is the
/// structure's. For one rank.
std::vector<PlacedFluid> place_fluids(const Model& model, const MassProperties& mass);

/// The box around the shells, in a fluid's frame.
Eigen::AlignedBox3d plating_box(const Mesh& mesh, const Fluid& fluid);

/// Whether the model is one half, and so cannot turn about the other horizontal axis.
bool is_halved(const Fluid& sea, int axis);

}  // namespace wetmodes
