#pragma once

#include <string>
#include <vector>

namespace wetmodes {

struct XdmfField {
  enum Kind { node_id, node_scalar, node_vector, cell_id, cell_scalar };

  std::string label;
  std::string dataset;
  Kind kind;
};

struct XdmfGrid {
  std::string name;
  std::string group;  ///< holds the datasets "position" and "topology"
  std::size_t points = 0;
  std::size_t cells = 0;
  std::size_t topology_length = 0;
  std::vector<XdmfField> fields;
  /// If there are any, the grid is shown at each of these times with that field.
  std::vector<std::pair<double, XdmfField>> frames;
};

/// The XDMF file that tells ParaView where the grids lie in an HDF5 file beside it. Names and
/// labels are ours, never the user's, and need no escaping.
std::string xdmf_text(const std::string& hdf5_name, const std::vector<XdmfGrid>& grids);

}  // namespace wetmodes
