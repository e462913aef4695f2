#pragma once

#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// The panels that have an opposite one within a small part of their own size, across a thin body
/// or a thin layer of liquid. Sources on two such faces nearly cancel, and their flow is wrong.
std::vector<Index> panels_too_close(const WettedSurface& surface);

}  // namespace wetmodes
