#include <algorithm>

#include "input/nastran/cards.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

/// The lowest `count` modes within the bounds. Without a count: all below the upper bound, or one.
void choose_modes(const Card& card, Field lower, Field upper, Id count, ModesSettings& modes) {
  modes.lowest_hz = std::max(0.0, card.real(lower, 0));
  if (card.real(upper, 0) != 0) {
    modes.highest_hz = card.real(upper);
    if (*modes.highest_hz <= modes.lowest_hz) {
      card.fail(upper, fmt::format("must be positive and above {}", lower.name));
    }
  }

  if (count > 0) {
    modes.count = static_cast<int>(std::min<Id>(count, ModesSettings::all));
  } else {
    modes.count = modes.highest_hz ? ModesSettings::all : 1;
  }
}

void note_other_norm(const Card& card, Field field) {
  if (!card.blank(field.number) && !same_word(card.text(field.number), "MASS")) {
    note("{}", card.message(field, "is not applied; shapes have unit modal mass"));
  }
}

/// Zero if blank.
Id read_mode_count(const Card& card, Field field) {
  return card.integer(field, 0) == 0 ? 0 : card.id(field);
}

}  // namespace

void read_eigrl(const Card& card, Deck& deck) {
  deck.settings.methods.define(card, {1, "SID"});
  deck.settings.has_eigrl = true;
  choose_modes(card, {2, "V1"}, {3, "V2"}, card.id({4, "ND"}, 0), deck.model.modes);
  note_other_norm(card, {8, "NORM"});

  const int size = card.size();
  for (int number = 9; number <= size; ++number) {
    if (is_among(to_upper(first_word(card.text(number))), "V1 V2 ND")) {
      card.fail({number, card.text(number)}, "is not supported as an option; use its own field");
    }
  }
}

void read_eigr(const Card& card, Deck& deck) {
  if (deck.settings.has_eigrl) {
    note("{}", card.message("is not used, as an EIGRL has the same id"));
    return;
  }

  deck.settings.methods.define(card, {1, "SID"});
  const auto method = to_upper(card.text(2));
  const bool transforms = is_among(method, "GIV MGIV AGIV HOU MHOU AHOU");
  if (!transforms && !method.empty() && !is_among(method, "LAN INV SINV")) {
    card.fail({2, "METHOD"}, fmt::format("is \"{}\", but must be a name such as LAN", method));
  }

  Id count = read_mode_count(card, {6, "ND"});
  if (count == 0 && method == "INV") {
    count = 3 * std::min<Id>(read_mode_count(card, {5, "NE"}), ModesSettings::all);
  }

  // Givens' and Householder's methods heed the bounds only without ND.
  if (transforms && count > 0) {
    deck.model.modes.count = static_cast<int>(std::min<Id>(count, ModesSettings::all));
  } else {
    choose_modes(card, {3, "F1"}, {4, "F2"}, count, deck.model.modes);
  }
  note_other_norm(card, {9, "NORM"});
}

}  // namespace wetmodes::nastran
