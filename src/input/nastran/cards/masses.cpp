#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

constexpr Field mass_system{3, "CID"};

/// The card gives products of inertia, which enter the tensor with a minus sign.
Mat3 read_inertia(const Card& card) {
  Mat3 inertia;
  inertia(0, 0) = card.non_negative({9, "I11"});
  inertia(1, 1) = card.non_negative({11, "I22"});
  inertia(2, 2) = card.non_negative({14, "I33"});
  inertia(1, 0) = inertia(0, 1) = -card.real({10, "I21"}, 0);
  inertia(2, 0) = inertia(0, 2) = -card.real({12, "I31"}, 0);
  inertia(2, 1) = inertia(1, 2) = -card.real({13, "I32"}, 0);
  return inertia;
}

}  // namespace

void read_conm1(const Card& card, Deck& deck) {
  PointMass mass{deck.elements.mass_ids.define(card, {1, "EID"}), deck.grid(card, {2, "G"})};
  int number = 4;
  for (int row = 0; row < dofs_per_node; ++row) {
    for (int column = 0; column <= row; ++column) {
      const auto name = fmt::format("M{}{}", row + 1, column + 1);
      mass.matrix(row, column) = mass.matrix(column, row) =
          deck.mass_scale * card.real({number++, name}, 0);
    }
  }
  card.expect_end_after(24);

  const Mat3 axes =
      deck.points.systems.find(card, mass_system).axes_at(deck.mesh().position(mass.node));
  for (const int row : {0, 3}) {
    for (const int column : {0, 3}) {
      const Mat3 block = mass.matrix.block<3, 3>(row, column);
      mass.matrix.block<3, 3>(row, column) = axes * block * axes.transpose();
    }
  }
  deck.mesh().masses.push_back(mass);
}

void read_conm2(const Card& card, Deck& deck) {
  const Id id = deck.elements.mass_ids.define(card, {1, "EID"});
  const Index node = deck.grid(card, {2, "G"});
  const double mass = card.real({4, "M"}, 0);
  Vec3 offset = read_vector(card, 5, 'X');
  Mat3 inertia = read_inertia(card);
  card.expect_blank(8, 8);
  card.expect_end_after(14);

  if (card.integer(mass_system, 0) == -1) {
    offset -= deck.mesh().position(node);
  } else {
    const Mat3 axes =
        deck.points.systems.find(card, mass_system).axes_at(deck.mesh().position(node));
    offset = axes * offset;
    inertia = axes * inertia * axes.transpose();
  }

  deck.mesh().masses.push_back(
      PointMass::body(id, node, deck.mass_scale * mass, offset, deck.mass_scale * inertia));
}

}  // namespace wetmodes::nastran
