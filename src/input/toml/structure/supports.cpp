#include <fmt/format.h>

#include <cmath>

#include "input/toml/entries.hpp"

namespace wetmodes {
namespace {

/// Of the model's diagonal. Eight-column fields round a coordinate by about this much.
constexpr double plane_tolerance = 1e-6;

/// With two or three coordinates given, the nodes that have them all.
std::vector<Index> select_by_plane(const TomlValue& value, const Mesh& mesh) {
  const auto plane = value.table({"x", "y", "z"});
  std::vector<std::pair<int, double>> levels;
  for (int axis = 0; axis < 3; ++axis) {
    if (const auto level = plane.find(axis_keys[axis])) {
      levels.emplace_back(axis, level->number());
    }
  }
  if (levels.empty()) {
    plane.fail("needs x, y or z, as in { y = 0.0 }");
  }

  const double tolerance = plane_tolerance * bounds(mesh).diagonal().norm();
  double nearest = HUGE_VAL;
  std::vector<Index> nodes;
  for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
    if (mesh.nodes[node].scalar) {
      continue;
    }
    double distance = 0;
    for (const auto& [axis, level] : levels) {
      distance = std::max(distance, std::abs(mesh.position(node)[axis] - level));
    }
    nearest = std::min(nearest, distance);
    if (distance <= tolerance) {
      nodes.push_back(node);
    }
  }

  if (nodes.empty()) {
    plane.fail(fmt::format("selects no node; the nearest is {:g} away", nearest));
  }
  return nodes;
}

}  // namespace

Components read_components(const TomlValue& value) {
  const auto fixed = value.is_text() ? parse_components(value.text()) : std::nullopt;
  if (!fixed) {
    value.fail_expecting("digits from 1 to 6 in quotes, such as \"123\"");
  }
  return *fixed;
}

void read_support_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                          CaseFile& file) {
  Model& model = file.draft.model;
  for (const auto& entry : entries) {
    const auto support = entry.table({"nodes", "plane", "fix"});
    const Components fixed = read_components(support.require("fix"));

    const auto listed = support.find("nodes");
    const auto plane = support.find("plane");
    if (listed.has_value() == plane.has_value()) {
      support.fail("needs either nodes or plane");
    }
    const auto nodes =
        listed ? selector.select_some(*listed, Items::nodes) : select_by_plane(*plane, model.mesh);

    for (const Index node : nodes) {
      model.supports.push_back({node, fixed});
      file.added_supports.push_back({node, fixed});
    }
  }
}

}  // namespace wetmodes
