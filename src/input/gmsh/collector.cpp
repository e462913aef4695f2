#include "input/gmsh/collector.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "input/limits.hpp"

namespace wetmodes::gmsh {
namespace {

/// Leaves room for the ids of the parts of a curved line.
constexpr Id largest_id = 999'999'999'999'999;

Element surface_of(ShellShape shape) {
  return {.dimension = 2, .node_count = node_count(shape), .shape = shape};
}

Element blank_element(Id id, Id type, const Scanner& scanner) {
  static const std::map<Id, Element> types{
      {15, {.dimension = 0, .node_count = 1}}, {1, {.dimension = 1, .node_count = 2}},
      {8, {.dimension = 1, .node_count = 3}},  {26, {.dimension = 1, .node_count = 4}},
      {2, surface_of(ShellShape::tri3)},       {9, surface_of(ShellShape::tri6)},
      {3, surface_of(ShellShape::quad4)},      {16, surface_of(ShellShape::quad8)},
      {10, surface_of(ShellShape::quad9)},     {36, surface_of(ShellShape::quad16)}};
  if (const auto found = types.find(type); found != types.end()) {
    return found->second;
  }

  constexpr std::array volume_types{4, 5, 6, 7, 11, 12, 13, 14, 17, 18, 19, 29, 30, 31, 92, 93};
  if (std::ranges::count(volume_types, type) > 0) {
    scanner.fail(fmt::format(
        "element {} is a volume element, which is not supported; mesh only the surfaces (gmsh -2)",
        id));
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
  for (Index& node : element.nodes()) {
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
  } else {
    const int corners = corner_count(element.shape);
    reverse(1, corners);
    reverse(corners, 2 * corners);
  }
}

}  // namespace wetmodes::gmsh
