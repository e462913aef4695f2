#include "output/hdf5/cells.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

enum CellCode { polyvertex = 1, polyline = 2, triangle = 4, quadrilateral = 5 };

/// By ShellShape. XDMF has no cubic quadrilateral that VTK reads, so that shows its corners.
constexpr std::array shell_codes{4, 5, 36, 37, 35, 5};
constexpr std::array shell_code_sizes{3, 4, 6, 8, 9, 4};

/// By SolidShape. Nodes in the middle of faces are left out, since few readers know those cells.
constexpr std::array solid_codes{6, 38, 7, 39, 39, 8, 40, 40, 9, 48, 48};
constexpr std::array solid_code_sizes{4, 10, 5, 13, 13, 6, 15, 15, 8, 20, 20};

void add_cell(Cells& cells, int code, std::span<const Index> nodes, Id element, Id property) {
  cells.topology.push_back(code);
  if (code == polyvertex || code == polyline) {
    cells.topology.push_back(std::ssize(nodes));
  }
  if (code == quadrilateral) {
    nodes = nodes.first(4);
  }
  cells.topology.insert(cells.topology.end(), nodes.begin(), nodes.end());
  cells.element_ids.push_back(element);
  cells.property_ids.push_back(property);
}

void add_element(Cells& cells, const Mesh& mesh, const Shell& shell) {
  add_cell(cells, shell_codes[static_cast<int>(shell.shape)], shell.nodes(), shell.id,
           mesh.shell_sections[shell.section].id);
}

void add_element(Cells& cells, const Mesh& mesh, const Beam& beam) {
  add_cell(cells, polyline, beam.nodes(), beam.id, mesh.beam_sections[beam.section].id);
}

void add_element(Cells& cells, const Mesh& mesh, const Rod& rod) {
  add_cell(cells, polyline, rod.nodes(), rod.id, mesh.rod_sections[rod.section].id);
}

/// XDMF has the nodes on the top's edges before those on the upright ones.
void add_element(Cells& cells, const Mesh& mesh, const Solid& solid) {
  const auto shape = static_cast<int>(solid.shape);
  std::vector<Index> nodes(solid.nodes().begin(), solid.nodes().begin() + solid_code_sizes[shape]);
  if (const std::ptrdiff_t base = corner_count(solid.shape) / 2; nodes.size() >= 15) {
    std::swap_ranges(nodes.end() - base, nodes.end(), nodes.end() - 2 * base);
  }
  add_cell(cells, solid_codes[shape], nodes, solid.id, mesh.solid_sections[solid.section].id);
}

/// A matrix between nodes has nothing to draw.
void add_element(Cells& /*cells*/, const Mesh& /*mesh*/, const Coupling& /*coupling*/) {}

template <class Element>
void add_element(Cells& cells, const Mesh& /*mesh*/, const Element& element) {
  add_cell(cells, element.nodes().size() == 1 ? polyvertex : polyline, element.nodes(), element.id,
           0);
}

}  // namespace

Cells cells_of(const Mesh& mesh) {
  Cells cells;
  for_each_element(mesh, [&](const auto& element) { add_element(cells, mesh, element); });
  return cells;
}

bool for_each_cell(std::span<const std::int64_t> topology, std::int64_t node_count,
                   const std::function<void(std::span<const std::int64_t>, int)>& visit) {
  const auto is_stray = [&](std::int64_t node) { return node < 0 || node >= node_count; };
  while (!topology.empty()) {
    const auto shape = std::ranges::find(shell_codes, topology[0]) - shell_codes.begin();
    const bool is_shell = shape < std::ssize(shell_codes);
    const auto solid = std::ranges::find(solid_codes, topology[0]) - solid_codes.begin();
    const bool is_solid = solid < std::ssize(solid_codes);
    const int head = is_shell || is_solid ? 1 : 2;
    const std::int64_t count = is_shell              ? shell_code_sizes[shape]
                               : is_solid            ? solid_code_sizes[solid]
                               : topology.size() > 1 ? topology[1]
                                                     : 0;
    if (count < 1 || count > std::ssize(topology) - head ||
        std::ranges::any_of(topology.subspan(head, count), is_stray)) {
      return false;
    }

    const int corners = !is_shell ? std::min<int>(count, 2) : count == 3 || count == 6 ? 3 : 4;
    if (!is_solid) {
      visit(topology.subspan(head, count), corners);
    }
    topology = topology.subspan(head + count);
  }
  return true;
}

std::vector<std::int64_t> separate_triangles(std::size_t count) {
  std::vector<std::int64_t> topology;
  for (std::int64_t first = 0; topology.size() < 4 * count; first += 3) {
    topology.insert(topology.end(), {triangle, first, first + 1, first + 2});
  }
  return topology;
}

}  // namespace wetmodes
