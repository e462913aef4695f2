#include <algorithm>
#include <bit>

#include "input/nastran/cards.hpp"
#include "input/nastran/limits.hpp"
#include "input/nastran/syntax/numbers.hpp"

namespace wetmodes::nastran {

void read_cord1(const Card& card, Deck& deck) {
  deck.points.systems.add(card, 1);
  if (card.size() > 4) {
    deck.points.systems.add(card, 5);
  }
  card.expect_end_after(8);
}

void read_cord2(const Card& card, Deck& deck) {
  deck.points.systems.add(card, 1);
  card.expect_end_after(11);
}

void read_grdset(const Card& card, Deck& deck) {
  const auto [other, is_new] =
      deck.points.systems.grid_defaults.try_emplace(card.place().part, card);
  if (!is_new) {
    card.fail(fmt::format("there is another at {}; keep one", other->second.origin()));
  }
  card.expect_blank(1, 1);
  card.expect_blank(3, 5);
  card.expect_end_after(8);
}

void read_grid(const Card& card, Deck& deck) {
  constexpr Field system{6, "CD"};
  constexpr Field supports{7, "PS"};
  constexpr Field superelement{8, "SEID"};
  auto& systems = deck.points.systems;

  // A GRID on the boundary of two superelements stands in both.
  if (const Index other =
          card.place().part > 0 ? deck.points.ids.table().find(card.id({1, "ID"})) : no_index;
      other != no_index && deck.points.ids.place(other).part != card.place().part &&
      systems.position_of(card).isApprox(deck.mesh().position(other), 1e-9) &&
      systems.find(systems.source_of(card, system), system).axes_at(deck.mesh().position(other)) ==
          deck.mesh().nodes[other].axes) {
    if (const Components fixed =
            read_optional_components(systems.source_of(card, supports), supports);
        fixed.any()) {
      deck.points.permanently_fixed[other] |= fixed;
    }
    return;
  }

  Node node{deck.points.ids.define(card, {1, "ID"}), systems.position_of(card)};
  if (card.integer(system, 0) < 0) {
    card.refuse(system, "acoustic fluid points");
  }
  node.axes = systems.find(systems.source_of(card, system), system).axes_at(node.position);
  deck.points.has_superelements |=
      systems.source_of(card, superelement).integer(superelement, 0) != 0;
  card.expect_end_after(8);

  const Components fixed = read_optional_components(systems.source_of(card, supports), supports);
  if (fixed.any()) {
    deck.points.permanently_fixed.emplace(static_cast<Index>(deck.mesh().nodes.size()), fixed);
  }
  deck.mesh().nodes.push_back(node);
}

void add_scalar_point(const Card& card, Id id, Deck& deck) {
  const Index known = deck.points.ids.table().find(id);
  if (known == no_index || !deck.mesh().nodes[known].scalar) {
    deck.mesh().nodes.push_back({.id = deck.points.ids.define(card, id), .scalar = true});
    ++deck.points.scalar_count;
  }
}

void read_spoint(const Card& card, Deck& deck) {
  for (const auto& range : read_id_ranges(card, {1, "ID"})) {
    if (range.first <= 0 || range.last < range.first) {
      card.fail(range.field, "must be positive, and a THRU must run upwards");
    }
    if (range.last > largest_id) {
      card.fail(range.field, fmt::format("must be at most {}", largest_id));
    }
    const auto count = static_cast<std::size_t>(range.last - range.first) + 1;
    if (count + deck.points.scalar_count > most_scalar_points) {
      card.fail(fmt::format("a deck may have {} scalar points at most", most_scalar_points));
    }

    deck.expand(card, count);
    for (std::size_t step = 0; step < count; ++step) {
      add_scalar_point(card, range.first + static_cast<Id>(step), deck);
    }
  }
}

Components read_components(const Card& card, Field field) {
  std::string digits(card.text(field.number));
  std::erase(digits, ' ');
  const auto components = parse_components(digits);
  if (!components) {
    card.fail(field, fmt::format("is \"{}\", but must be digits from 1 to 6, such as 123",
                                 card.text(field.number)));
  }
  return *components;
}

Components read_optional_components(const Card& card, Field field) {
  return card.blank(field.number) || parse_integer(card.text(field.number)) == 0
             ? Components()
             : read_components(card, field);
}

NodeComponents read_dofs(const Card& card, Field point, std::string_view components_name,
                         const Deck& deck) {
  const Index node = deck.points.ids.find(card, point);
  const Field field{point.number + 1, components_name};
  if (!deck.model.mesh.nodes[node].scalar) {
    return {node, read_components(card, field)};
  }

  if (read_optional_components(card, field).to_ulong() > 1) {
    card.fail(field, fmt::format("must be 0 or blank for scalar point {}", card.id(point)));
  }
  return {node, Components(1)};
}

Dof read_dof(const Card& card, Field point, std::string_view component_name, const Deck& deck) {
  const auto [node, components] = read_dofs(card, point, component_name, deck);
  if (components.count() != 1) {
    card.fail({point.number + 1, component_name}, "must be a single digit");
  }
  return {node, std::countr_zero(components.to_ulong())};
}

void read_nodes(const Card& card, int first, std::span<const std::string_view> names,
                std::span<Index> nodes, const Deck& deck, int required) {
  for (int corner = 0; corner < std::ssize(nodes); ++corner) {
    const Field field{first + corner, names[corner]};
    if (corner >= required && card.integer(field, 0) == 0) {
      nodes[corner] = no_index;
      continue;
    }
    nodes[corner] = deck.grid(card, field);
    if (std::ranges::count(nodes.first(corner), nodes[corner]) > 0) {
      card.fail(field, fmt::format("repeats GRID {}; an element's nodes must differ",
                                   card.text(field.number)));
    }
  }
}

}  // namespace wetmodes::nastran
