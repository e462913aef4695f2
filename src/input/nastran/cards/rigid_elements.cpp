#include <algorithm>

#include "input/nastran/cards.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

constexpr Components all_components{0b111111};

std::string define_rigid(const Card& card, Deck& deck) {
  deck.elements.rigid_ids.define(card, {1, "EID"});
  return card.origin();
}

/// The first field from `first` on with a real or a keyword, which ends a list of ids.
int end_of_ids(const Card& card, int first) {
  const int size = card.size();
  while (first <= size && (card.blank(first) || parse_integer(card.text(first)) ||
                           same_word(card.text(first), "THRU"))) {
    ++first;
  }
  return first;
}

std::vector<Index> read_grid_list(const Card& card, Field first, int end, Deck& deck) {
  std::vector<Index> grids;
  for (const auto& range : read_id_ranges(card, first, end - 1)) {
    if (!range.thru) {
      grids.push_back(deck.grid(card, range.field));
      continue;
    }
    for (const Index node : deck.find_all(card, range, deck.points.ids.table(), "GRID")) {
      if (!deck.mesh().nodes[node].scalar) {
        grids.push_back(node);
      }
    }
  }
  return grids;
}

/// Pairs of a GRID and its components, between which fields may be blank.
std::vector<NodeComponents> read_grid_pairs(const Card& card, int first, int end,
                                            const Deck& deck) {
  std::vector<NodeComponents> pairs;
  for (int number = first; number < end; ++number) {
    if (!card.blank(number)) {
      pairs.push_back({deck.grid(card, {number, "G"}), read_components(card, {number + 1, "C"})});
      ++number;
    }
  }
  return pairs;
}

/// Only ALPHA and TREF may follow, which act with temperatures at the nodes alone.
void read_thermal_tail(const Card& card, int first, Deck& deck) {
  deck.elements.has_expanding_rigid_element |= card.real({first, "ALPHA"}, 0) != 0;
  card.optional_real({first + 1, "TREF"});
  if (parse_integer(card.text(first + 1)) > 0) {
    card.fail({first, "G"}, "must be an integer, since more ids follow");
  }
  card.expect_end_after(first + 1);
}

void add_rigid_element(const Card& card, RigidElement element, Deck& deck) {
  const auto is_empty = [](const NodeComponents& entry) { return entry.components.none(); };
  std::erase_if(element.independent, is_empty);
  std::erase_if(element.dependent, is_empty);

  std::size_t count = 0;
  for (const auto& entry : element.independent) {
    count += entry.components.count();
  }
  if (count != dofs_per_node) {
    card.fail(fmt::format("has {} independent components, but needs exactly 6", count));
  }

  for (const auto& dependent : element.dependent) {
    for (const auto& [node, components] : element.independent) {
      if (node == dependent.node && (components & dependent.components).any()) {
        card.fail(fmt::format("GRID {} is both dependent and independent; remove it from one list",
                              deck.mesh().nodes[node].id));
      }
    }
  }
  deck.model.rigid_elements.push_back(std::move(element));
}

}  // namespace

void read_rbar(const Card& card, Deck& deck) {
  auto origin = define_rigid(card, deck);
  std::array<Index, 2> ends{};
  read_nodes(card, 2, std::array<std::string_view, 2>{"GA", "GB"}, ends, deck);
  read_thermal_tail(card, 8, deck);

  Components free_a = read_optional_components(card, {4, "CNA"});
  const Components free_b = read_optional_components(card, {5, "CNB"});
  Components tied_a = read_optional_components(card, {6, "CMA"});
  Components tied_b = read_optional_components(card, {7, "CMB"});
  if (free_a.none() && free_b.none()) {
    free_a = all_components;
  }
  if (tied_a.none() && tied_b.none()) {
    tied_a = ~free_a;
    tied_b = ~free_b;
  }
  add_rigid_element(card,
                    {std::move(origin),
                     {{ends[0], free_a}, {ends[1], free_b}},
                     {{ends[0], tied_a}, {ends[1], tied_b}}},
                    deck);
}

void read_rbar1(const Card& card, Deck& deck) {
  auto origin = define_rigid(card, deck);
  std::array<Index, 2> ends{};
  read_nodes(card, 2, std::array<std::string_view, 2>{"GA", "GB"}, ends, deck);
  read_thermal_tail(card, 5, deck);
  const Components tied = card.blank(4) ? all_components : read_components(card, {4, "CB"});
  add_rigid_element(card, {std::move(origin), {{ends[0], all_components}}, {{ends[1], tied}}},
                    deck);
}

void read_rtrplt(const Card& card, Deck& deck) {
  RigidElement element{define_rigid(card, deck)};
  std::array<Index, 3> corners{};
  read_nodes(card, 2, std::array<std::string_view, 3>{"GA", "GB", "GC"}, corners, deck);
  read_thermal_tail(card, 12, deck);
  for (int corner = 0; corner < 3; ++corner) {
    const Components free = read_optional_components(card, {5 + corner, "CN"});
    element.independent.push_back({corners[corner], free});
    element.dependent.push_back(
        {corners[corner],
         card.all_blank(9, 11) ? ~free : read_optional_components(card, {9 + corner, "CM"})});
  }
  add_rigid_element(card, std::move(element), deck);
}

void read_rbe1(const Card& card, Deck& deck) {
  RigidElement element{define_rigid(card, deck)};
  const int keyword = end_of_ids(card, 2);
  if (!same_word(card.text(keyword), "UM")) {
    card.fail("needs UM and the dependent DOFs after the independent ones");
  }
  const int end = end_of_ids(card, keyword + 1);
  element.independent = read_grid_pairs(card, 2, keyword, deck);
  element.dependent = read_grid_pairs(card, keyword + 1, end, deck);
  read_thermal_tail(card, end, deck);
  add_rigid_element(card, std::move(element), deck);
}

void read_rbe2(const Card& card, Deck& deck) {
  RigidElement element{define_rigid(card, deck), {{deck.grid(card, {2, "GN"}), all_components}}};
  const Components components = read_components(card, {3, "CM"});
  const int end = end_of_ids(card, 4);
  read_thermal_tail(card, end, deck);

  for (const Index node : read_grid_list(card, {4, "GM"}, end, deck)) {
    element.dependent.push_back({node, components});
  }
  add_rigid_element(card, std::move(element), deck);
}

void read_rbe3(const Card& card, Deck& deck) {
  AveragingElement element{define_rigid(card, deck),
                           {deck.grid(card, {3, "REFGRID"}), read_components(card, {4, "REFC"})}};
  card.expect_blank(2, 2);

  int next = 5;
  do {
    const double weight = card.real({next, "WT"});
    const Components components = read_components(card, {next + 1, "C"});
    const int end = end_of_ids(card, next + 2);
    for (const Index node : read_grid_list(card, {next + 2, "G"}, end, deck)) {
      element.sources.push_back({node, components, weight});
    }
    next = end;
  } while (parse_real(card.text(next)));

  if (same_word(card.text(next), "UM")) {
    const int end = end_of_ids(card, next + 1);
    element.dependent = read_grid_pairs(card, next + 1, end, deck);
    next = end;
  }
  if (!same_word(card.text(next), "ALPHA") && !same_word(card.text(next), "TREF")) {
    card.expect_end_after(next - 1);
  }
  deck.model.averaging_elements.push_back(std::move(element));
}

void read_rrod(const Card& card, Deck& deck) {
  LinearConstraint constraint{define_rigid(card, deck)};
  std::array<Index, 2> ends{};
  read_nodes(card, 2, std::array<std::string_view, 2>{"GA", "GB"}, ends, deck);
  const std::array tied{read_optional_components(card, {4, "CMA"}),
                        read_optional_components(card, {5, "CMB"})};
  read_thermal_tail(card, 6, deck);

  const Mesh& mesh = deck.mesh();
  const Vec3 axis = (mesh.position(ends[1]) - mesh.position(ends[0])).normalized();
  bool solvable = false;
  for (int end = 0; end < 2; ++end) {
    const Vec3 factors = mesh.nodes[ends[end]].axes.transpose() * (end == 0 ? -axis : axis).eval();
    for (int component = 0; component < 3; ++component) {
      constraint.terms.push_back({{ends[end], component}, factors[component]});
      if (tied[end][component]) {
        solvable = std::abs(factors[component]) > 1e-8;
        std::swap(constraint.terms.front(), constraint.terms.back());
      }
    }
  }

  if (!solvable || tied[0].count() + tied[1].count() != 1) {
    card.fail("needs a length, and as CMA or CMB one translation that has a part along the rod");
  }
  std::erase_if(constraint.terms, [](const auto& term) { return term.factor == 0; });
  deck.model.constraints.push_back(std::move(constraint));
}

}  // namespace wetmodes::nastran
