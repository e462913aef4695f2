#include <cmath>
#include <numbers>

#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

RodSection& start_rod_section(const Card& card, Id id, Field material, Deck& deck) {
  deck.properties.rods.entries.push_back(isotropic_material(card, material, deck));
  return deck.mesh().rod_sections.emplace_back(
      RodSection{id, deck.materials.entries[deck.properties.rods.entries.back()].constants});
}

}  // namespace

void add_rod_section(const Card& card, Id id, int first, Deck& deck) {
  RodSection& section = start_rod_section(card, id, {first, "MID"}, deck);
  section.area = card.non_negative({first + 1, "A"});
  section.torsion = card.non_negative({first + 2, "J"});
  section.non_structural_mass = deck.mass_scale * card.real({first + 4, "NSM"}, 0);
  card.expect_end_after(first + 4);
}

void read_prod(const Card& card, Deck& deck) {
  add_rod_section(card, deck.properties.rods.define(card, {1, "PID"}), 2, deck);
}

void read_ptube(const Card& card, Deck& deck) {
  const Id id = deck.properties.rods.define(card, {1, "PID"});
  deck.properties.tubes.insert(id);
  const double outer = card.positive({3, "OD"}) / 2;
  const double wall = card.non_negative({4, "T"});
  if (wall > outer) {
    card.fail({4, "T"}, "must be at most half of OD");
  }
  card.expect_end_after(6);  // OD2 is for heat transfer alone

  const double inner = wall == 0 ? 0 : outer - wall;
  RodSection& section = start_rod_section(card, id, {2, "MID"}, deck);
  section.area = std::numbers::pi * (outer * outer - inner * inner);
  section.torsion = section.area * (outer * outer + inner * inner) / 2;
  section.non_structural_mass = deck.mass_scale * card.real({5, "NSM"}, 0);
}

}  // namespace wetmodes::nastran
