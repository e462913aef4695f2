#include "output/files/modes_file.hpp"

#include "core/messages.hpp"
#include "output/export/exports.hpp"
#include "output/files/csv.hpp"
#include "output/files/line_files.hpp"
#include "output/files/matrix_market.hpp"
#include "output/files/plate_field_files.hpp"
#include "output/files/response_files.hpp"
#include "output/summary/names.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {
namespace {

std::string mode_group(const std::string& kind, Eigen::Index mode) {
  return fmt::format("/{}/modes/{}", kind, mode + 1);
}

std::string mode_label(const std::string& kind, Eigen::Index mode) {
  return fmt::format("{} {:03}", kind, mode + 1);
}

/// One column of every fluid's values, end to end.
Vector over_all_panels(const std::vector<FluidResult>& fluids, Matrix FluidResult::* values,
                       Eigen::Index column) {
  Vector all;
  for (const auto& fluid : fluids) {
    const auto count = (fluid.*values).rows();
    all.conservativeResize(all.size() + count);
    all.tail(count) = (fluid.*values).col(column);
  }
  return all;
}

Vec3 errors_of(const ModeSet& modes, Index mode) {
  return mode < modes.error_estimate.size()
             ? Vec3(modes.error_estimate[mode], modes.mesh_error[mode], modes.panel_error[mode])
             : Vec3::Constant(NAN);
}

std::string name_field(const std::vector<std::string>& names, Index mode) {
  const std::string name = name_at(names, mode);
  return name.empty() ? "" : csv_label(name);
}

std::string modes_csv(const ModesResult& result) {
  std::string csv =
      "kind,mode,frequency_hz,name,confidence,coupled_with,property,node,fluid_share,mass_x,mass_y,"
      "mass_z,inertia_x,inertia_y,inertia_z,error_estimate,mesh_error,panel_error,property_name,"
      "group_name\n";
  const auto add_rows = [&](const char* kind, const ModeSet& modes) {
    for (Index mode = 0; mode < std::ssize(modes.traits); ++mode) {
      const ModeTraits& traits = modes.traits[mode];
      csv += fmt::format(
          "{},{},{},{},{:.3f},{},{},{},{:.4f}{}{},{},{}\n", kind, mode + 1,
          csv_figure(modes.frequency_hz[mode]), traits.name, traits.confidence, traits.coupled_with,
          traits.region.property, traits.region.node, traits.fluid_share,
          csv_figures(traits.effective_mass), csv_figures(errors_of(modes, mode)),
          name_field(modes.property_names, mode), name_field(modes.group_names, mode));
    }
  };
  add_rows("dry", result.dry);
  if (result.wet) {
    add_rows("wet", *result.wet);
  }
  return csv;
}

}  // namespace

FieldFile& ModesFile::file() {
  if (!file_) {
    file_.emplace(folder_, model_, model_.response ? "response" : "modes");
  }
  return *file_;
}

void ModesFile::add_shape(const std::string& kind, Index mode, const Vector& shape) {
  file().add_motion(mode_group(kind, mode), mode_label(kind, mode), shape);
  (kind == "dry" ? dry_shapes_ : wet_shapes_).push_back(mode);
}

void ModesFile::add_modes(const std::string& kind, const ModeSet& modes) {
  file().hdf5().write_vector("/" + kind + "/frequency_hz", modes.frequency_hz);
  file().hdf5().write_vector("/" + kind + "/residual", modes.residual);
  if (modes.error_estimate.size() > 0) {
    file().hdf5().write_vector("/" + kind + "/error_estimate", modes.error_estimate);
  }
  if (folder_.comm().any(modes.where_to_refine.size() > 0)) {
    file().add_node_values("/" + kind + "/refine", "refine " + kind, modes.where_to_refine);
  }
  const auto choice =
      *ShapeChoice::parse(from_root(folder_.comm(), [&] { return model_.shapes.text(); }));
  for (Index mode = 0; mode < modes.shapes.cols(); ++mode) {
    if (choice.includes(mode + 1, mode < std::ssize(modes.traits) ? modes.traits[mode].name : "")) {
      add_shape(kind, mode, modes.shapes.col(mode));
    }
  }
}

void ModesFile::add_fluids(const ModesResult& result) {
  Hdf5Writer& hdf5 = file().hdf5();
  file().add_fluids(result.fluids);
  for (const Index mode : wet_shapes_) {
    file().add_panel_values(mode_group("wet", mode) + "/pressure",
                            "pressure " + mode_label("wet", mode),
                            over_all_panels(result.fluids, &FluidResult::wet_pressures, mode));
  }
  for (const Index mode : dry_shapes_) {
    hdf5.write_vector(mode_group("dry", mode) + "/panel_displacement",
                      over_all_panels(result.fluids, &FluidResult::dry_displacements, mode));
  }

  hdf5.write_matrix("/dry/added_mass", result.dry_added_mass);
  for (const auto& other : result.comparisons) {
    hdf5.write_vector("/comparisons/" + other.name + "/frequency_hz", other.frequency_hz);
    hdf5.write_vector("/comparisons/" + other.name + "/paired_hz", other.paired_hz);
  }
}

void ModesFile::finish(const ModesResult& result) {
  const Phase phase("write");
  add_modes("dry", result.dry);
  if (result.wet) {
    add_modes("wet", *result.wet);
    add_fluids(result);
  }
  write_plate_fields(folder_, file(), result.plate_fields);
  if (result.response) {
    write_response(folder_, file().hdf5(), *result.response);
  }
  write_moorings(folder_, file(), result.mooring);
  file().finish();
  write_exports(folder_, model_, result);
  folder_.write_text("modes.csv", modes_csv(result));
  if (result.matrices) {
    write_matrix_market(folder_, *result.matrices);
  }
}

void write_fields(const ResultFolder& folder, const Model& model, const ModesResult& result) {
  ModesFile(folder, model).finish(result);
}

}  // namespace wetmodes
