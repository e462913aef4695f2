#include "output/hdf5/xdmf.hpp"

#include <fmt/format.h>

namespace wetmodes {
namespace {

std::string data_item(const std::string& source, std::size_t rows, bool vector, bool integer) {
  return fmt::format(
      R"(<DataItem Dimensions="{}{}" NumberType="{}" Precision="8" Format="HDF">{}</DataItem>)",
      rows, vector ? " 3" : "", integer ? "Int" : "Float", source);
}

std::string attribute(const std::string& file, const XdmfGrid& grid, const XdmfField& field) {
  const bool vector = field.kind == XdmfField::node_vector;
  const bool on_nodes =
      vector || field.kind == XdmfField::node_id || field.kind == XdmfField::node_scalar;
  const bool integer = field.kind == XdmfField::node_id || field.kind == XdmfField::cell_id;
  return fmt::format(
      "      <Attribute Name=\"{}\" AttributeType=\"{}\" Center=\"{}\">{}</Attribute>\n",
      field.label, vector ? "Vector" : "Scalar", on_nodes ? "Node" : "Cell",
      data_item(file + field.dataset, on_nodes ? grid.points : grid.cells, vector, integer));
}

std::string uniform_grid(const std::string& file, const XdmfGrid& grid, const std::string& more) {
  std::string text = fmt::format("    <Grid Name=\"{}\" GridType=\"Uniform\">\n", grid.name);
  text += fmt::format(
      "      <Topology TopologyType=\"Mixed\" NumberOfElements=\"{}\">{}</Topology>\n", grid.cells,
      data_item(file + grid.group + "/topology", grid.topology_length, false, true));
  text += fmt::format("      <Geometry GeometryType=\"XYZ\">{}</Geometry>\n",
                      data_item(file + grid.group + "/position", grid.points, true, false));
  for (const auto& field : grid.fields) {
    text += attribute(file, grid, field);
  }
  return text + more + "    </Grid>\n";
}

}  // namespace

std::string xdmf_text(const std::string& hdf5_name, const std::vector<XdmfGrid>& grids) {
  const std::string file = hdf5_name + ":";
  std::string text = "<?xml version=\"1.0\"?>\n<Xdmf Version=\"3.0\">\n  <Domain>\n";
  for (const auto& grid : grids) {
    if (grid.frames.empty()) {
      text += uniform_grid(file, grid, "");
      continue;
    }
    text += "    <Grid Name=\"motion\" GridType=\"Collection\" CollectionType=\"Temporal\">\n";
    for (const auto& [time, field] : grid.frames) {
      text += uniform_grid(
          file, grid,
          fmt::format("      <Time Value=\"{}\"/>\n", time) + attribute(file, grid, field));
    }
    text += "    </Grid>\n";
  }
  return text + "  </Domain>\n</Xdmf>\n";
}

}  // namespace wetmodes
