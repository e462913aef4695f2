#include "input/nastran/deck.hpp"

#include <fmt/format.h>

#include "input/nastran/limits.hpp"

namespace wetmodes::nastran {
namespace {

template <class Element>
const IdTable& ids_made_once(std::optional<IdTable>& ids, const std::vector<Element>& elements) {
  if (!ids) {
    ids = IdTable::of(elements);
  }
  return *ids;
}

}  // namespace

Deck::Deck(const Source& source, const Bulk& bulk)
    : omissions(source),
      points(source, bulk),
      materials(source, "material"),
      properties(source),
      elements(source),
      settings(source) {}

Index Deck::grid(const Card& card, Field field) const {
  const Index node = points.ids.find(card, field);
  if (points.scalar_count > 0 && model.mesh.nodes[node].scalar) {
    card.fail(field, fmt::format("refers to scalar point {}, but needs a GRID", card.id(field)));
  }
  return node;
}

std::vector<Index> Deck::find_all(const Card& card, const IdRange& range, const IdTable& table,
                                  std::string_view kind) {
  if (!range.thru) {
    const Index index = table.find(range.first);
    if (index == no_index) {
      card.fail(range.field,
                fmt::format("refers to {} {}, which is not in the deck", kind, range.first));
    }
    return {index};
  }

  auto found = table.between(std::min(range.first, range.last), std::max(range.first, range.last));
  if (found.empty()) {
    card.fail(range.field, fmt::format("{} THRU {} holds no {}", range.first, range.last, kind));
  }
  expand(card, found.size());
  return found;
}

void Deck::expand(const Card& card, std::size_t items) {
  expanded_ += items;
  if (expanded_ > most_expanded_items) {
    card.fail(
        fmt::format("the deck's ranges and selected sets hold more than {} items in all; "
                    "remove repeated ranges, or run fewer subcases at a time",
                    most_expanded_items));
  }
}

const IdTable& Deck::shell_ids() {
  return shell_ids_ ? *shell_ids_ : shell_ids_.emplace(shell_id_table(model.mesh));
}

const IdTable& Deck::beam_ids() {
  return ids_made_once(beam_ids_, model.mesh.beams);
}

const IdTable& Deck::rod_ids() {
  return ids_made_once(rod_ids_, model.mesh.rods);
}

const IdTable& Deck::solid_ids() {
  return ids_made_once(solid_ids_, model.mesh.solids);
}

}  // namespace wetmodes::nastran
