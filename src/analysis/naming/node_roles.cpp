#include "analysis/naming/node_roles.hpp"

#include <algorithm>

#include "structure/elements/solid/solid_field.hpp"

namespace wetmodes {

std::vector<NodeRole> node_roles(const Mesh& mesh) {
  std::vector<NodeRole> roles(mesh.nodes.size());
  std::vector<double> largest_mass(mesh.nodes.size(), -1);
  double total = 0;
  const auto add = [&](std::span<const Index> nodes, const Mat3& firmness, double mass, Id id) {
    const auto count = static_cast<double>(nodes.size());
    total += firmness.trace();
    for (const Index node : nodes) {
      roles[node].firmness += firmness / count;
      if (mass / count > (1 + 1e-6) * largest_mass[node]) {
        largest_mass[node] = mass / count;
        roles[node].property = id;
      }
    }
  };

  for (const Shell& shell : mesh.shells) {
    if (mesh.is_solid_face(shell)) {
      continue;
    }
    const auto corner = [&](int slot) {
      return mesh.position(shell.nodes()[slot % corner_count(shell.shape)]);
    };
    const Vec3 area = (corner(2) - corner(0)).cross(corner(3) - corner(1)) / 2;
    const ShellSection& section = mesh.shell_sections[shell.section];
    const Mat3 in_plane = Mat3::Identity() - area.normalized() * area.normalized().transpose();
    add(shell.nodes(), section.membrane.diagonal().maxCoeff() * area.norm() * in_plane,
        (section.mass + section.non_structural_mass) * area.norm(), section.id);
  }

  for (const Solid& solid : mesh.solids) {
    const SolidSection& section = mesh.solid_sections[solid.section];
    double volume = 0;
    for (const auto& [place, weight] : volume_rule(solid.shape, false)) {
      volume += weight * std::abs(solid_tangents(mesh, solid, place).determinant());
    }
    add(solid.nodes(), section.moduli.diagonal().maxCoeff() * volume * Mat3::Identity(),
        section.density * volume, section.id);
  }

  const auto add_line = [&](const auto& line, const auto& section) {
    const Vec3 span = mesh.position(line.ends[1]) - mesh.position(line.ends[0]);
    add(line.nodes(), section.material.young * section.area * span * span.normalized().transpose(),
        (section.material.density * section.area + section.non_structural_mass) * span.norm(),
        section.id);
  };
  for (const Beam& beam : mesh.beams) {
    add_line(beam, mesh.beam_sections[beam.section]);
  }
  for (const Rod& rod : mesh.rods) {
    add_line(rod, mesh.rod_sections[rod.section]);
  }

  // Where nothing else counts, as across a flat plate or among springs, every node does a little.
  const double floor = total > 0 ? 1e-9 * total / static_cast<double>(roles.size()) : 1;
  for (NodeRole& role : roles) {
    role.firmness += std::max(1e-6 * role.firmness.trace(), floor) * Mat3::Identity();
  }
  return roles;
}

}  // namespace wetmodes
