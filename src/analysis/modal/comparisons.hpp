#pragma once

#include "analysis/modal/mode_search.hpp"
#include "analysis/modal/wet_mass.hpp"

namespace wetmodes {

/// The wet modes again with each other model of the open water that `extras` asks for. The last of
/// them stays in `mass`. Collective.
void compare_waters(const ModesExtras& extras, ModeSearch& search, const Eigenpairs& dry,
                    const Eigenpairs& wet, WetMass& mass, ModesResult& result);

}  // namespace wetmodes
