#include "analysis/estimate/plating_fields.hpp"

#include <set>

#include "core/disjoint_sets.hpp"
#include "model/shapes/shell_shape.hpp"
#include "structure/constraints/dof_map.hpp"
#include "structure/elements/shell/shell_joints.hpp"
#include "structure/elements/shell/shell_section.hpp"

namespace wetmodes {
namespace {

struct ShellSide {
  std::pair<Index, Index> ends;  ///< ascending
  Index shell = 0;
  int side = 0;
};

class FieldSearch {
 public:
  explicit FieldSearch(const Model& model)
      : mesh_(model.mesh),
        held_(held_components(model, {})),
        joined_(mesh_.shells.size()),
        outlines_(mesh_.shells.size()),
        is_on_outline_(mesh_.nodes.size()) {
    for (const Beam& beam : mesh_.beams) {
      const BeamSection& section = mesh_.beam_sections[beam.section];
      if (section.i1 > 0 || section.i2 > 0) {
        beams_.insert(std::minmax(beam.ends[0], beam.ends[1]));
      }
    }

    std::vector<ShellSide> sides;
    for (Index index = 0; index < std::ssize(mesh_.shells); ++index) {
      const Shell& shell = mesh_.shells[index];
      const int corners = corner_count(shell.shape);
      for (int side = 0; side < corners; ++side) {
        sides.push_back(
            {std::minmax(shell.nodes()[side], shell.nodes()[(side + 1) % corners]), index, side});
      }
    }
    std::ranges::stable_sort(sides, {}, &ShellSide::ends);
    for (auto first = sides.begin(); first != sides.end();) {
      const auto last = std::find_if(
          first, sides.end(), [&](const ShellSide& side) { return side.ends != first->ends; });
      survey({first, last});
      first = last;
    }
  }

  std::vector<PlatingField> fields() {
    std::vector<PlatingField> fields;
    for (auto& shells : joined_.groups()) {
      if (!bends(shells.front())) {
        continue;
      }
      PlatingField& field = fields.emplace_back(PlatingField{std::move(shells)});
      for (const Index shell : field.shells) {
        field.held_length += outlines_[shell].held_length;
        field.free_length += outlines_[shell].free_length;
        for (const auto& mirror : outlines_[shell].mirrors) {
          const auto is_parallel = [&](const auto& other) {
            return std::abs(other.second.dot(mirror.second)) > 0.9;
          };
          if (std::ranges::none_of(field.mirrors, is_parallel)) {
            field.mirrors.push_back(mirror);
          }
        }
        field.has_inner_node |= std::ranges::any_of(
            mesh_.shells[shell].nodes(), [&](Index node) { return !is_on_outline_[node]; });
      }
    }
    return fields;
  }

 private:
  bool bends(Index shell) const {
    return resists_bending(mesh_.shell_sections[mesh_.shells[shell].section]);
  }

  Vec3 normal_at(const ShellSide& use) const {
    return own_normal(mesh_, mesh_.shells[use.shell], use.side);
  }

  bool is_supported(Index node, const Vec3& normal) const {
    const Vec3 fixed(held_[node][0], held_[node][1], held_[node][2]);
    return fixed.dot((mesh_.nodes[node].axes.transpose() * normal).cwiseAbs2()) > 0.5;
  }

  /// A knuckle of 30° or more holds the plating as a web does.
  bool is_held(std::span<const ShellSide> uses) const {
    const auto [from, to] = uses[0].ends;
    const Vec3 normal = normal_at(uses[0]);
    const Shell& shell = mesh_.shells[uses[0].shell];
    const auto slots = side_slots(shell.shape, uses[0].side);
    const auto is_knuckle = [&](const ShellSide& use) {
      return std::abs(normal_at(use).dot(normal)) < 0.866;
    };
    return std::ranges::any_of(uses, is_knuckle) || beams_.contains(uses[0].ends) ||
           beams_.contains(std::minmax(shell.nodes()[slots[0]], shell.nodes()[slots[1]])) ||
           (is_supported(from, normal) && is_supported(to, normal));
  }

  void survey(std::span<const ShellSide> uses) {
    const auto [from, to] = uses[0].ends;
    const Vec3 along = mesh_.position(to) - mesh_.position(from);
    if (is_held(uses)) {
      for (const ShellSide& use : uses) {
        outlines_[use.shell].held_length += along.norm();
        const Shell& shell = mesh_.shells[use.shell];
        for (const int slot : side_slots(shell.shape, use.side)) {
          is_on_outline_[shell.nodes()[slot]] = true;
        }
      }
      return;
    }

    const auto bending =
        std::ranges::count_if(uses, [&](const auto& use) { return bends(use.shell); });
    if (bending == std::ssize(uses) && bending > 1) {
      for (const ShellSide& use : uses) {
        joined_.join(use.shell, uses[0].shell);
      }
      return;
    }
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3 across = mesh_.nodes[from].axes.col(axis);
      if (holds_mirror(held_[from], axis) && holds_mirror(held_[to], axis) &&
          std::abs(across.dot(along)) < 1e-3 * along.norm()) {
        outlines_[uses[0].shell].mirrors.emplace_back(mesh_.position(from), across);
        return;
      }
    }
    for (const ShellSide& use : uses) {
      outlines_[use.shell].free_length += along.norm();
    }
  }

  const Mesh& mesh_;
  std::vector<Components> held_;
  std::set<std::pair<Index, Index>> beams_;
  DisjointSets joined_;
  std::vector<PlatingField> outlines_;  ///< each shell's share
  std::vector<bool> is_on_outline_;     ///< by node, where the outline is held
};

}  // namespace

std::vector<PlatingField> find_plating_fields(const Model& model) {
  return FieldSearch(model).fields();
}

}  // namespace wetmodes
