#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

void add_node_load(Index node, const Vec3& vector, bool is_moment, Loading& loading) {
  NodeLoad load{node};
  load.load.segment<3>(is_moment ? 3 : 0) = loading.scale * vector;
  loading.load_case.node_loads.push_back(load);
}

/// The unit vector of a FORCE1 or MOMENT1, or with `crossed` of a FORCE2 or MOMENT2.
Vec3 direction_by_grids(const Card& card, bool crossed, const Deck& deck) {
  const auto towards = [&](Field from, Field to) -> Vec3 {
    const Mesh& mesh = deck.model.mesh;
    return (mesh.position(deck.grid(card, to)) - mesh.position(deck.grid(card, from))).normalized();
  };

  Vec3 direction = towards({4, "G1"}, {5, "G2"});
  if (crossed) {
    direction = direction.cross(towards({6, "G3"}, {7, "G4"}));
  }
  if (direction.norm() < 1e-10) {
    card.fail("its grids give no direction; choose points that are apart, on lines that cross");
  }
  card.expect_end_after(crossed ? 7 : 5);
  return direction.normalized();
}

}  // namespace

void apply_force(const Card& card, Deck& deck, Loading& loading) {
  const bool is_moment = card.name().starts_with("MOMENT");
  const std::string_view size_name = is_moment ? "M" : "F";
  const char form = card.name().back();
  const Index node = deck.grid(card, {2, "G"});

  Vec3 vector;
  if (form == '1' || form == '2') {
    vector = card.real({3, size_name}) * direction_by_grids(card, form == '2', deck);
  } else {
    const Mat3 axes =
        deck.points.systems.find(card, {3, "CID"}).axes_at(deck.mesh().position(node));
    vector = axes * (card.real({4, size_name}) * read_vector(card, 5, 'N'));
    card.expect_end_after(7);
  }
  add_node_load(node, vector, is_moment, loading);
}

void apply_sload(const Card& card, Deck& deck, Loading& loading) {
  for (const int first : {2, 4, 6}) {
    if (first == 2 || !card.all_blank(first, first + 1)) {
      const Index node = deck.points.ids.find(card, {first, "S"});
      const Vec3 force = card.real({first + 1, "F"}) * deck.mesh().nodes[node].axes.col(0);
      add_node_load(node, force, false, loading);
    }
  }
  card.expect_end_after(7);
}

/// A quadrilateral is four overlapping triangles, each with half the pressure.
void apply_pload(const Card& card, Deck& deck, Loading& loading) {
  const int corners = card.integer({6, "G4"}, 0) == 0 ? 3 : 4;
  std::array<Index, 4> nodes{};
  read_nodes(card, 3, std::array<std::string_view, 4>{"G1", "G2", "G3", "G4"},
             std::span(nodes).first(corners), deck);
  const double pressure = card.real({2, "P"}) / (corners - 2);
  card.expect_end_after(6);

  for (int first = 0; first < (corners == 3 ? 1 : 4); ++first) {
    const auto node = [&](int corner) { return nodes[(first + corner) % corners]; };
    const auto at = [&](int corner) { return deck.mesh().position(node(corner)); };
    const Vec3 third = pressure / 6 * (at(1) - at(0)).cross(at(2) - at(0));
    for (int corner = 0; corner < 3; ++corner) {
      add_node_load(node(corner), third, false, loading);
    }
  }
}

void apply_grav(const Card& card, Deck& deck, Loading& loading) {
  const Vec3 direction =
      deck.points.systems.frame(card, {2, "CID"}).linear() * read_vector(card, 4, 'N');
  loading.load_case.gravity += loading.scale * card.real({3, "A"}) * direction;
  card.expect_end_after(7);
}

}  // namespace wetmodes::nastran
