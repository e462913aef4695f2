#pragma once

#include <unordered_map>
#include <utility>
#include <vector>

#include "wetmodes/core/types.hpp"
#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// From the user's ids to positions in a list. Ids are added in the list's order.
class IdTable {
 public:
  template <class Item>
  static IdTable of(const std::vector<Item>& items) {
    IdTable table;
    for (const auto& item : items) {
      table.add(item.id);
    }
    return table;
  }

  /// False, and nothing changes, if the id is there already.
  bool add(Id id);

  /// `no_index` if the id is missing.
  Index find(Id id) const;

  /// The positions of the ids from `first` to `last` that exist, by ascending id.
  std::vector<Index> between(Id first, Id last) const;

 private:
  std::unordered_map<Id, Index> positions_;
  mutable std::vector<std::pair<Id, Index>> sorted_;  ///< made when a range is first asked for
};

/// Without the faces of solids, which follow the shells and have their solids' ids.
IdTable shell_id_table(const Mesh& mesh);

}  // namespace wetmodes
