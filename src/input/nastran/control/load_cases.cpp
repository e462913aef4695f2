#include <utility>

#include "input/nastran/cards.hpp"
#include "input/nastran/control/selected_sets.hpp"
#include "input/nastran/syntax/keywords.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

struct SubcaseShare {
  const Subcase* subcase = nullptr;
  double factor = 1;
};

/// A SUBCASE itself, or those that a SUBCOM adds up: its last factor is for the SUBCASE above it.
std::vector<SubcaseShare> shares_of(const Subcase& subcase, const CaseControl& control,
                                    const Source& source) {
  if (!subcase.combines) {
    return {{&subcase}};
  }

  std::vector<SubcaseShare> shares;
  auto factors = subcase.factors;
  for (auto above = &subcase - control.subcases.data(); above-- > 0 && !factors.empty();) {
    if (!control.subcases[above].combines) {
      if (factors.back() != 0) {
        shares.push_back({&control.subcases[above], factors.back()});
      }
      factors.pop_back();
    }
  }
  if (shares.empty() || !factors.empty()) {
    source.fail(subcase.place,
                "a SUBCOM needs a SUBSEQ with at most one factor for each SUBCASE "
                "above it, not all zero");
  }

  for (const auto name : split_words("SPC MPC SUPORT1 INREL")) {
    for (const auto& share : shares) {
      if (selected(share.subcase->selections, name) !=
          selected(shares.front().subcase->selections, name)) {
        source.fail(subcase.place, fmt::format("a SUBCOM of subcases that differ in {} is not "
                                               "supported; add their results yourself",
                                               name));
      }
    }
  }
  return shares;
}

}  // namespace

LoadCase SelectedSets::read_load_case(const Subcase& subcase, Deck& deck) {
  const auto shares = shares_of(subcase, control_, *source_);
  const Selections& selections = shares.front().subcase->selections;

  Loading loading{.load_case = {.id = subcase.id, .title = subcase.title}};
  LoadCase& load_case = loading.load_case;
  apply("SPC", selections, 1, deck, loading);
  if (!model_.contains("MPC")) {
    apply("MPC", selections, 1, deck, loading);
  }
  read_inertia_relief(selections, deck, loading);

  Loading::Motions motions;
  for (const auto& [part, factor] : shares) {
    loading.load_motions.clear();
    loading.temperatures = {};
    for (const auto selector : split_words(loading_commands)) {
      apply(selector, part->selections, factor, deck, loading);
    }
    if (Loading initial; loading.temperatures.first) {
      apply("TEMPERATURE", {{"TEMPERATURE", {selected(part->selections, "INITIAL"), {}}}}, 1, deck,
            initial);
      loading.scale = factor;
      impose_temperatures(initial.temperatures, deck, loading);
    }

    for (const auto& [dof, value] : loading.support_motions) {
      loading.load_motions.try_emplace(dof, factor * value);
    }
    for (const auto& [dof, value] : loading.load_motions) {
      motions[dof] += value;
    }
  }

  for (const auto& [dof, value] : motions) {
    if (value != 0) {
      load_case.motions.push_back({{dof.first, dof.second}, value});
    }
  }
  for (const auto& [node, components] : loading.fixed) {
    load_case.supports.push_back({node, components});
  }
  return std::move(load_case);
}

void SelectedSets::read_inertia_relief(const Selections& selections, Deck& deck, Loading& loading) {
  Selection relief;
  if (const auto own = selections.find("INREL"); own != selections.end()) {
    relief = own->second;
  } else if (const auto card = deck.settings.parameters.find("INREL");
             card != deck.settings.parameters.end()) {
    relief = {card->second.integer({2, "the value"}), card->second.place()};
  }
  if (relief.set < -2 || relief.set > 0) {
    source_->fail(relief.place, "PARAM INREL must be 0, -1 or -2");
  }

  loading.load_case.inertia_relief = relief.set != 0;

  std::optional<Place> reference;
  bulk_->for_each("SUPORT", [&](const Card& card) {
    deck.expand(card, 1);
    apply_suport(card, deck, loading);
    reference = card.place();
  });
  apply("SUPORT1", selections, 1, deck, loading);
  if (selected(selections, "SUPORT1") != 0) {
    reference = selections.at("SUPORT1").place;
  }

  if (relief.set == 0 && reference) {
    warn("{}: a SUPORT acts as an SPC; for inertia relief, add PARAM,INREL,-1",
         source_->describe(*reference));
    for (const auto& [node, components] : std::exchange(loading.load_case.relief_reference, {})) {
      loading.fixed[node] |= components;
    }
  }
  if (relief.set == -1 && !reference) {
    source_->fail(relief.place, "PARAM INREL -1 needs a SUPORT; add one, or use -2");
  }
}

}  // namespace wetmodes::nastran
