#include "input/sesam/omissions.hpp"

#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::sesam {

void Omissions::refuse(const RecordText& first, std::string_view cause, std::size_t count) {
  refused_.try_emplace({first.name, std::string(cause)}, Refusal{first}).first->second.count +=
      count;
}

std::string Omissions::refusals() const {
  constexpr std::size_t most_listed = 100;
  std::string list;
  std::size_t listed = 0;
  for (const auto& [key, refusal] : refused_) {
    if (++listed > most_listed) {
      return list + fmt::format("\n  and {} more", refused_.size() - most_listed);
    }
    list +=
        fmt::format("\n  {}{}: {}", refusal.first.origin(),
                    refusal.count > 1 ? fmt::format(" ({} times)", refusal.count) : "", key.second);
  }
  return list;
}

void Omissions::throw_if_refused() const {
  if (any_refused()) {
    throw InputError(
        "the Sesam file has entries that can change the answer and are not supported (see "
        "docs/reference/sesam.md):{}",
        refusals());
  }
}

void Omissions::note_skipped() const {
  std::string list;
  for (const auto& [what, count] : skipped_) {
    list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", what, count);
  }
  if (!list.empty()) {
    note("skipped, as they cannot change the answer: {}", list);
  }
}

}  // namespace wetmodes::sesam
