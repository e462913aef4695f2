// The node that a case means by a place.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "input/toml/entries.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Visits a node once for each element that has it.
template <class Visit>
void for_each_used_node(const Mesh& mesh, Visit visit) {
  for_each_element(mesh, [&](const auto& element) {
    for (const Index node : element.nodes()) {
      if (!mesh.nodes[node].scalar) {
        visit(node);
      }
    }
  });
}

/// How far the elements at a node extend from it; zero if none has it.
template <class Element>
double extent_from(const Mesh& mesh, const std::vector<Element>& elements, Index node) {
  double extent = 0;
  for (const Element& element : elements) {
    if (const auto nodes = element.nodes(); std::ranges::find(nodes, node) != nodes.end()) {
      for (const Index other : nodes) {
        extent = std::max(extent, (mesh.position(other) - mesh.position(node)).norm());
      }
    }
  }
  return extent;
}

/// A place within an element is no further than this from its nearest node. The middle of an
/// equilateral triangle lies 0.58 sides from each corner, and that of a tetrahedron 0.61.
double reach_of_node(const Mesh& mesh, Index node) {
  const double in_faces =
      std::max(extent_from(mesh, mesh.shells, node), extent_from(mesh, mesh.solids, node));
  const double in_lines =
      std::max(extent_from(mesh, mesh.beams, node), extent_from(mesh, mesh.rods, node));
  return 0.62 * (in_faces > 0 ? in_faces : in_lines);
}

void report_node_taken(const TomlValue& place, std::string_view key, const Mesh& mesh,
                       Index taken) {
  const Vec3 point = place.vector();
  const double size = bounds(mesh).diagonal().norm();
  const double distance = (mesh.position(taken) - point).norm();
  const std::string fact =
      fmt::format("{}: ({:g}, {:g}, {:g}) takes node {}, which is {:.3g} away", place.origin(),
                  point.x(), point.y(), point.z(), mesh.nodes[taken].id, distance);

  // Eight-column fields round a coordinate by about a millionth of the model.
  std::set<Id> tied;
  for_each_used_node(mesh, [&](Index node) {
    if ((mesh.position(node) - point).norm() <= distance + 1e-6 * size) {
      tied.insert(mesh.nodes[node].id);
    }
  });

  const bool is_far = distance > std::max(reach_of_node(mesh, taken), 1e-3 * size);
  if (is_far) {
    warn("{}, so the place lies off the structure; check it, or give {} in place of at", fact, key);
  }
  if (tied.size() > 1) {
    warn("{}, but nodes {} are equally near; choose one with {} in place of at", fact,
         list_ids(std::vector(tied.begin(), tied.end())), key);
  } else if (!is_far) {
    note("{}", fact);
  }
}

}  // namespace

std::vector<Index> read_nodes_or_place(const TomlTable& table, std::string_view key,
                                       const Selector& selector, const Mesh& mesh) {
  const auto listed = table.find(key);
  const auto place = table.find("at");
  if (listed.has_value() == place.has_value()) {
    table.fail(fmt::format("needs either {} or at", key));
  }
  if (listed) {
    auto nodes = selector.select_some(*listed, Items::nodes);
    for (const Index node : nodes) {
      if (mesh.nodes[node].scalar) {
        listed->fail(fmt::format("names the scalar point {}, which has no directions; leave it out",
                                 mesh.nodes[node].id));
      }
    }
    return nodes;
  }

  const auto nearest = nearest_node(mesh, place->vector());
  if (!nearest) {
    place->fail("lies far from the nearest node; check it and its units");
  }
  report_node_taken(*place, key, mesh, *nearest);
  return {*nearest};
}

std::optional<Index> nearest_node(const Mesh& mesh, const Vec3& point) {
  std::pair<double, Index> nearest(HUGE_VAL, 0);
  for_each_used_node(mesh, [&](Index node) {
    nearest = std::min(nearest, {(mesh.position(node) - point).norm(), node});
  });

  // Scalar points alone have empty bounds, whose diagonal is infinite.
  if (std::isinf(nearest.first) || nearest.first > 0.05 * bounds(mesh).diagonal().norm()) {
    return std::nullopt;
  }
  return nearest.second;
}

}  // namespace wetmodes
