#pragma once

#include <span>

#include "input/surface/gdf_quads.hpp"
#include "input/surface/panels.hpp"

/// The patches of a higher-order GDF file, as panels.
namespace wetmodes::surface {

/// For IGDEF = 0.
void add_flat_patches(std::span<const GdfQuad> quads, Panels& panels);

/// For IGDEF = 1: the rest of the file, which holds `count` patches.
void read_spline_patches(WordStream& words, Id count, Panels& panels);

}  // namespace wetmodes::surface
