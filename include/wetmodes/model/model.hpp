#pragma once

/// \file
/// The model, in any consistent units. A copy owns its mesh, and shares only the constant response
/// and mooring. Nothing here is collective.

#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/fluid.hpp"
#include "wetmodes/model/loads.hpp"
#include "wetmodes/model/mesh.hpp"
#include "wetmodes/model/shape_choice.hpp"
#include "wetmodes/model/up_axis.hpp"

namespace wetmodes {

enum class MassForm { lumped, consistent };

struct StructureSettings {
  MassForm mass_form = MassForm::lumped;
  /// Whether DOFs that have mass but no stiffness are removed. Those with neither always are.
  bool remove_loose_freedoms = true;
  /// As in Nastran: the penalty on a shell's drilling rotation, in millionths of G t.
  double k6rot = 100;
  /// As in Nastran: shells share a node's mean normal if theirs lie within so many degrees of it.
  double snorm = 20;
};

struct ModesSettings {
  static constexpr int all = std::numeric_limits<int>::max();

  /// The number of modes, from the lowest within the bounds and with rigid-body modes counted.
  /// `all` needs an upper bound, or a small model.
  int count = 10;
  /// The relative residual at which a mode counts as found. Its frequency is then right to about
  /// the square of this.
  double tolerance = 1e-6;

  double lowest_hz = 0;
  std::optional<double> highest_hz;

  bool operator==(const ModesSettings&) const = default;
};

/// Along which horizontal axis the model is a ship's hull. `none` says that it is no ship.
enum class HullAxis { automatic, x, y, none, z };

/// What a modal analysis does besides the dry and wet modes.
struct ModesExtras {
  /// Wet modes again, with the other method in open water.
  bool compare_methods = false;
  /// Wet modes again, with Lewis's strip masses in open water, times a factor J.
  bool lewis = false;
  std::optional<double> lewis_factor;
  bool export_matrices = false;
  /// For the names of the modes.
  HullAxis hull_axis = HullAxis::automatic;
  /// Whether each mode gets an estimate of its error from the mesh and the panels.
  bool error_estimates = true;
};

/// The further formats in which results are written.
struct ResultExports {
  bool op2 = false;
  bool uff = false;
};

/// A part of the model that its file names, by the nodes in it.
struct NamedGroup {
  std::string name;
  std::vector<Index> nodes;  ///< ascending
};

struct ResponseSettings;
struct LineSystem;

/// Everything that an analysis needs, in any consistent units. Nastran's WTMASS is already
/// multiplied into every mass and density.
struct Model {
  std::string title;
  Mesh mesh;
  std::vector<Support> supports;
  std::vector<Fluid> fluids;
  StructureSettings structure;
  ModesSettings modes;
  ModesExtras extras;

  std::vector<RigidElement> rigid_elements;
  std::vector<AveragingElement> averaging_elements;
  std::vector<LinearConstraint> constraints;
  std::vector<LoadCase> load_cases;

  /// If set, a modal analysis goes on to the forced response: wetmodes/model/response.hpp.
  std::shared_ptr<const ResponseSettings> response;
  /// Lines that hold the structure: wetmodes/model/lines.hpp.
  std::shared_ptr<const LineSystem> mooring;

  /// The mode shapes that go into the results.
  ShapeChoice shapes;

  /// For the names of dry modes, the report's view, and the sign of the waterlines in results. Each
  /// fluid has its own frame, which a case sets to `upright_axes(up)`.
  UpAxis up = UpAxis::z;

  /// As the model's file gives them, for the tables and the report.
  std::map<Id, std::string> property_names;
  std::vector<NamedGroup> groups;

  ResultExports exports;
};

}  // namespace wetmodes
