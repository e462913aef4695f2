#pragma once

/// \file
/// Reading a model from its files. Values are in the model's units, and the options in those of the
/// command line. A Case owns its model.

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/lines.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// Settings from the command line, which win over the files'.
struct Overrides {
  std::optional<int> modes;
  std::optional<double> waterline;
  std::optional<double> fluid_density;
  std::optional<FluidMethod> fluid_method;  ///< for open water
  /// Each switches on the extra of that name.
  bool compare_methods = false;
  bool lewis = false;
  bool export_matrices = false;

  /// The loading condition to apply, by name; without one, the case as it stands.
  std::optional<std::string> condition;
  /// Which of the case's own meshes of a convergence study to read, from 1.
  std::optional<int> mesh;

  std::optional<LineMethod> line_method;

  /// Every mode up to this frequency, or at most `modes` of them.
  std::optional<double> up_to_hz;
  std::optional<ShapeChoice> shapes;

  /// `waterline` is then a coordinate along that axis, whatever its sign.
  std::optional<UpAxis> up;
  /// In place of `waterline`: the sea's is where the model floats.
  bool floats = false;
  /// For every fluid, as the members of Fluid with these names.
  std::optional<double> close_openings;
  std::optional<int> panel_halvings;
  bool no_error_estimates = false;
  std::optional<ResultExports> exports;
};

/// What the model is read for. Entries that only another analysis needs are skipped. A check reads
/// the load cases of a deck that has some, and the rest as for modes.
enum class Purpose { modes, statics, check, added_mass, response, mooring, transient };

struct TransientSettings;

struct Case {
  Model model;
  /// A TOML case with every setting spelled out, that gives this model again from any folder.
  std::string resolved;
  /// Changes whenever a file that was read, or a setting, changes; not when the files move.
  std::string fingerprint;

  std::vector<std::string> conditions;  ///< the names of all the case's loading conditions
  int mesh_count = 0;                   ///< of the case's own meshes of a convergence study

  /// As `fingerprint`, but of no more than the modes depend on.
  std::string modes_fingerprint;
  /// Of wetmodes/model/transient.hpp, for that purpose.
  std::shared_ptr<const TransientSettings> transient;
};

/// Reads a TOML case (by its ending), a Nastran deck, a MoorDyn file, or for added mass a bare
/// surface. A case of lines alone has a model without nodes. Throws InputError. Not collective:
/// call it on the first rank, inside Comm::on_root.
Case read_case(const std::filesystem::path& path, const Overrides& overrides = {},
               Purpose purpose = Purpose::modes);

}  // namespace wetmodes
