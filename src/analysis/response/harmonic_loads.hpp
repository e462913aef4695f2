#pragma once

#include "fluid/fluid_domain.hpp"
#include "structure/constraints/dof_map.hpp"
#include "wetmodes/model/response.hpp"

namespace wetmodes {

/// Two columns for each excitation, the real and the imaginary part, with six rows a node. Throws
/// an InputError for a load that nothing would carry. For one rank.
Matrix harmonic_loads(const Mesh& mesh, const ResponseSettings& settings,
                      const std::vector<FluidDomain>& domains,
                      const std::vector<SingularDofs>& removed);

}  // namespace wetmodes
