#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

/// A card with several properties, each an id and a value at the start of `stride` fields.
void read_scalar_properties(const Card& card, int stride, std::string_view name, Definitions& ids,
                            std::vector<double>& values) {
  for (int first = 1; first <= 8; first += stride) {
    if (first == 1 || !card.all_blank(first, first + 1)) {
      ids.define(card, {first, "PID"});
      values.push_back(card.real({first + 1, name}, 0));
    }
  }
  card.expect_end_after(8);
}

/// Nothing for the ground. A point without a component is a scalar point, even if no SPOINT says
/// so.
std::optional<Dof> read_terminal(const Card& card, int end, bool has_component, Deck& deck) {
  const Field point = has_component ? Field{3 + 2 * end, end == 0 ? "G1" : "G2"}
                                    : Field{3 + end, end == 0 ? "S1" : "S2"};
  const Field component{point.number + 1, end == 0 ? "C1" : "C2"};
  if (card.integer(point, 0) == 0) {
    return std::nullopt;
  }

  const Id id = card.id(point);
  if (deck.points.ids.table().find(id) == no_index &&
      (!has_component || card.integer(component, 0) == 0)) {
    add_scalar_point(card, id, deck);
  }
  if (has_component) {
    return read_dof(card, point, component.name, deck);
  }

  const Index node = deck.points.ids.find(card, point);
  if (!deck.mesh().nodes[node].scalar) {
    card.fail(point, fmt::format("refers to GRID {}, but needs a scalar point", id));
  }
  return Dof{node, 0};
}

}  // namespace

void read_pelas(const Card& card, Deck& deck) {
  read_scalar_properties(card, 4, "K", deck.properties.springs, deck.properties.springs.entries);
}

void read_pmass(const Card& card, Deck& deck) {
  read_scalar_properties(card, 2, "M", deck.properties.masses, deck.properties.masses.entries);
}

/// Forms 1 and 3 name a property, 2 and 4 give the value; 3 and 4 join scalar points only.
void read_scalar_element(const Card& card, Deck& deck) {
  const bool is_spring = card.name().starts_with("CELAS");
  const int form = card.name().back() - '0';

  ScalarElement element{
      .id = (is_spring ? deck.elements.ids : deck.elements.mass_ids).define(card, {1, "EID"})};
  if (is_spring) {
    element.stiffness =
        form % 2 == 0 ? card.real({2, "K"})
                      : deck.properties.springs.entries[property_of(card, deck.properties.springs)];
  } else {
    element.mass =
        deck.mass_scale *
        (form % 2 == 0 ? card.real({2, "M"})
                       : deck.properties.masses.entries[property_of(card, deck.properties.masses)]);
  }

  int count = 0;
  for (int end = 0; end < 2; ++end) {
    if (const auto dof = read_terminal(card, end, form <= 2, deck)) {
      element.ends[count] = dof->node;
      element.components[count++] = dof->component;
    }
  }
  if (element.ends[0] == element.ends[1] && element.components[0] == element.components[1]) {
    card.fail("must join two different DOFs, or one to the ground");
  }

  // Damping and stress coefficients may follow.
  card.expect_end_after((form <= 2 ? 6 : 4) + (is_spring && form % 2 == 0 ? 4 : 0));
  deck.mesh().scalar_elements.push_back(element);
}

}  // namespace wetmodes::nastran
