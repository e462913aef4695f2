#pragma once

#include "algebra/eigen/pencil.hpp"
#include "analysis/naming/hull_frame.hpp"
#include "analysis/naming/node_roles.hpp"
#include "analysis/naming/section_fit.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/mode_traits.hpp"

namespace wetmodes {

/// Tells what kind of motion each of a structure's modes is. All calls are collective.
class ModeNamer {
 public:
  /// The model counts on the first rank only. The structure must outlive this.
  ModeNamer(const Model& model, const Structure& structure, const MassProperties& mass,
            const std::vector<FluidDomain>& domains);

  /// For the first `count` of a pencil's pairs. A girder name goes to the mode that suits it best,
  /// so it matters whether modes below them were skipped.
  std::vector<ModeTraits> traits_of(const Pencil& pencil, const Eigenpairs& pairs, Index count,
                                    bool starts_at_lowest) const;

 private:
  void name_rigid_modes(const SectionFit& fit, const Vector& values,
                        std::span<ModeTraits> modes) const;
  ModeRegion region_of(const Vector& motion, const Vector& mass_times) const;

  const Structure& structure_;
  Comm comm_;
  Vec3 centre_of_gravity_;
  HullFrame hull_;
  std::vector<NodeRole> roles_;  ///< of this rank's nodes
  std::vector<Id> properties_;   ///< of the whole model, ascending
  std::vector<Index> property_places_;
};

}  // namespace wetmodes
