#pragma once

#include "fluid/surface/components.hpp"

/// These throw an InputError, with element ids, for a surface whose added mass would be wrong, and
/// warn of one that is doubtful.
namespace wetmodes {

/// Nothing if source collocation can solve this surface.
std::optional<std::string> why_not_sources(const WettedSurface& surface,
                                           const ConnectedComponents& components);

/// Everything. Returns the method that is to solve the flow.
FluidMethod check_surface(const Mesh& mesh, const WettedSurface& surface, const Fluid& fluid);

}  // namespace wetmodes
