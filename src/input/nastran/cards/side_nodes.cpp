#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

constexpr Id beyond_nastran_ids = 100'000'000;

}  // namespace

Index side_node_between(const Card& card, Index first, Index second, const Vec3& normal,
                        Deck& deck) {
  Mesh& mesh = deck.mesh();
  const auto [entry, is_new] =
      deck.points.side_nodes.try_emplace(std::minmax(first, second), mesh.nodes.size());
  const Index node = entry->second;
  if (!is_new) {
    return node;
  }

  Id& last = deck.points.last_made_id;
  if (last == 0) {
    last = std::max(beyond_nastran_ids, std::ranges::max(mesh.nodes, {}, &Node::id).id);
    note("{}", card.message(fmt::format("this and any other side nodes that are left out follow "
                                        "their corners, and have the ids from {} on",
                                        last + 1)));
  }
  const Vec3 middle = (mesh.position(first) + mesh.position(second)) / 2;
  mesh.nodes.push_back({deck.points.ids.define(card, ++last), middle});

  for (int component = 0; component < (normal.isZero(0) ? 3 : dofs_per_node); ++component) {
    LinearConstraint constraint{card.origin(), {{{node, component}, -1}}};
    for (const Index corner : {first, second}) {
      // The deflection is the cubic that the corners' slopes give.
      Mat6 link = Mat6::Identity();
      link.topRightCorner<3, 3>() =
          -normal * normal.transpose() * cross_matrix((middle - mesh.position(corner)) / 2);
      const Vec6 row = link.row(component) / 2;
      const Mat3& axes = mesh.nodes[corner].axes;
      for (int own = 0; own < dofs_per_node; ++own) {
        if (const double factor = row.segment<3>(own / 3 * 3).dot(axes.col(own % 3)); factor != 0) {
          constraint.terms.push_back({{corner, own}, factor});
        }
      }
    }
    deck.model.constraints.push_back(std::move(constraint));
  }
  return node;
}

}  // namespace wetmodes::nastran
