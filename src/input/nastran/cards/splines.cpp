#include <Eigen/LU>

#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

/// Of a thin tube that is clamped at `from`, at the point `about` of a rigid body on its other end.
Mat6 tube_flexibility(const Vec3& from, const Vec3& to, const Vec3& about, double diameter) {
  constexpr double young_over_shear = 2.6;
  const double length = (to - from).norm();
  const Vec3 axis = (to - from) / length;
  const Mat3 along = axis * axis.transpose();
  const Mat3 across = Mat3::Identity() - along;
  const double area = 8 / (diameter * diameter);  // over the moment of inertia

  Mat6 at_middle = Mat6::Zero();
  at_middle.topLeftCorner<3, 3>() = length / area * along + std::pow(length, 3) / 12 * across;
  at_middle.bottomRightCorner<3, 3>() = length * (young_over_shear / 2 * along + across);
  const Mat6 link = rigid_link(about - (from + to) / 2);
  return link.lazyProduct(Mat6(at_middle.lazyProduct(link.transpose())));
}

Mat6 turned_by(const Node& node) {
  Mat6 axes = Mat6::Zero();
  axes.topLeftCorner<3, 3>() = axes.bottomRightCorner<3, 3>() = node.axes;
  return axes;
}

/// The GRIDs between the first and the last follow a tube that only those two load.
void tie_to_tube(const Card& card, std::span<const NodeComponents> grids, double diameter,
                 Deck& deck) {
  const Mesh& mesh = deck.mesh();
  const auto at = [&](std::size_t index) { return mesh.position(grids[index].node); };
  const Vec3 start = at(0);
  std::vector<Mat6> flexibilities{Mat6::Zero()};
  for (std::size_t next = 1; next < grids.size(); ++next) {
    flexibilities.emplace_back(flexibilities.back() +
                               tube_flexibility(at(next - 1), at(next), start, diameter));
  }
  const Matrix stiffness = Matrix(flexibilities.back()).partialPivLu().inverse();

  for (std::size_t index = 1; index + 1 < grids.size(); ++index) {
    const auto& [node, components] = grids[index];
    const Mat6 share = flexibilities[index].lazyProduct(stiffness);
    const Mat6 out =
        turned_by(mesh.nodes[node]).transpose().lazyProduct(rigid_link(at(index) - start));
    for (int component = 0; component < dofs_per_node; ++component) {
      if (!components[component]) {
        continue;
      }
      LinearConstraint constraint{card.origin(), {{{node, component}, -1}}};
      const Vec6 row = out.row(component);
      const Vec6 far = share.transpose() * row;
      for (const auto& [end, weights] :
           {std::pair(grids.front().node, Vec6(row - far)), std::pair(grids.back().node, far)}) {
        const Vec6 factors = turned_by(mesh.nodes[end]).transpose() *
                             Vec6(rigid_link(start - mesh.position(end)).transpose() * weights);
        for (int own = 0; own < dofs_per_node; ++own) {
          if (factors[own] != 0) {
            constraint.terms.push_back({{end, own}, factors[own]});
          }
        }
      }
      deck.model.constraints.push_back(std::move(constraint));
    }
  }
}

}  // namespace

void read_rspline(const Card& card, Deck& deck) {
  deck.elements.rigid_ids.define(card, {1, "EID"});
  std::vector<NodeComponents> grids{{deck.grid(card, {3, "G1"}), {}}};
  double length = 0;
  for (int first = 4, last = card.size(); first <= last; first += 2) {
    grids.push_back(
        {deck.grid(card, {first, "G"}), read_optional_components(card, {first + 1, "C"})});
    const double step =
        (deck.mesh().position(grids.back().node) - deck.mesh().position(grids.end()[-2].node))
            .norm();
    if (step == 0) {
      card.fail({first, "G"}, "lies at the GRID before it; leave one out");
    }
    length += step;
  }
  if (grids.size() < 3 || grids.back().components.any()) {
    card.fail("needs three GRIDs or more, and no components on the last");
  }

  const double diameter = length * card.positive({2, "D/L"}, 0.1);
  for (std::size_t from = 0, to = 1; to < grids.size(); ++to) {
    if (grids[to].components.none()) {
      tie_to_tube(card, std::span(grids).subspan(from, to - from + 1), diameter, deck);
      from = to;
    }
  }
}

}  // namespace wetmodes::nastran
