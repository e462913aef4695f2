#pragma once

#include <memory>

#include "algebra/dense/blas.hpp"
#include "core/checkpoint.hpp"
#include "fluid/panel_mass.hpp"
#include "fluid/surface/wetted_surface.hpp"

namespace wetmodes {

/// B: from the nodes' translations to the panels' velocities along their normals, or along one
/// direction of the fluid's frame.
///
/// Motions and forces have six rows a node, along the basic axes, and each rank passes those of
/// its slice of the model's nodes. Panel values are whole on every rank.
class PanelMotion {
 public:
  /// A 1×3 block of B.
  struct Share {
    Index panel;
    Index first_row;
    Vec3 weights;
  };

  PanelMotion(const WettedSurface& surface, Slice own_nodes, Comm comm,
              const std::optional<Vec3>& direction = {});

  Index panels() const { return panels_; }
  const std::vector<Share>& shares() const { return shares_; }

  /// B · motions. Collective.
  Matrix of(const MatrixView& motions) const;

  /// forces += Bᵀ · panel_forces
  void add_forces(const Matrix& panel_forces, Matrix& forces) const;

 private:
  Index panels_;
  Comm comm_;
  std::vector<Share> shares_;
};

/// One fluid's added mass on the nodes, F = ρ Bᵀ G B, by its factors.
struct AddedMass {
  double density;
  PanelMotion motion;
  std::shared_ptr<const PanelMass> panel_mass;
};

/// Solves the flow around a checked surface. Collective.
std::unique_ptr<PanelMass> panel_mass(const WettedSurface& surface, FluidMethod method, Comm comm,
                                      const Checkpoint& checkpoint = {});

}  // namespace wetmodes
