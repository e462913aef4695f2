#include "input/nastran/definitions.hpp"

#include <fmt/format.h>

namespace wetmodes::nastran {

Id Definitions::define(const Card& card, Id id) {
  if (!table_.add(id)) {
    card.fail(fmt::format("duplicate id: {} {} is also defined at {}", kind_, id,
                          source_->describe(places_[table_.find(id)])));
  }
  places_.push_back(card.place());
  return id;
}

Index Definitions::find(const Card& card, Field field, Id id) const {
  const Index index = table_.find(id);
  if (index == no_index) {
    card.fail(field, fmt::format("refers to {} {}, which is not in the deck", kind_, id));
  }
  return index;
}

}  // namespace wetmodes::nastran
