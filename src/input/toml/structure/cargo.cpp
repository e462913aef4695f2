#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "input/toml/entries.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

/// From nodes to their parts of a cargo, in any unit.
using CargoShares = std::map<Index, double>;

/// The integrals of the shape functions, which keep the centre of area. With six or eight nodes
/// they are not positive at the corners, so those of their squares stand in for them.
Vector area_by_node(const Mesh& mesh, const Shell& shell) {
  constexpr double abscissa = 0.7745966692414834;
  constexpr std::array<std::pair<double, double>, 3> gauss{
      {{-abscissa, 5.0 / 9}, {0, 8.0 / 9}, {abscissa, 5.0 / 9}}};
  const bool triangle = corner_count(shell.shape) == 3;
  const bool squared = shell.shape == ShellShape::tri6 || shell.shape == ShellShape::quad8;

  Vector shares = Vector::Zero(node_count(shell.shape));
  double area = 0;
  for (const auto& [u, u_weight] : gauss) {
    for (const auto& [v, v_weight] : gauss) {
      // A triangle is a square with one side collapsed.
      const Vec2 place = triangle ? Vec2((1 + u) / 2, (1 - u) * (1 + v) / 4) : Vec2(u, v);
      const auto tangents = shell_tangents(mesh, shell, place);
      const double piece = u_weight * v_weight * (triangle ? (1 - u) / 8 : 1) *
                           tangents.col(0).cross(tangents.col(1)).norm();

      const Vector values = shape_values(shell.shape, place);
      shares += piece * (squared ? Vector(values.cwiseAbs2()) : values);
      area += piece;
    }
  }
  return area > 0 ? Vector(area / shares.sum() * shares) : shares;
}

std::vector<Index> shells_with_properties(const TomlValue& list, const Mesh& mesh) {
  std::vector<Index> shells;
  for (const auto& item : list.one_or_list()) {
    const Id id = item.integer();
    const std::size_t before = shells.size();
    for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
      const Index section = mesh.shells[shell].section;
      if (section < std::ssize(mesh.shell_sections) && mesh.shell_sections[section].id == id) {
        shells.push_back(shell);
      }
    }
    if (shells.size() == before) {
      item.fail(fmt::format("names property {}, which no shell has", id));
    }
  }

  std::ranges::sort(shells);
  shells.erase(std::unique(shells.begin(), shells.end()), shells.end());
  return shells;
}

CargoShares read_cargo_shares(const TomlTable& table, const Selector& selector, const Mesh& mesh) {
  const auto nodes = table.find("nodes");
  const auto shells = table.find("shells");
  const auto properties = table.find("properties");
  if (std::ranges::count(std::array{nodes.has_value(), shells.has_value(), properties.has_value()},
                         true) != 1) {
    table.fail("needs exactly one of nodes, shells and properties");
  }

  CargoShares shares;
  if (nodes) {
    for (const Index node : selector.select_some(*nodes, Items::nodes)) {
      if (mesh.nodes[node].scalar) {
        nodes->fail(fmt::format("names the scalar point {}, which has no place; leave it out",
                                mesh.nodes[node].id));
      }
      shares[node] = 1;
    }
    return shares;
  }

  for (const Index index : shells ? selector.select_some(*shells, Items::shells)
                                  : shells_with_properties(*properties, mesh)) {
    const Shell& shell = mesh.shells[index];
    const Vector areas = area_by_node(mesh, shell);
    for (int node = 0; node < areas.size(); ++node) {
      shares[shell.nodes()[node]] += areas[node];
    }
  }
  return shares;
}

}  // namespace

void read_cargo_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                        Draft& draft) {
  auto& masses = draft.model.mesh.masses;
  Id id = masses.empty() ? 0 : std::ranges::max_element(masses, {}, &PointMass::id)->id;

  for (const auto& entry : entries) {
    const auto table = entry.table({"mass", "nodes", "shells", "properties"});
    const double mass = draft.mass_scale * table.require("mass").not_negative();
    const CargoShares shares = read_cargo_shares(table, selector, draft.model.mesh);

    double total = 0;
    for (const auto& [node, share] : shares) {
      total += share;
    }
    if (total <= 0) {
      table.fail("has no area to lie on; list some shells");
    }
    for (const auto& [node, share] : shares) {
      masses.push_back(PointMass::body(++id, node, mass * share / total));
    }
  }
}

}  // namespace wetmodes
