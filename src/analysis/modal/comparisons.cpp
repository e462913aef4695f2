#include "analysis/modal/comparisons.hpp"

#include "analysis/modal/mode_sets.hpp"
#include "analysis/study/stiffness_pairing.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {

void compare_waters(const ModesExtras& extras, ModeSearch& search, const Eigenpairs& dry,
                    const Eigenpairs& wet, WetMass& mass, ModesResult& result) {
  const Matrix sealed = mass.volume_changes();
  const auto compare = [&](const std::string& name, double factor) {
    Pencil pencil(search.pencil_parts(&mass, sealed));
    const Eigenpairs other = search.wet_modes(pencil, DryModes(dry, mass, pencil.comm()));
    result.comparisons.push_back(
        {name, hertz_of(other, search.in_band(other)),
         pair_by_stiffness(search.structure(), wet, search.in_band(wet), other).frequency_hz,
         factor});
  };

  if (extras.compare_methods) {
    const Phase phase("other method");
    if (const auto name = mass.change_methods(result)) {
      compare(*name, 1);
    } else {
      note("no fluid can take both methods, so there is nothing to compare");
    }
  }
  if (extras.lewis) {
    const Phase phase("Lewis modes");
    compare("lewis", mass.change_to_lewis(extras.lewis_factor));
  }
}

}  // namespace wetmodes
