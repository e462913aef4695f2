#include "input/nastran/reader.hpp"

#include <algorithm>
#include <set>

#include "input/nastran/card_table.hpp"
#include "input/nastran/cards.hpp"
#include "input/nastran/cards/direct_matrices.hpp"
#include "input/nastran/control/selected_sets.hpp"
#include "input/nastran/leftovers.hpp"
#include "input/nastran/names.hpp"
#include "input/nastran/superelements.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

std::string remark_on_unknown_card(std::string_view name) {
  if (first_word(name) != name) {
    return ", which is no card's name; check the columns and commas, and that BEGIN BULK is there";
  }

  std::vector<std::string_view> known;
  for (const auto& rule : card_table()) {
    if (rule.status == CardStatus::read) {
      std::ranges::copy(split_words(rule.names), std::back_inserter(known));
    }
  }
  return ", an unknown card" + did_you_mean(name, known);
}

void sort_out_cards(const Bulk& bulk, const CaseControl& control, const SelectedSets& sets,
                    Omissions& omissions) {
  std::size_t unknown = 0;
  for (const auto& kind : bulk.kinds()) {
    const auto* rule = find_card_rule(kind.name);
    if (rule == nullptr) {
      const bool listed = ++unknown <= Omissions::most_listed;
      omissions.refuse(kind.name, kind.first, kind.count,
                       listed ? remark_on_unknown_card(kind.name) : "");
    } else if (rule->status == CardStatus::refused && rule->selector.empty()) {
      omissions.refuse(kind.name, kind.first, kind.count);
    } else if (kind.name.starts_with("MATT") && control.material_temperature) {
      omissions.refuse(kind.name, kind.first, kind.count, ", with a TEMPERATURE for materials");
    } else if (rule->status != CardStatus::read || !sets.needs(rule->selector)) {
      omissions.skip(kind.name, kind.count);
    }
  }
}

/// A PARAM in the case control replaces the bulk data's of the same name.
void read_parameters(const Bulk& bulk, const CaseControl& control, Deck& deck) {
  std::set<std::string> replaced;
  for (const Card& card : control.parameters) {
    replaced.insert(to_upper(card.text(1)));
    read_param(card, deck);
  }
  bulk.for_each("PARAM", [&](const Card& card) {
    if (!replaced.contains(to_upper(card.text(1)))) {
      read_param(card, deck);
    }
  });
}

void refuse_unsupported(SelectedSets& sets, Omissions& omissions) {
  try {
    sets.refuse_unsupported(omissions);
  } catch (const InputError&) {
    // A set may seem to be missing only because its cards are unknown.
    omissions.throw_if_refused();
    throw;
  }
  omissions.throw_if_refused();
}

void read_cards_outside_sets(const Bulk& bulk, Deck& deck) {
  for (const auto& rule : card_table()) {
    if (rule.read != nullptr && rule.read != read_param && rule.selector.empty()) {
      for (const auto name : split_words(rule.names)) {
        bulk.for_each(name, [&](const Card& card) { rule.read(card, deck); });
      }
    }
  }
}

Draft read_cards(const std::filesystem::path& path, Source& source, const Bulk& bulk,
                 const Leftovers& leftovers, Purpose purpose) {
  Deck deck(source, bulk);
  const CaseControl control = read_case_control(source, deck.omissions);
  SelectedSets sets(source, bulk, control, purpose);

  for (const auto& [name, count] : leftovers) {
    deck.omissions.skip(name, count);
  }
  refuse_other_parts(source, bulk, deck.omissions);
  sort_out_cards(bulk, control, sets, deck.omissions);
  read_parameters(bulk, control, deck);
  refuse_unsupported(sets, deck.omissions);

  const auto is_there = [&](std::string_view name) { return bulk.count(name) > 0; };
  if (std::ranges::none_of(split_words("GRID SPOINT CELAS1 CELAS2 CELAS3 CELAS4"), is_there)) {
    throw InputError("{} has no GRID cards; expected a Nastran deck, or a case ending in .toml",
                     path.string());
  }

  deck.model.title = control.title;
  deck.mesh().nodes.reserve(bulk.count("GRID"));
  read_cards_outside_sets(bulk, deck);
  deck.points.systems.check_unused();
  add_solid_faces(deck.mesh());
  join_superelements(source, bulk, control, purpose, deck);
  sets.read(deck);
  add_direct_matrices(source, bulk, control, deck);
  read_names(source, deck);
  deck.omissions.note_skipped();
  return std::move(static_cast<Draft&>(deck));
}

}  // namespace

Draft read_deck(const std::filesystem::path& path, Purpose purpose) {
  Source source(path);
  Bulk bulk(source);
  Leftovers leftovers;
  remove_repeats(bulk, leftovers);
  try {
    return read_cards(path, source, bulk, leftovers, purpose);
  } catch (const InputError& fault) {
    // The fault may lie in a card that nothing uses. Finding those takes time, so only a deck with
    // a fault is searched for them.
    const auto before = leftovers.size();
    remove_unused(bulk, leftovers);
    if (leftovers.size() == before) {
      throw;
    }
    Draft draft = read_cards(path, source, bulk, leftovers, purpose);
    // A list of unsupported cards would only repeat the note on what was skipped.
    if (std::string_view(fault.what()).find('\n') == std::string_view::npos) {
      note("passed over, because no element uses the card: {}", fault.what());
    }
    return draft;
  }
}

}  // namespace wetmodes::nastran
