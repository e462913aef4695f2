#pragma once

#include "algebra/eigen/pencil.hpp"
#include "analysis/modal/panel_links.hpp"
#include "fluid/fluid_domain.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// The liquids' added mass on a structure's unknowns, with their panels end to end. Both must
/// outlive this. All calls are collective.
class WetMass : public SurfaceMass {
 public:
  /// A flow for each liquid, or null for one that is yet to be solved.
  using Flows = std::vector<std::shared_ptr<const PanelMass>>;

  WetMass(const Structure& structure, const std::vector<FluidDomain>& domains, Flows flows,
          const Checkpoint& checkpoint);

  Flows flows() const;

  Index panels() const override;
  Matrix velocities(const MatrixView& vectors) const override;
  Matrix impulses(const MatrixView& velocities) const override;
  void add_forces(const MatrixView& impulses, Matrix& forces) const override;

  /// F x
  Matrix added(const MatrixView& unknowns) const;

  /// A column for each sealed volume: how much each unknown shrinks it. It is zero for a rigid
  /// tank.
  Matrix volume_changes() const;

  /// Fills in the fluids of a result that has its wet frequencies, from the panels' velocities in
  /// its modes. `sealed_pressures` has a row for each sealed volume, and a column a wet mode.
  void describe(const MatrixView& dry_velocities, const MatrixView& wet_velocities,
                const Matrix& sealed_pressures, ModesResult& result) const;

  /// Puts the other method in the place of each flow that can take it, and gives `result` its rigid
  /// added mass. Returns that method's name, or nothing if no flow can.
  std::optional<std::string> change_methods(ModesResult& result);

  /// Puts Lewis's strip masses in the place of the sea's flow. Returns the factor J.
  double change_to_lewis(std::optional<double> factor);

 private:
  /// One flow, F = ρ Pᵀ G P.
  struct Term {
    double density = 0;
    PanelLinks links;
    std::shared_ptr<const PanelMass> panel_mass;
  };

  Term on_unknowns(const AddedMass& mass) const;

  /// Calls `visit(term, its rows among all panels)`.
  template <class Visit>
  void for_each_term(Visit visit) const;

  const Structure& structure_;
  const std::vector<FluidDomain>& domains_;
  Comm comm_;
  std::vector<std::vector<Term>> masses_;  ///< by liquid
};

/// The sea that Lewis's strips can stand for. Throws an InputError if there is not exactly one.
std::size_t sea_for_lewis(const std::vector<FluidDomain>& domains, bool has_factor);

}  // namespace wetmodes
