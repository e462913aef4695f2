#pragma once

#include <string>
#include <string_view>

#include "input/nastran/syntax/source.hpp"
#include "input/text/words.hpp"

/// The syntax of the case control.
namespace wetmodes::nastran {

/// Commands may be cut to their first four letters, or stand in the plural.
inline bool is_command(std::string_view word, std::string_view name) {
  if (word.size() > name.size()) {
    const auto ending = word.substr(name.size());
    return word.starts_with(name) && (ending == "S" || ending == "ES");
  }
  return word == name || (word.size() >= 4 && name.starts_with(word));
}

inline std::string_view find_command(std::string_view word, std::string_view names) {
  for (const auto name : split_words(names)) {
    if (is_command(word, name)) {
      return name;
    }
  }
  return {};
}

/// A line of the form WORD(OPTIONS) = VALUE.
struct Command {
  std::string word;
  std::string options;
  std::string_view value;
  Place place;

  explicit Command(const Line& line)
      : word(to_upper(first_word(line.text))),
        value(after_first_word(line.text)),
        place(line.place) {
    if (const auto close = value.find(')'); value.starts_with('(') && close != value.npos) {
      options = to_upper(trim(value.substr(1, close - 1)));
      value = trim(value.substr(close + 1));
    }
    if (value.starts_with('=')) {
      value = trim(value.substr(1));
    }
  }

  bool is(std::string_view name) const { return is_command(word, name); }
  bool is_text() const { return is("TITLE") || is("SUBTITLE") || is("LABEL"); }
};

}  // namespace wetmodes::nastran
