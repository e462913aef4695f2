#include "structure/elements/shell/shell_joints.hpp"

#include <map>
#include <numbers>
#include <numeric>
#include <set>

#include "core/disjoint_sets.hpp"
#include "structure/constraints/dof_map.hpp"
#include "structure/elements/shell/shell_section.hpp"

namespace wetmodes {
namespace {

Vec3 on_side_of(const Vec3& normal, const Vec3& other) {
  return normal.dot(other) < 0 ? -normal : normal;
}

/// Replaces each group of normals that lie close together by its mean, whichever way they point.
void average_groups(std::span<Vec3> normals, double angle) {
  const double near = std::cos(angle);
  const auto share = [&](const std::vector<Index>& group) {
    Vec3 mean = Vec3::Zero();
    for (const Index each : group) {
      mean += on_side_of(normals[each], normals[group.front()]);
    }
    mean.normalize();
    const bool is_smooth = std::ranges::all_of(
        group, [&](Index each) { return std::abs(normals[each].dot(mean)) >= near; });
    for (std::size_t item = 0; is_smooth && item < group.size(); ++item) {
      normals[group[item]] = on_side_of(mean, normals[group[item]]);
    }
  };

  DisjointSets groups(normals.size());
  const double linked = std::cos(2 * angle);
  for (Index one = 0; one < std::ssize(normals); ++one) {
    for (Index other = 0; other < one; ++other) {
      if (std::abs(normals[one].dot(normals[other])) >= linked) {
        groups.join(one, other);
      }
    }
  }
  std::ranges::for_each(groups.groups(), share);
}

void add_mirror_images(const Node& node, Components held, std::vector<Vec3>& normals) {
  for (int axis = 0; axis < 3; ++axis) {
    const Vec3 across = node.axes.col(axis);
    for (std::size_t item = holds_mirror(held, axis) ? normals.size() : 0; item > 0; --item) {
      normals.emplace_back(normals[item - 1] - 2 * across.dot(normals[item - 1]) * across);
    }
  }
}

/// By node, the directions of the beams that bend both ways and run from it along a shell's side.
std::multimap<Index, Vec3> stiffener_directions(const Mesh& mesh) {
  std::set<std::pair<Index, Index>> spans;
  for (const Beam& beam : mesh.beams) {
    const BeamSection& section = mesh.beam_sections[beam.section];
    if (section.i1 > 0 && section.i2 > 0 && beam.released[0].none() && beam.released[1].none()) {
      spans.insert(std::minmax(beam.ends[0], beam.ends[1]));
    }
  }
  std::multimap<Index, Vec3> found;
  for (const Shell& shell : mesh.shells) {
    const int corners = spans.empty() ? 0 : corner_count(shell.shape);
    for (int side = 0; side < corners; ++side) {
      const Index from = shell.nodes()[side];
      const Index to = shell.nodes()[(side + 1) % corners];
      if (spans.erase(std::minmax(from, to)) > 0) {
        const Vec3 direction = (mesh.position(to) - mesh.position(from)).normalized();
        found.insert({{from, direction}, {to, direction}});
      }
    }
  }
  return found;
}

}  // namespace

bool holds_mirror(Components held, int axis) {
  const int second = (axis + 1) % 3;
  const int third = (axis + 2) % 3;
  return !(held[0] && held[1] && held[2]) && ((held[axis] && held[3 + second] && held[3 + third]) ||
                                              (held[second] && held[third] && held[3 + axis]));
}

ShellJoints join_shells(const Model& model, const LoadCase& load_case) {
  const Mesh& mesh = model.mesh;
  const auto held = held_components(model, load_case);

  // Every use of a node by a shell that bends, in the shells' order, and their numbers by node.
  std::vector<Vec3> own;
  std::vector<Index> node_starts(mesh.nodes.size() + 2);
  const auto nodes_of = [&](const Shell& shell) {
    return resists_bending(mesh.shell_sections[shell.section]) ? shell.nodes()
                                                               : std::span<const Index>();
  };
  for (const Shell& shell : mesh.shells) {
    for (int slot = 0; const Index node : nodes_of(shell)) {
      own.push_back(own_normal(mesh, shell, slot++));
      ++node_starts[node + 2];
    }
  }
  std::partial_sum(node_starts.begin(), node_starts.end(), node_starts.begin());
  std::vector<Index> uses(own.size());
  for (Index use = 0; const Shell& shell : mesh.shells) {
    for (const Index node : nodes_of(shell)) {
      uses[node_starts[node + 1]++] = use++;
    }
  }

  std::vector<Vec3> all = own;
  std::vector<Vec3> around;
  for (std::size_t node = 0; node < mesh.nodes.size(); ++node) {
    const std::span here(uses.begin() + node_starts[node], uses.begin() + node_starts[node + 1]);
    around.clear();
    std::ranges::transform(here, std::back_inserter(around), [&](Index use) { return own[use]; });
    add_mirror_images(mesh.nodes[node], held[node], around);
    const auto is_level = [&](const Vec3& normal) { return normal.cross(around[0]).isZero(1e-12); };
    if (!std::ranges::all_of(around, is_level)) {
      average_groups(around, model.structure.snorm * std::numbers::pi / 180);
      for (std::size_t item = 0; item < here.size(); ++item) {
        all[here[item]] = around[item];
      }
    }
  }

  const auto stiffeners = stiffener_directions(mesh);
  ShellJoints joints;
  for (std::size_t first = 0; const Shell& shell : mesh.shells) {
    const auto normals = std::span(all).subspan(first, nodes_of(shell).size());
    const bool is_own = std::ranges::equal(
        normals, std::span(own).subspan(first, normals.size()),
        [](const Vec3& one, const Vec3& other) { return (one - other).isZero(1e-12); });
    ShellJoint joint{is_own ? std::span<Vec3>() : normals, model.structure.k6rot};
    for (int corner = 0; !normals.empty() && corner < corner_count(shell.shape); ++corner) {
      // One that stands on this shell holds that rotation only by its twist.
      const auto [from, to] = stiffeners.equal_range(shell.nodes()[corner]);
      joint.on_beams[corner] = std::any_of(from, to, [&](const auto& stiffener) {
        return std::abs(stiffener.second.dot(normals[corner])) < 0.5;
      });
    }
    joints.add(joint);
    first += normals.size();
  }
  return joints;
}

}  // namespace wetmodes
