#include "input/nastran/omissions.hpp"

#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {

void Omissions::refuse(const std::string& name, Place first, std::size_t count,
                       const std::string& remark) {
  refused_.try_emplace(name, Refusal{first, 0, remark}).first->second.count += count;
}

void Omissions::throw_if_refused() const {
  if (refused_.empty()) {
    return;
  }

  std::string list;
  std::size_t listed = 0;
  for (const auto& [name, refusal] : refused_) {
    if (++listed > most_listed) {
      list += fmt::format("\n  and {} more", refused_.size() - most_listed);
      break;
    }
    list += fmt::format("\n  {}: {}{}{}", source_->describe(refusal.first), name,
                        refusal.count > 1 ? fmt::format(" ({} times)", refusal.count) : "",
                        refusal.remark);
  }
  throw InputError(
      "the deck has entries that can change the answer and are not supported; replace or remove "
      "them (see docs/reference/cards.md):{}",
      list);
}

void Omissions::note_skipped() const {
  std::string list;
  for (const auto& [name, count] : skipped_) {
    list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", name, count);
  }
  if (!list.empty()) {
    note("skipped, as they cannot change the answer: {}", list);
  }
}

}  // namespace wetmodes::nastran
