#pragma once

/// \file
/// Dry and wet natural modes. Values are in the model's units. Frequencies are cycles per unit of
/// time, which is Hz if that unit is the second. A result owns its data, and keeps no reference to
/// the model.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/analysis/added_mass.hpp"
#include "wetmodes/analysis/mode_traits.hpp"
#include "wetmodes/analysis/mooring.hpp"
#include "wetmodes/analysis/plate_fields.hpp"
#include "wetmodes/analysis/response.hpp"
#include "wetmodes/core/comm.hpp"
#include "wetmodes/core/run_control.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

struct ModeSet {
  /// Ascending. A mode whose strain energy is below rounding error has exactly zero.
  Vector frequency_hz;
  Vector residual;

  /// A column a mode, and six rows along the basic axes for each of this rank's nodes. The modal
  /// mass is 1, with the liquid's counted in wet modes. Empty if RunControl::take_shape took them.
  Matrix shapes;

  int iterations = 0;
  std::vector<ModeTraits> traits;

  /// The size of each frequency's relative error from the mesh and the panels, and the two parts,
  /// which are positive where it is too high. NaN for a rigid mode; empty without estimates.
  Vector error_estimate;
  Vector mesh_error;
  Vector panel_error;
  /// On the first rank, for each of the model's nodes: the largest estimate above 5 % whose mode is
  /// poorly resolved there. Empty if no estimate is that large.
  Vector where_to_refine;

  /// On the first rank, for each mode: the name of its region's property, and of the smallest group
  /// that holds its region's node. A name is empty if the model gives none.
  std::vector<std::string> property_names;
  std::vector<std::string> group_names;
};

struct FluidResult : RigidAddedMass {
  /// A row a panel: its displacement into the liquid in each dry mode, and the pressure on it in
  /// each wet mode at the moment when the displacement is the shape.
  Matrix dry_displacements;
  Matrix wet_pressures;
};

/// For each wet mode, the most similar mode of another set.
struct ModePairing {
  Vector frequency_hz;  ///< NaN if the MAC is below a third
  Vector likeness;      ///< the MAC weighted by stiffness; repeated modes count together
};

/// The wet modes with another model of the open water.
struct Comparison {
  std::string name;     ///< "source", "galerkin" or "lewis"
  Vector frequency_hz;  ///< ascending
  Vector paired_hz;     ///< of the mode most like each wet mode; NaN if none is
  double factor = 1;    ///< Lewis's J
};

/// The matrices' lower triangles, among the DOFs that are left.
struct ExportedMatrices {
  struct Entry {
    Index row = 0;
    Index column = 0;
    double value = 0;
  };

  /// Each row's node id, and its component from 1 to 6 along that node's axes.
  std::vector<std::pair<Id, int>> freedoms;
  std::vector<Entry> stiffness;
  std::vector<Entry> mass;
  std::vector<Entry> added_mass;

  /// A column for each sealed tank, to which every motion is orthogonal.
  Index sealed_count = 0;
  std::vector<Entry> sealed_volumes;
};

/// The same on every rank, but for the shapes.
struct ModesResult {
  ModelFacts facts;
  Slice nodes;  ///< whose shapes this rank holds, among the model's

  ModeSet dry;
  std::optional<ModeSet> wet;
  ModePairing wet_to_dry;

  std::vector<FluidResult> fluids;
  Matrix dry_added_mass;  ///< xᵢᵀ F xⱼ among the dry modes

  std::vector<Comparison> comparisons;
  std::optional<ExportedMatrices> matrices;  ///< filled on the first rank
  std::optional<ResponseResult> response;    ///< likewise

  /// Of a moored structure, on the first rank.
  std::optional<MooringResult> mooring;
  std::vector<SlowMode> slow_modes;

  PlateFields plate_fields;  ///< on the first rank
};

/// Dry modes, and wet ones if the model has a fluid. Collective; the model counts on the first
/// rank only. An error is thrown on all ranks.
ModesResult solve_modes(const Model& model, Comm comm = Comm());

/// The same for one model after another. What a model shares with the one before is not solved
/// again: the factor and dry modes of the same structure, and the flow around the same wetted
/// surface.
class ModesSolver {
 public:
  explicit ModesSolver(Comm comm = Comm());
  ~ModesSolver();

  ModesSolver(const ModesSolver&) = delete;
  ModesSolver& operator=(const ModesSolver&) = delete;

  /// A model that cannot fit in memory is refused before the heavy work.
  ModesResult solve(const Model& model, const RunControl& control = {});

 private:
  Comm comm_;
  std::unique_ptr<class ModesCache> cache_;
};

}  // namespace wetmodes
