#include "output/hdf5/field_file.hpp"

#include <numeric>

#include "output/hdf5/cells.hpp"
#include "wetmodes/core/runtime.hpp"
#include "wetmodes/output/results.hpp"

namespace wetmodes {
namespace {

constexpr const char* fields_name = "results.h5";

void append_point(std::vector<double>& coordinates, const Vec3& point) {
  coordinates.insert(coordinates.end(), point.begin(), point.end());
}

}  // namespace

FieldFile::FieldFile(const ResultFolder& folder, const Model& model, const std::string& analysis)
    : folder_(folder), file_(folder.draft(fields_name), folder.comm()) {
  file_.set_attribute("format", results_format);
  file_.set_attribute("program", "wetmodes " + version());
  file_.set_attribute("analysis", analysis);
  file_.set_attribute("title", model.title);
  add_grid("structure", "/mesh", model.mesh);
}

void FieldFile::add_grid(const std::string& name, const std::string& group, const Mesh& mesh) {
  std::vector<Id> node_ids;
  std::vector<double> positions;
  Cells cells;
  folder_.comm().on_root([&] {
    for (const auto& node : mesh.nodes) {
      node_ids.push_back(node.id);
      append_point(positions, node.position);
    }
    cells = cells_of(mesh);
  });
  file_.write(group + "/node_id", node_ids);
  file_.write(group + "/position", positions, 3);
  file_.write(group + "/topology", cells.topology);
  file_.write(group + "/element_id", cells.element_ids);
  file_.write(group + "/property_id", cells.property_ids);

  grids_.push_back({name,
                    group,
                    node_ids.size(),
                    cells.element_ids.size(),
                    cells.topology.size(),
                    {{"node id", group + "/node_id", XdmfField::node_id},
                     {"element id", group + "/element_id", XdmfField::cell_id},
                     {"property id", group + "/property_id", XdmfField::cell_id}}});
}

void FieldFile::add_node_values(const std::string& path, const std::string& label,
                                const Vector& values) {
  file_.write_vector(path, values);
  grids_.back().fields.push_back({label, path, XdmfField::node_scalar});
}

void FieldFile::add_translation(const std::string& group, const std::string& label,
                                const Vector& motion) {
  file_.write(group + "/translation", std::span(motion.data(), motion.size()), 3);
  grids_.front().fields.push_back({label, group + "/translation", XdmfField::node_vector});
}

void FieldFile::add_frame(const std::string& group, double time, const Vector& motion) {
  add_translation(group, "displacement", motion);
  XdmfGrid& grid = grids_.front();
  grid.frames.emplace_back(time, grid.fields.back());
  grid.fields.pop_back();
}

void FieldFile::add_motion(const std::string& group, const std::string& label,
                           const MatrixView& motion) {
  const Eigen::Map<const Matrix> by_node(motion.data(), dofs_per_node,
                                         motion.size() / dofs_per_node);
  for (const auto& [name, first] : {std::pair("/translation", 0), std::pair("/rotation", 3)}) {
    const Matrix part = by_node.middleRows(first, 3);
    file_.write(group + name, std::span(part.data(), part.size()), 3);
  }
  grids_.front().fields.push_back({label, group + "/translation", XdmfField::node_vector});
}

void FieldFile::add_cell_values(const std::string& path, const std::string& label, Vector values) {
  values.conservativeResizeLike(Vector::Zero(static_cast<Eigen::Index>(grids_.front().cells)));
  file_.write_vector(path, values);
  grids_.front().fields.push_back({label, path, XdmfField::cell_scalar});
}

void FieldFile::write_panels(const std::vector<FluidFacts>& fluids) {
  if (fluids.empty()) {
    return;
  }
  std::vector<double> positions;
  std::vector<Id> elements;
  std::vector<std::int64_t> fluid_numbers;
  std::vector<std::int64_t> sides;
  std::vector<std::int64_t> topology;
  folder_.comm().on_root([&] {
    for (std::size_t index = 0; index < fluids.size(); ++index) {
      const FluidFacts& fluid = fluids[index];
      for (const Vec3& corner : fluid.panel_corners) {
        append_point(positions, corner);
      }
      elements.insert(elements.end(), fluid.panel_elements.begin(), fluid.panel_elements.end());
      for (const WetSide side : fluid.panel_sides) {
        sides.push_back(side == WetSide::front ? 1 : -1);
      }
      fluid_numbers.resize(elements.size(), static_cast<std::int64_t>(index) + 1);
    }
    topology = separate_triangles(elements.size());
  });
  file_.write("/panels/position", positions, 3);
  file_.write("/panels/topology", topology);
  file_.write("/panels/element_id", elements);
  file_.write("/panels/fluid", fluid_numbers);
  file_.write("/panels/side", sides);

  grids_.push_back({"panels",
                    "/panels",
                    positions.size() / 3,
                    elements.size(),
                    topology.size(),
                    {{"element id", "/panels/element_id", XdmfField::cell_id},
                     {"fluid", "/panels/fluid", XdmfField::cell_id},
                     {"wet side", "/panels/side", XdmfField::cell_id}}});
}

void FieldFile::add_panel_values(const std::string& path, const std::string& label,
                                 const Vector& values) {
  file_.write_vector(path, values);
  grids_.back().fields.push_back({label, path, XdmfField::cell_scalar});
}

void FieldFile::finish() {
  file_.close();
  folder_.write_text("results.xdmf", xdmf_text(fields_name, grids_));
}

}  // namespace wetmodes
