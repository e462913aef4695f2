#pragma once

#include "output/hdf5/hdf5_file.hpp"
#include "output/hdf5/xdmf.hpp"
#include "wetmodes/analysis/modes.hpp"
#include "wetmodes/output/result_folder.hpp"

namespace wetmodes {

/// results.h5 with what every analysis of a structure stores, and the results.xdmf that shows it.
/// All calls are collective; the model counts on the first rank only.
class FieldFile {
 public:
  FieldFile(const ResultFolder& folder, const Model& model, const std::string& analysis);

  Hdf5Writer& hdf5() { return file_; }

  /// `group`/translation and `group`/rotation from six rows for each of this rank's nodes. The
  /// viewer shows the translations under `label`.
  void add_motion(const std::string& group, const std::string& label, const MatrixView& motion);

  /// Three values for each node from the first rank, and no rotations.
  void add_translation(const std::string& group, const std::string& label, const Vector& motion);

  /// The same as one moment of the first grid's motion in time.
  void add_frame(const std::string& group, double time, const Vector& motion);

  /// Another mesh, from the first rank.
  void add_grid(const std::string& name, const std::string& group, const Mesh& mesh);

  /// The first rank's values on the nodes of the latest grid.
  void add_node_values(const std::string& path, const std::string& label, const Vector& values);

  /// The first rank's values on the first cells. The others get zero.
  void add_cell_values(const std::string& path, const std::string& label, Vector values);

  /// The panels of all fluids, one fluid after the other.
  template <class Facts>
  void add_panels(const std::vector<Facts>& fluids) {
    write_panels({fluids.begin(), fluids.end()});
  }

  /// The panels, and each fluid's added mass.
  template <class Result>
  void add_fluids(const std::vector<Result>& fluids) {
    add_panels(fluids);
    for (std::size_t index = 0; index < fluids.size(); ++index) {
      file_.write_matrix(fmt::format("/fluids/{}/added_mass", index + 1), fluids[index].added_mass);
    }
  }

  void add_panel_values(const std::string& path, const std::string& label, const Vector& values);

  void finish();

 private:
  void write_panels(const std::vector<FluidFacts>& fluids);

  const ResultFolder& folder_;
  Hdf5Writer file_;
  std::vector<XdmfGrid> grids_;
};

}  // namespace wetmodes
