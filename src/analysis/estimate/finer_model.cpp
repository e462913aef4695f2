#include "analysis/estimate/finer_model.hpp"

#include "model/shapes/shell_shape.hpp"
#include "structure/elements/shell/facet.hpp"
#include "structure/elements/shell/shell_joints.hpp"
#include "structure/elements/shell/shell_section.hpp"

namespace wetmodes {
namespace {

/// From the middle of a chord to the arc with these normals at its ends. The end that bends less
/// decides, so that a flat plate beside a knuckle stays flat.
Vec3 sagitta(const Vec3& chord, const Vec3& first, const Vec3& second) {
  const double from = -chord.dot(first);
  const double to = chord.dot(second);
  const double bend = from * to > 0 ? std::min(std::abs(from), std::abs(to)) : 0;
  return std::copysign(bend / 4, from) * (first + second).normalized();
}

}  // namespace

FinerModel::FinerModel(const Model& coarse) : coarse_(coarse.mesh) {
  Model bending = coarse;
  bending.fluids.clear();
  bending.mesh.shells.clear();
  std::vector<Shell> whole;
  for (const Shell& shell : coarse_.shells) {
    const bool divides =
        resists_bending(coarse_.shell_sections[shell.section]) || coarse_.is_solid_face(shell);
    split_.push_back(divides ? static_cast<Index>(bending.mesh.shells.size()) : no_index);
    (divides ? bending.mesh.shells : whole).push_back(shell);
  }

  halving_ = halve(bending);
  round_off(bending);
  std::ranges::copy(whole, std::back_inserter(halving_.model.mesh.shells));
}

void FinerModel::round_off(const Model& bending) {
  const ShellJoints joints = join_shells(bending);
  const auto first_new = static_cast<Index>(coarse_.nodes.size());
  std::vector<Vec3> lifts(made().size(), Vec3::Zero());
  Mesh& fine = halving_.model.mesh;

  for (const NewNode& node : made()) {
    const auto is_on_curved = [&](Index at) { return is_curved(bending.mesh.shells[at].shape); };
    if (node.kind != NewNode::Kind::side || std::ranges::any_of(node.shells, is_on_curved)) {
      continue;
    }
    for (const Index index : node.shells) {
      const auto normals = joints.of(index).normals;
      const auto corners = bending.mesh.shells[index].nodes();
      const auto normal_at = [&](int end) {
        return normals[std::ranges::find(corners, node.parents[end]) - corners.begin()];
      };
      if (!normals.empty()) {
        const Vec3 chord = coarse_.position(node.parents[1]) - coarse_.position(node.parents[0]);
        const Vec3 lift = sagitta(chord, normal_at(0), normal_at(1));
        Vec3& largest = lifts[node.node - first_new];
        largest = lift.norm() > largest.norm() ? lift : largest;
      }
    }
  }

  // A quadrilateral's middle rises by half the sum of its sides' lifts (Coons's patch).
  for (const NewNode& node : made()) {
    const bool is_middle = node.kind == NewNode::Kind::face && node.parents.size() == 4;
    for (int side = 0; is_middle && side < 4; ++side) {
      const Shell& quarter = fine.shells[quarters_per_shell * node.shells[0] + side];
      lifts[node.node - first_new] += lifts[quarter.nodes()[(side + 1) % 4] - first_new] / 2;
    }
  }
  for (const NewNode& node : made()) {
    fine.nodes[node.node].position += lifts[node.node - first_new];
  }
}

std::vector<std::pair<Index, Mat6>> FinerModel::interpolation(Index node) const {
  if (node < std::ssize(coarse_.nodes)) {
    return {{node, Mat6::Identity()}};
  }
  const NewNode& child = made()[node - coarse_.nodes.size()];
  Vec3 mean = Vec3::Zero();
  for (std::size_t item = 0; item < child.parents.size(); ++item) {
    mean += child.weights[item] * coarse_.position(child.parents[item]);
  }

  // Half of each parent's rigid arm raises the order by one.
  const Vec3 lift = model().mesh.position(node) - mean;
  std::vector<std::pair<Index, Mat6>> terms;
  for (std::size_t item = 0; item < child.parents.size(); ++item) {
    const Vec3 arm = (mean - coarse_.position(child.parents[item])) / 2 + lift;
    terms.emplace_back(child.parents[item], child.weights[item] * rigid_link(arm));
  }
  return terms;
}

std::vector<PanelWeight> FinerModel::weights_for(const WettedSurface& surface,
                                                 Sampling sampling) const {
  // What the finer interpolation changes is added, so rigid motions stay exact.
  std::vector<PanelWeight> weights = surface.weights;
  std::vector<double> growths(surface.size(), 1);
  for (Index index = 0; index < surface.size(); ++index) {
    const Panel& panel = surface.panels[index];
    if (panel.shell >= std::ssize(split_) || split_[panel.shell] == no_index) {
      continue;
    }
    const auto add = [&](const Shell& shell, const Vec2& place, double share) {
      const auto values = shape_values(shell.shape, place);
      for (int slot = 0; slot < values.size(); ++slot) {
        weights.push_back({index, shell.nodes()[slot], share * values[slot]});
      }
    };
    const Shell& whole = coarse_.shells[panel.shell];
    const auto quarters =
        std::span(model().mesh.shells)
            .subspan(quarters_per_shell * split_[panel.shell], quarters_per_shell);
    const Vec2 middle = (panel.places[0] + panel.places[1] + panel.places[2]) / 3;
    add(whole, middle, -1);

    const int count = sampling == Sampling::centroid ? 1 : 4;
    for (int part = 0; part < count; ++part) {
      const Vec2 place = part == 0 ? middle : Vec2((middle + panel.places[part - 1]) / 2);
      const auto [quarter, inner] = place_in_quarter(whole.shape, place);
      add(quarters[quarter], inner, 1.0 / count);
    }

    if (!is_curved(whole.shape)) {
      double area = 0;
      for (const Shell& quarter : quarters) {
        area += facet_of(model().mesh, quarter).area;
      }
      growths[index] = std::pow(area / facet_of(coarse_, whole).area, 0.75);
    }
  }

  // A rounded surface is larger, and its added mass grows as the cube of its size.
  for (PanelWeight& weight : weights) {
    weight.weight *= growths[weight.panel];
  }
  return weights;
}

}  // namespace wetmodes
