#include "input/id_table.hpp"

#include <algorithm>

namespace wetmodes {

bool IdTable::add(Id id) {
  return positions_.try_emplace(id, static_cast<Index>(positions_.size())).second;
}

Index IdTable::find(Id id) const {
  const auto found = positions_.find(id);
  return found == positions_.end() ? no_index : found->second;
}

std::vector<Index> IdTable::between(Id first, Id last) const {
  if (sorted_.size() != positions_.size()) {
    sorted_.assign(positions_.begin(), positions_.end());
    std::sort(sorted_.begin(), sorted_.end());
  }

  std::vector<Index> found;
  auto entry = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(first, no_index));
  for (; entry != sorted_.end() && entry->first <= last; ++entry) {
    found.push_back(entry->second);
  }
  return found;
}

IdTable shell_id_table(const Mesh& mesh) {
  IdTable table;
  for (const Shell& shell : mesh.shells) {
    if (mesh.solids.empty() || !mesh.is_solid_face(shell)) {
      table.add(shell.id);
    }
  }
  return table;
}

}  // namespace wetmodes
