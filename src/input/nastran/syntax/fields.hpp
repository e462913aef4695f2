#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace wetmodes::nastran {

inline constexpr std::size_t fields_per_line = 8;

/// The first field of a bulk data line, and the format that it announces.
struct Head {
  std::string_view text;
  bool free = false;
  bool large = false;

  bool continues() const { return text.empty() || text.front() == '+' || text.front() == '*'; }

  /// The card's name or the continuation's, without the signs of the format.
  std::string_view name() const;
};

Head read_head(std::string_view line);

/// Appends the line's data fields, trimmed and filled up with blanks to whole lines (half lines in
/// large field). Returns the name of the continuation that the line asks for, if any.
std::string_view split_fields(std::string_view line, std::vector<std::string_view>& fields);

/// With each tab replaced by spaces up to the next small field.
std::string expand_tabs(std::string_view line);

/// Whether the line has nothing but remarks past column 80.
bool is_blank_card_image(std::string_view line);

}  // namespace wetmodes::nastran
