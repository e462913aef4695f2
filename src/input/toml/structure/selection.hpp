#pragma once

#include <array>
#include <optional>
#include <vector>

#include "input/draft.hpp"
#include "input/id_table.hpp"
#include "input/toml/table.hpp"

namespace wetmodes {

/// Reads lists such as [1, 2, "5:20", "deck"], or "all". A single id must exist; a range may have
/// gaps, but not be empty.
class Selector {
 public:
  explicit Selector(const Draft& draft) : draft_(draft) {}

  /// The items' positions, ascending and each once.
  std::vector<Index> select(const TomlValue& value, Items kind) const;

  /// The same, of a list that must not be empty.
  std::vector<Index> select_some(const TomlValue& value, Items kind) const;

  const Mesh& mesh() const { return draft_.model.mesh; }

 private:
  std::optional<std::vector<Index>> by_group(const TomlValue& item, Items kind) const;
  std::vector<Index> by_id(const TomlValue& item, Items kind) const;

  const Draft& draft_;
  mutable std::array<std::optional<IdTable>, item_kind_count> ids_;  ///< made when first needed
};

}  // namespace wetmodes
