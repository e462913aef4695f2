#pragma once

#include <string_view>
#include <vector>

#include "input/id_table.hpp"
#include "input/nastran/syntax/card.hpp"

namespace wetmodes::nastran {

/// The ids of one kind of entry, and where each was defined.
class Definitions {
 public:
  Definitions(const Source& source, std::string_view kind) : source_(&source), kind_(kind) {}

  /// Gives an id the next position, and returns the id.
  Id define(const Card& card, Field field) { return define(card, card.id(field)); }
  Id define(const Card& card, Id id);

  /// The position of the entry that a field refers to.
  Index find(const Card& card, Field field) const { return find(card, field, card.id(field)); }
  Index find(const Card& card, Field field, Id id) const;

  Place place(Index index) const { return places_[index]; }
  const IdTable& table() const { return table_; }

 private:
  const Source* source_;
  std::string_view kind_;
  IdTable table_;
  std::vector<Place> places_;
};

/// The same with what each entry holds, in the order of their definitions.
template <class Entry>
struct Catalogue : Definitions {
  using Definitions::Definitions;

  std::vector<Entry> entries;
};

}  // namespace wetmodes::nastran
