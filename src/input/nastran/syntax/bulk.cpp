#include "input/nastran/syntax/bulk.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "input/nastran/syntax/fields.hpp"
#include "input/nastran/syntax/replication.hpp"
#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

std::vector<Line> plain_bulk_lines(Source& source) {
  auto lines = source.take_bulk();
  for (auto& line : lines) {
    if (line.text.find('\t') != line.text.npos) {
      line.text = source.keep(expand_tabs(line.text));
    }
  }
  // A lone ampersand, as in some of MYSTRAN's decks, holds no data.
  std::erase_if(
      lines, [](const Line& line) { return is_blank_card_image(line.text) || line.text == "&"; });
  return replicate(lines, source);
}

/// Nastran ignores a marker's first character, whatever it is. A plus or a star is gone already.
bool asks_for(std::string_view marker, std::string_view name) {
  return same_word(marker, name) || (!marker.empty() && same_word(marker.substr(1), name));
}

}  // namespace

Bulk::Bulk(Source& source)
    : source_(&source), lines_(plain_bulk_lines(source)), next_(lines_.size(), no_line) {
  std::vector<LineNumber> strays;
  for (LineNumber line = 0; line < std::ssize(lines_); ++line) {
    const Head head = read_head(lines_[line].text);
    if (!head.continues()) {
      starts_[to_upper(head.name())].push_back(line);
    } else if (line > 0 && (head.name().empty() || asks_for(marker(line - 1), head.name()))) {
      next_[line - 1] = line;
    } else {
      strays.push_back(line);
    }
  }

  if (!strays.empty()) {
    join_strays(strays);
  }
}

std::vector<Bulk::Kind> Bulk::kinds() const {
  std::vector<Kind> kinds;
  kinds.reserve(starts_.size());
  for (const auto& [name, lines] : starts_) {
    kinds.push_back({name, lines.size(), lines_[lines.front()].place});
  }
  return kinds;
}

const std::vector<Bulk::LineNumber>& Bulk::starts(std::string_view name) const {
  static const std::vector<LineNumber> none;
  const auto found = starts_.find(name);
  return found == starts_.end() ? none : found->second;
}

Card Bulk::card(LineNumber start) const {
  Card loaded(*source_);
  load(start, loaded);
  return loaded;
}

void Bulk::load(LineNumber start, Card& target) const {
  target.start(lines_[start]);
  for (LineNumber line = next_[start]; line != no_line; line = next_[line]) {
    target.append(lines_[line]);
  }
}

std::string Bulk::marker(LineNumber line) const {
  std::vector<std::string_view> fields;
  fields.reserve(fields_per_line);
  return to_upper(split_fields(lines_[line].text, fields));
}

/// A named continuation may stand anywhere. If no line asks for it, it continues the line above,
/// provided that this asks for no other.
void Bulk::join_strays(const std::vector<LineNumber>& strays) {
  std::unordered_map<std::string, LineNumber> waiting;
  for (const LineNumber stray : strays) {
    waiting.emplace(to_upper(read_head(lines_[stray].text).name()), no_line);
  }
  for (LineNumber line = 0; line < std::ssize(lines_); ++line) {
    auto name = next_[line] == no_line ? marker(line) : "";
    if (!name.empty() && !waiting.contains(name)) {
      name.erase(0, 1);
    }
    if (const auto found = waiting.find(name); !name.empty() && found != waiting.end()) {
      if (found->second != no_line) {
        source_->fail(lines_[line].place,
                      fmt::format("the continuation \"{}\" is also asked for at {}; put each "
                                  "continuation right below its card",
                                  name, source_->describe(lines_[found->second].place)));
      }
      found->second = line;
    }
  }

  for (const LineNumber stray : strays) {
    LineNumber parent = waiting[to_upper(read_head(lines_[stray].text).name())];
    if (parent == no_line && stray > 0 && marker(stray - 1).empty()) {
      parent = stray - 1;
    }
    if (parent != no_line && next_[parent] == no_line) {
      next_[parent] = stray;
    }
  }

  std::vector<bool> joined(lines_.size());
  for (const auto& [name, lines] : starts_) {
    for (LineNumber line : lines) {
      for (; line != no_line; line = next_[line]) {
        joined[line] = true;
      }
    }
  }
  for (const LineNumber stray : strays) {
    if (!joined[stray]) {
      source_->fail(lines_[stray].place,
                    "this continuation belongs to no card; its first field must match the last "
                    "field of the line that it continues");
    }
  }
}

}  // namespace wetmodes::nastran
