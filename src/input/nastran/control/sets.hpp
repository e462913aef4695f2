#pragma once

#include <map>
#include <set>
#include <vector>

#include "input/nastran/card_table.hpp"
#include "input/nastran/syntax/bulk.hpp"
#include "wetmodes/core/types.hpp"

namespace wetmodes::nastran {

/// The sets among which one case control command selects, and the cards that combine them:
/// SPCADD, MPCADD or LOAD.
class Sets {
 public:
  Sets(std::string_view selector, const Bulk& bulk);

  bool contains(Id set) const { return entries_.contains(set) || combinations_.contains(set); }

  /// The sets that are no part of another, in ascending order.
  std::vector<Id> outermost() const;
  Place place(Id set) const;

  /// Visits each card of a set once, with its rule and the factor that LOAD cards give it.
  template <class Visit>
  void for_each(Id set, Visit visit) {
    for (const auto& [member, factor] : members(set)) {
      for (const auto& [rule, start] : entries_.at(member)) {
        visit(bulk_->card(start), *rule, factor);
      }
    }
  }

  /// Appends the cards of these sets that are not supported.
  void find_unsupported(const std::set<Id>& sets, std::vector<Card>& cards);

 private:
  struct Entry {
    const CardRule* rule = nullptr;
    Bulk::LineNumber start = 0;
  };

  struct Part {
    Id set = 0;
    double factor = 1;
  };

  struct Combination {
    Bulk::LineNumber start = 0;
    std::vector<Part> parts;
    bool open = false;
  };

  /// The sets of plain cards that a set consists of, with their factors.
  const std::map<Id, double>& members(Id set);

  void add_combination(const Card& card, Bulk::LineNumber start);
  std::map<Id, double> combine(Id set, Combination& combination);

  const Bulk* bulk_;
  std::map<Id, std::vector<Entry>> entries_;
  std::map<Id, Combination> combinations_;
  std::map<Id, std::map<Id, double>> members_;
  std::size_t depth_ = 0;
  std::size_t combined_ = 0;
};

}  // namespace wetmodes::nastran
