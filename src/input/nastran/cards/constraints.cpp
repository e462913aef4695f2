#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

/// Visits each DOF of an SPC or SPCD, with its value.
template <class Visit>
void for_each_prescribed(const Card& card, const Deck& deck, Visit visit) {
  for (const int first : {2, 5}) {
    if (first == 5 && card.all_blank(5, 7)) {
      break;
    }
    const bool second = first == 5;
    const auto [node, components] =
        read_dofs(card, {first, second ? "G2" : "G1"}, second ? "C2" : "C1", deck);
    const double value = card.real({first + 2, second ? "D2" : "D1"}, 0);
    for (int component = 0; component < dofs_per_node; ++component) {
      if (components[component]) {
        visit(node, component, value);
      }
    }
  }
  card.expect_end_after(7);
}

bool holds_dof(const std::map<Index, Components>& fixed, Index node, int component) {
  const auto found = fixed.find(node);
  return found != fixed.end() && found->second[component];
}

}  // namespace

void apply_spc(const Card& card, Deck& deck, Loading& loading) {
  for_each_prescribed(card, deck, [&](Index node, int component, double value) {
    loading.fixed[node].set(component);
    if (value != 0 &&
        loading.support_motions.try_emplace({node, component}, value).first->second != value) {
      card.fail(fmt::format("another SPC gives component {} of point {} another value; keep one",
                            component + 1, deck.mesh().nodes[node].id));
    }
  });
}

void apply_spc1(const Card& card, Deck& deck, Loading& loading) {
  constexpr Field field{2, "C"};
  const Components given = read_optional_components(card, field);

  for (const auto& range : read_id_ranges(card, {3, "G"})) {
    bool fits = false;
    for (const Index node : deck.find_all(card, range, deck.points.ids.table(), "GRID")) {
      const bool scalar = deck.mesh().nodes[node].scalar;
      if (scalar ? given.to_ulong() <= 1 : given.any()) {
        loading.fixed[node] |= scalar ? Components(1) : given;
        fits = true;
      }
    }
    if (!fits) {
      card.fail(field, "must be digits from 1 to 6 for a GRID, and 0 or blank for a scalar point");
    }
  }
}

void apply_spcd(const Card& card, Deck& deck, Loading& loading) {
  for_each_prescribed(card, deck, [&](Index node, int component, double value) {
    if (!holds_dof(loading.fixed, node, component) &&
        !holds_dof(deck.points.permanently_fixed, node, component)) {
      card.fail(
          fmt::format("component {} of point {} is free in subcase {}; add it to "
                      "that subcase's SPC set",
                      component + 1, deck.mesh().nodes[node].id, loading.load_case.id));
    }
    loading.load_motions[{node, component}] += loading.scale * value;
  });
}

void apply_mpc(const Card& card, Deck& deck, Loading& loading) {
  LinearConstraint constraint{card.origin()};
  const int size = std::max(card.size(), 2);
  for (int line = 0; line < size; line += 8) {
    for (const int first : {line + 2, line + 5}) {
      if (first == 2 || !card.all_blank(first, first + 2)) {
        constraint.terms.push_back(
            {read_dof(card, {first, "G"}, "C", deck), card.real({first + 2, "A"}, 0)});
      }
    }
    card.expect_blank(line + 8, line + 9);
  }

  if (constraint.terms.front().factor == 0) {
    card.fail({4, "A1"}, "must not be zero, because the first DOF is the dependent one");
  }
  loading.load_case.constraints.push_back(std::move(constraint));
}

void apply_suport(const Card& card, Deck& deck, Loading& loading) {
  const int size = card.size();
  for (int first = card.name() == "SUPORT" ? 1 : 2; first <= size; first += 2) {
    if (!card.all_blank(first, first + 1)) {
      loading.load_case.relief_reference.push_back(read_dofs(card, {first, "ID"}, "C", deck));
    }
  }
}

}  // namespace wetmodes::nastran
