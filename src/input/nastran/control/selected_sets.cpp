#include "input/nastran/control/selected_sets.hpp"

#include <algorithm>

#include "input/nastran/cards.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

bool selects_loads(const Subcase& subcase) {
  return std::ranges::any_of(split_words(loading_commands), [&](std::string_view name) {
    return selected(subcase.selections, name) != 0;
  });
}

std::set<Id> chosen_sets(const CaseControl& control, std::string_view selector) {
  std::set<Id> sets;
  for (const Subcase& subcase : control.subcases) {
    sets.insert(selected(subcase.selections, selector));
  }
  sets.erase(0);
  return sets;
}

/// The subcases that have a METHOD, or all if none has.
std::vector<const Subcase*> modal_subcases(const CaseControl& control) {
  std::vector<const Subcase*> subcases;
  for (const bool needs_method : {true, false}) {
    for (const Subcase& subcase : control.subcases) {
      if (!subcase.combines && (!needs_method || subcase.selections.contains("METHOD"))) {
        subcases.push_back(&subcase);
      }
    }
    if (!subcases.empty()) {
      break;
    }
  }
  return subcases;
}

}  // namespace

SelectedSets::SelectedSets(const Source& source, const Bulk& bulk, CaseControl control,
                           Purpose purpose)
    : source_(&source), bulk_(&bulk), control_(std::move(control)), purpose_(purpose) {
  with_loads_ =
      purpose == Purpose::statics ||
      (purpose == Purpose::check && std::ranges::any_of(control_.subcases, selects_loads));
}

bool SelectedSets::needs(std::string_view selector) const {
  if (is_among(selector, loading_commands) || selector.starts_with("SUPORT")) {
    return with_loads_;
  }
  if (selector == "DMIG") {
    return !control_.matrices.empty();
  }
  return selector != "METHOD" || purpose_ != Purpose::statics;
}

void SelectedSets::refuse_unsupported(Omissions& omissions) {
  std::vector<Card> unsupported;
  for (const auto selector : split_words(selecting_commands)) {
    if (needs(selector)) {
      Sets& sets = sets_.try_emplace(selector, selector, *bulk_).first->second;
      assume_only_set(selector);
      expect_defined(selector, selector);
      note_unused_sets(selector);
      auto chosen = chosen_sets(control_, selector);
      if (selector == "TEMPERATURE" && !chosen.empty()) {
        expect_defined(selector, "INITIAL");
        chosen.merge(chosen_sets(control_, "INITIAL"));
      }
      sets.find_unsupported(chosen, unsupported);
    } else if (!chosen_sets(control_, selector).empty()) {
      omissions.skip(fmt::format("case control {}", selector));
    }
  }

  if (purpose_ == Purpose::check && !unsupported.empty() &&
      !chosen_sets(control_, "METHOD").empty()) {
    warn("{}", unsupported[0].message("statics would refuse this load; the check is for modes"));
    with_loads_ = false;
    return;
  }
  for (const Card& card : unsupported) {
    omissions.refuse(card.name(), card.place(), 1,
                     fmt::format(", which {} selects", find_card_rule(card.name())->selector));
  }

  for (const Subcase& subcase : control_.subcases) {
    const auto& chosen = subcase.selections;
    if (purpose_ == Purpose::statics && selected(chosen, "LOADSET") != 0) {
      omissions.refuse("case control LOADSET", chosen.at("LOADSET").place);
    }
  }
}

void SelectedSets::assume_only_set(std::string_view selector) {
  const Sets& sets = sets_.at(selector);
  const auto ids = sets.outermost();
  if (control_.present || ids.empty()) {
    return;
  }
  if (ids.size() > 1) {
    source_->fail(sets.place(ids.back()),
                  fmt::format("no case control chooses among the {0} sets {1}; put \"{0} = {2}\" "
                              "and \"BEGIN BULK\" above the cards",
                              selector, list_ids(ids), ids.front()));
  }
  note("the deck has no case control; {} = {} is assumed", selector, ids.front());
  control_.subcases.front().selections[std::string(selector)] = {ids[0], sets.place(ids[0])};
}

void SelectedSets::expect_defined(std::string_view selector, std::string_view command) {
  const Sets& sets = sets_.at(selector);
  for (Subcase& subcase : control_.subcases) {
    const Id set = selected(subcase.selections, command);
    if (set == 0 || sets.contains(set)) {
      continue;
    }
    const auto ids = sets.outermost();
    const auto selection = subcase.selections.find(command);
    const auto problem = fmt::format("{} = {} selects a set that is not in the deck, which has {}",
                                     selector, set, ids.empty() ? "none" : list_ids(ids));
    if (selector != "MPC") {
      source_->fail(selection->second.place, problem);
    }
    warn("{}: {}; it is ignored, as in Nastran", source_->describe(selection->second.place),
         problem);
    subcase.selections.erase(selection);
  }
}

void SelectedSets::note_unused_sets(std::string_view selector) const {
  const auto ids = sets_.at(selector).outermost();
  std::set<Id> unused(ids.begin(), ids.end());
  for (const Subcase& subcase : control_.subcases) {
    unused.erase(selected(subcase.selections, selector));
    unused.erase(selector == "TEMPERATURE" ? selected(subcase.selections, "INITIAL") : 0);
  }
  if (!unused.empty()) {
    note("not used, as no \"{} =\" in the case control selects it: set {}", selector,
         list_ids(std::vector<Id>(unused.begin(), unused.end())));
  }
}

void SelectedSets::choose_for_model() {
  const auto modal = modal_subcases(control_);
  for (const auto name : split_words("METHOD MFLUID SPC MPC NSM")) {
    const auto first = std::ranges::find_if(
        modal, [&](const Subcase* subcase) { return selected(subcase->selections, name) != 0; });
    if (first == modal.end() || !needs(name)) {
      continue;
    }

    const Selection& selection = (*first)->selections.find(name)->second;
    const auto agrees = [&](const Subcase& subcase) {
      return subcase.combines || selected(subcase.selections, name) == selection.set;
    };
    if ((purpose_ == Purpose::modes || name == "NSM") &&
        !std::ranges::all_of(modal, [&](const Subcase* subcase) { return agrees(*subcase); })) {
      source_->fail(selection.place,
                    fmt::format("{} = {} does not hold in every subcase, and a run solves one "
                                "model; keep only the subcase that you want",
                                name, selection.set));
    }

    // A check shows the model with the constraints that all its load cases share.
    const bool shared =
        purpose_ == Purpose::check && std::ranges::all_of(control_.subcases, agrees);
    if (!with_loads_ || shared || !is_among(name, "SPC MPC")) {
      model_.emplace(name, selection);
    }
  }
}

void SelectedSets::apply(std::string_view selector, const Selections& selections, double scale,
                         Deck& deck, Loading& loading) {
  if (const Id set = selected(selections, selector); set != 0) {
    sets_.at(selector).for_each(set, [&](const Card& card, const CardRule& rule, double factor) {
      deck.expand(card, 1);
      loading.scale = scale * factor;
      loading.set = set;
      if (rule.apply != nullptr) {
        rule.apply(card, deck, loading);
      } else {
        rule.read(card, deck);
      }
    });
  }
}

void SelectedSets::read(Deck& deck) {
  choose_for_model();
  for (const Subcase& subcase : control_.subcases) {
    if (with_loads_) {
      deck.model.load_cases.push_back(read_load_case(subcase, deck));
    }
  }
  read_model_sets(deck);
}

void SelectedSets::read_model_sets(Deck& deck) {
  Loading loading;
  for (const auto& [selector, selection] : model_) {
    apply(selector, model_, 1, deck, loading);
  }
  spread_mass_regions(deck);

  for (const auto* fixed : {&deck.points.permanently_fixed, &loading.fixed}) {
    for (const auto& [node, components] : *fixed) {
      deck.model.supports.push_back({node, components});
    }
  }
  std::ranges::move(loading.load_case.constraints, std::back_inserter(deck.model.constraints));
  if (!with_loads_ && !loading.support_motions.empty()) {
    deck.omissions.skip("SPC displacements, which modes take as zero",
                        loading.support_motions.size());
  }
}

}  // namespace wetmodes::nastran
