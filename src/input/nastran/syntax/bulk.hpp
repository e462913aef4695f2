#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "input/nastran/syntax/card.hpp"

namespace wetmodes::nastran {

/// The bulk data's lines, joined into cards and sorted by name. A card is split into fields only
/// when it is visited, so that a large deck costs little more memory than its text.
class Bulk {
 public:
  using LineNumber = std::int32_t;

  struct Kind {
    std::string name;
    std::size_t count = 0;
    Place first;
  };

  explicit Bulk(Source& source);

  /// The names that occur, in alphabetical order.
  std::vector<Kind> kinds() const;
  std::size_t count(std::string_view name) const { return starts(name).size(); }

  /// The first lines of the cards of one name.
  const std::vector<LineNumber>& starts(std::string_view name) const;
  Card card(LineNumber start) const;

  /// Visits the cards of one name in the deck's order.
  template <class Visit>
  void for_each(std::string_view name, Visit visit) const {
    Card visited(*source_);
    for (const LineNumber start : starts(name)) {
      load(start, visited);
      visit(visited);
    }
  }

  /// Takes out the cards of one name that meet a condition, and returns their number.
  template <class Condition>
  std::size_t remove_if(std::string_view name, Condition condition) {
    const auto found = starts_.find(name);
    if (found == starts_.end()) {
      return 0;
    }
    const auto count =
        std::erase_if(found->second, [&](LineNumber start) { return condition(card(start)); });
    if (found->second.empty()) {
      starts_.erase(found);
    }
    return count;
  }

 private:
  static constexpr LineNumber no_line = -1;

  void load(LineNumber start, Card& target) const;
  std::string marker(LineNumber line) const;
  void join_strays(const std::vector<LineNumber>& strays);

  const Source* source_;
  std::vector<Line> lines_;
  std::vector<LineNumber> next_;  ///< each line's continuation
  std::map<std::string, std::vector<LineNumber>, std::less<>> starts_;
};

}  // namespace wetmodes::nastran
