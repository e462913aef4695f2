#include "input/nastran/control/sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "input/nastran/limits.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {

Sets::Sets(std::string_view selector, const Bulk& bulk) : bulk_(&bulk) {
  for (const auto& rule : card_table()) {
    for (const auto name : split_words(rule.selector == selector ? rule.names : "")) {
      for (const auto start : bulk.starts(name)) {
        const Card card = bulk.card(start);
        if (rule.combines()) {
          add_combination(card, start);
          continue;
        }

        entries_[card.id({1, "SID"})].push_back({&rule, start});
        for (int number = 3; name == "TEMPD" && !card.blank(number); number += 2) {
          entries_[card.id({number, "SID"})].push_back({&rule, start});
        }
      }
    }
  }
}

void Sets::add_combination(const Card& card, Bulk::LineNumber start) {
  const bool scaled = card.name() == "LOAD";
  const auto [entry, is_new] = combinations_.try_emplace(card.id({1, "SID"}), Combination{start});
  if (scaled && !is_new) {
    card.fail(fmt::format("duplicate id: there is another at {}",
                          bulk_->card(entry->second.start).origin()));
  }

  auto& parts = entry->second.parts;
  const int size = card.size();
  for (int number = scaled ? 3 : 2; number <= size; number += scaled ? 2 : 1) {
    if (scaled && !card.all_blank(number, number + 1)) {
      parts.push_back(
          {card.id({number + 1, "Li"}), card.real({2, "S"}) * card.real({number, "Si"})});
    } else if (!scaled && !card.blank(number)) {
      parts.push_back({card.id({number, "Si"})});
    }
  }
  if (parts.empty()) {
    card.fail("names no sets; give at least one");
  }
}

std::vector<Id> Sets::outermost() const {
  std::set<Id> sets;
  for (const auto& [set, entries] : entries_) {
    sets.insert(set);
  }
  for (const auto& [set, combination] : combinations_) {
    sets.insert(set);
  }

  const auto all = sets;
  for (const auto& [set, combination] : combinations_) {
    for (const Part& part : combination.parts) {
      sets.erase(part.set);
    }
  }

  // Sets that all hold each other are still offered, so that their circle is found.
  return sets.empty() && !all.empty() ? std::vector{combinations_.begin()->first}
                                      : std::vector<Id>(sets.begin(), sets.end());
}

Place Sets::place(Id set) const {
  const auto found = combinations_.find(set);
  return bulk_->card(found != combinations_.end() ? found->second.start : entries_.at(set)[0].start)
      .place();
}

void Sets::find_unsupported(const std::set<Id>& sets, std::vector<Card>& cards) {
  std::set<Id> seen;
  for (const Id set : sets) {
    for (const auto& [member, factor] : members(set)) {
      if (!seen.insert(member).second) {
        continue;
      }
      for (const auto& [rule, start] : entries_.at(member)) {
        if (rule->status == CardStatus::refused) {
          cards.push_back(bulk_->card(start));
        }
      }
    }
  }
}

const std::map<Id, double>& Sets::members(Id set) {
  if (!members_.contains(set)) {
    const auto found = combinations_.find(set);
    auto parts = found == combinations_.end() ? std::map<Id, double>{{set, 1.0}}
                                              : combine(set, found->second);
    members_[set] = std::move(parts);
  }
  return members_.at(set);
}

std::map<Id, double> Sets::combine(Id set, Combination& combination) {
  const Card card = bulk_->card(combination.start);
  if (combination.open) {
    card.fail("circular reference: the set contains itself; give it an id of its own");
  }
  if (++depth_ > deepest_nesting) {
    card.fail(fmt::format("sets are nested more than {} deep", deepest_nesting));
  }
  combination.open = true;

  std::map<Id, double> sum;
  for (const Part& part : combination.parts) {
    if (!contains(part.set)) {
      card.fail(fmt::format("refers to set {}, which is not in the deck", part.set));
    }
    for (const auto& [member, factor] : members(part.set)) {
      sum[member] += part.factor * factor;
      if (++combined_ > most_combined_sets || !(std::abs(sum[member]) <= largest_real)) {
        card.fail(fmt::format("the sets have more than {} parts in all, or factors beyond {:g}",
                              most_combined_sets, largest_real));
      }
    }
  }
  --depth_;

  // An SPCD usually has the id of the selected LOAD. SPCADD and MPCADD hide cards of their own id.
  if (const auto own = entries_.find(set); own != entries_.end()) {
    const auto is_motion = [](const Entry& entry) { return entry.rule->names == "SPCD"; };
    if (card.name() != "LOAD") {
      warn("{}", card.message("the other cards with this id are not used, as in Nastran"));
    } else if (std::ranges::all_of(own->second, is_motion)) {
      sum[set] = 1;
    } else {
      card.fail("other loads have the same id; give it an id of its own");
    }
  }
  return sum;
}

}  // namespace wetmodes::nastran
