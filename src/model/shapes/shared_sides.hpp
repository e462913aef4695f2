#pragma once

#include <span>

#include "wetmodes/model/fluid.hpp"
#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// A complaint if `fluid`, which may be among `fluids`, wets a side that another of them wets.
std::optional<std::string> find_shared_sides(const Mesh& mesh, std::span<const Fluid> fluids,
                                             const Fluid& fluid);

}  // namespace wetmodes
