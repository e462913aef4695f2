#include "input/gmsh/collector.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "input/limits.hpp"
#include "model/shapes/solid_shape.hpp"

namespace wetmodes::gmsh {
namespace {

/// Leaves room for the ids of the parts of a curved line.
constexpr Id largest_id = 999'999'999'999'999;

Element surface_of(ShellShape shape) {
  return {.dimension = 2, .node_count = node_count(shape), .shape = shape};
}

Element volume_of(SolidShape shape) {
  return {.dimension = 3, .node_count = node_count(shape), .solid_shape = shape};
}

/// Our slot of each of Gmsh's nodes. It sorts the edges, and then the faces, by their corners,
/// except in a tetrahedron.
std::vector<int> slots_in_gmsh_order(const Element& element) {
  std::vector<int> slots(element.node_count);
  std::iota(slots.begin(), slots.end(), 0);
  if (element.dimension == 3 && element.solid_shape == SolidShape::tet10) {
    std::swap(slots[8], slots[9]);
  } else if (element.dimension == 3) {
    const auto& corners = layout_of(element.solid_shape).node_corners;
    std::ranges::sort(slots, {},
                      [&](int slot) { return std::pair(corners[slot].size(), corners[slot]); });
  }
  return slots;
}

Element blank_element(Id id, Id type, const Scanner& scanner) {
  static const std::map<Id, Element> types{
      {15, {.dimension = 0, .node_count = 1}}, {1, {.dimension = 1, .node_count = 2}},
      {8, {.dimension = 1, .node_count = 3}},  {26, {.dimension = 1, .node_count = 4}},
      {2, surface_of(ShellShape::tri3)},       {9, surface_of(ShellShape::tri6)},
      {3, surface_of(ShellShape::quad4)},      {16, surface_of(ShellShape::quad8)},
      {10, surface_of(ShellShape::quad9)},     {36, surface_of(ShellShape::quad16)},
      {4, volume_of(SolidShape::tet4)},        {11, volume_of(SolidShape::tet10)},
      {7, volume_of(SolidShape::pyramid5)},    {19, volume_of(SolidShape::pyramid13)},
      {14, volume_of(SolidShape::pyramid14)},  {6, volume_of(SolidShape::wedge6)},
      {18, volume_of(SolidShape::wedge15)},    {13, volume_of(SolidShape::wedge18)},
      {5, volume_of(SolidShape::hex8)},        {17, volume_of(SolidShape::hex20)},
      {12, volume_of(SolidShape::hex27)}};
  if (const auto found = types.find(type); found != types.end()) {
    return found->second;
  }

  scanner.fail(
      fmt::format("element {} has Gmsh's type {}, which is not supported; mesh to first or second "
                  "order, or to third with complete quadrangles only",
                  id, type));
}

}  // namespace

void Collector::add_id(IdTable& ids, Id id, std::string_view kind) const {
  if (id < 0 || id > largest_id) {
    scanner_.fail_damaged(fmt::format("{} {} has an id outside 0 to {}", kind, id, largest_id));
  }
  if (!ids.add(id)) {
    scanner_.fail_damaged(fmt::format("{} {} is given twice", kind, id));
  }
}

void Collector::read_node(Id id) {
  Node node{.id = id};
  for (double& coordinate : node.position) {
    coordinate = scanner_.real();
  }
  if (!node.position.allFinite()) {
    scanner_.fail_damaged(fmt::format("node {} has a coordinate that is not finite", id));
  }
  if (node.position.cwiseAbs().maxCoeff() > largest_real) {
    scanner_.fail_damaged(fmt::format("node {} has a coordinate beyond ±{:g}", id, largest_real));
  }
  add_id(node_ids_, id, "node");
  file_.nodes.push_back(node);
}

Element Collector::read_element(Id id, Id type) {
  Element element = blank_element(id, type, scanner_);
  element.id = id;
  for (const int slot : slots_in_gmsh_order(element)) {
    Index& node = element.node_slots[slot];
    const Id node_id = scanner_.size();
    node = node_ids_.find(node_id);
    if (node == no_index) {
      scanner_.fail_damaged(fmt::format("element {} names node {}, which is missing", id, node_id));
    }
  }
  return element;
}

Index Collector::add(const Element& element) {
  add_id(element_ids_, element.id, "element");
  file_.elements.push_back(element);
  return static_cast<Index>(file_.elements.size() - 1);
}

PhysicalGroup& Collector::group(Id dimension, Id number) {
  if (dimension < 0 || dimension > 3) {
    scanner_.fail_damaged(fmt::format("group {} has the dimension {}", number, dimension));
  }
  const auto [entry, is_new] = groups_.try_emplace({dimension, number}, file_.groups.size());
  if (is_new) {
    file_.groups.push_back({static_cast<int>(dimension), number});
  }
  return file_.groups[entry->second];
}

void turn_over(Element& element) {
  const auto reverse = [&](int first, int end) {
    end = std::min(end, element.node_count);
    std::ranges::reverse(element.nodes().first(end).subspan(std::min(first, end)));
  };

  if (element.dimension < 2) {
    reverse(0, 2);
    reverse(2, 4);
  } else if (element.shape == ShellShape::quad16) {
    reverse(1, 4);
    reverse(4, 12);
    reverse(13, 16);
  } else if (element.dimension == 2) {
    const int corners = corner_count(element.shape);
    reverse(1, corners);
    reverse(corners, 2 * corners);
  }
}

}  // namespace wetmodes::gmsh
