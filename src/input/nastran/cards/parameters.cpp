#include "input/nastran/cards.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

constexpr Field parameter_value{2, "the value"};

bool read_yes_or_no(const Card& card) {
  const auto answer = to_upper(card.text(parameter_value.number));
  if (!is_among(answer, "YES NO Y N")) {
    card.fail(parameter_value, fmt::format("is \"{}\", but must be YES or NO", answer));
  }
  return answer[0] == 'Y';
}

void expect_same_value(const Card& card, const Card& earlier) {
  const auto value = card.text(parameter_value.number);
  const auto other = earlier.text(parameter_value.number);
  if (!same_word(value, other) && (!parse_real(value) || parse_real(value) != parse_real(other))) {
    card.fail(fmt::format("is {} here, and at {}; keep one", value, earlier.message(other)));
  }
}

void use_parameter(const std::string& name, const Card& card, Deck& deck) {
  if (const auto [earlier, is_new] = deck.settings.parameters.try_emplace(name, card); !is_new) {
    expect_same_value(card, earlier->second);
    return;
  }

  auto& structure = deck.model.structure;
  if (name == "WTMASS") {
    deck.mass_scale = card.positive(parameter_value);
  } else if (name == "COUPMASS") {
    structure.mass_form = card.real(parameter_value) > 0 ? MassForm::consistent : MassForm::lumped;
  } else if (name == "AUTOSPC") {
    structure.remove_loose_freedoms = read_yes_or_no(card);
  } else if (name == "K6ROT") {
    if (const double k6rot = card.real(parameter_value); k6rot >= 0) {
      structure.k6rot = k6rot;
    }
  } else if (name == "SNORM") {
    structure.snorm = std::max(card.real(parameter_value), 0.0);
    if (structure.snorm > widest_snorm) {
      card.fail(parameter_value, fmt::format("must be at most {} degrees", widest_snorm));
    }
  } else if (is_among(name, "CK2 CM2 CP2")) {
    card.refuse({3, "V2"}, "imaginary parts");
  } else if (name == "ART_MASS" && read_yes_or_no(card)) {
    warn("{}", card.message("no artificial mass is added, since the solver needs none"));
  } else if (name == "VMOPT" && card.integer(parameter_value) != 0) {
    note("{}", card.message("no short cut is taken; the full wet problem is solved"));
  }
}

}  // namespace

void read_param(const Card& card, Deck& deck) {
  const auto name = to_upper(card.text(1));
  if (name.empty() ||
      name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") != name.npos) {
    card.fail({1, "N"}, "must be a parameter's name; check the columns and commas");
  }

  if (is_among(name, used_parameters)) {
    use_parameter(name, card, deck);
  } else if (is_among(name, factor_parameters)) {
    if (card.real(parameter_value) == 1 && card.real({3, "V2"}, 0) == 0) {
      deck.omissions.skip("PARAM " + name);
    } else {
      deck.omissions.refuse("PARAM " + name, card.place());
    }
  } else if (is_among(name, harmless_parameters)) {
    deck.omissions.skip("PARAM " + name);
  } else if (const auto hint = did_you_mean(name, split_words(used_parameters)); !hint.empty()) {
    deck.omissions.refuse("PARAM " + name, card.place(), 1, hint);
  } else {
    warn("{}", card.message("this parameter is unknown, and is ignored"));
  }
}

}  // namespace wetmodes::nastran
