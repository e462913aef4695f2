#include "input/nastran/syntax/fields.hpp"

#include <algorithm>

#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

constexpr std::size_t small_width = 8;
constexpr std::size_t marker_column = 72;
constexpr std::size_t last_column = 80;

std::string_view columns(std::string_view line, std::size_t first, std::size_t width) {
  return first < line.size() ? trim(line.substr(first, width)) : std::string_view();
}

std::string_view marker_name(std::string_view marker) {
  return marker.starts_with('+') || marker.starts_with('*') ? trim(marker.substr(1)) : marker;
}

/// In free field, data may run on through the place of the continuation marker.
bool is_marker(std::string_view text) {
  if (text.starts_with('+')) {
    return text.find('.') == text.npos || !parse_real(text);
  }
  return text.starts_with('*');
}

void fill_up(std::vector<std::string_view>& fields, std::size_t multiple) {
  fields.resize((fields.size() + multiple - 1) / multiple * multiple);
}

std::string_view split_free(std::string_view line, std::size_t count,
                            std::vector<std::string_view>& fields) {
  const auto first = fields.size();
  line = line.substr(0, line.find_last_not_of(", ") + 1);

  std::string_view marker;
  for (auto comma = line.find(','); comma != line.npos;) {
    const auto begin = comma + 1;
    comma = line.find(',', begin);
    const auto text = trim(line.substr(begin, comma - begin));

    const auto taken = fields.size() - first;
    const bool at_line_end = taken > 0 && taken % count == 0;
    const bool bare_name =
        taken == count && comma == line.npos && !parse_real(text) && !same_word(text, "THRU");
    if (at_line_end && (is_marker(text) || bare_name)) {
      marker = text;
    } else {
      marker = {};
      fields.push_back(text);
    }
  }

  fields.resize(std::max(fields.size(), first + count));
  fill_up(fields, count);
  return marker_name(marker);
}

}  // namespace

std::string_view Head::name() const {
  if (continues()) {
    return marker_name(text);
  }
  return large ? trim(text.substr(0, text.size() - 1)) : text;
}

Head read_head(std::string_view line) {
  if (line.starts_with('=') && line.find_first_of(", ") == line.npos) {
    return {line, true};
  }
  Head head{columns(line, 0, small_width)};

  // A comma makes free field only if it ends the first field: remarks and equations have them too.
  const auto comma = line.substr(0, marker_column).find(',');
  if (comma != line.npos) {
    const auto before = trim(line.substr(0, comma));
    if (before.size() <= head.text.size() ||
        (!head.text.empty() && before.find(' ') == line.npos)) {
      head = {before, true};
    }
  }

  head.large = head.text.starts_with('*') || (!head.continues() && head.text.ends_with('*'));
  return head;
}

std::string_view split_fields(std::string_view line, std::vector<std::string_view>& fields) {
  const Head head = read_head(line);
  const std::size_t count = head.large ? fields_per_line / 2 : fields_per_line;
  fill_up(fields, count);

  if (head.free) {
    return split_free(line, count, fields);
  }

  const std::size_t width = head.large ? 2 * small_width : small_width;
  for (auto column = small_width; column < marker_column; column += width) {
    fields.push_back(columns(line, column, width));
  }
  return marker_name(columns(line, marker_column, small_width));
}

std::string expand_tabs(std::string_view line) {
  std::string expanded;
  for (const char letter : line) {
    if (letter == '\t') {
      expanded.append(small_width - expanded.size() % small_width, ' ');
    } else {
      expanded += letter;
    }
  }
  return expanded;
}

bool is_blank_card_image(std::string_view line) {
  return line.find_first_not_of(' ') >= last_column;
}

}  // namespace wetmodes::nastran
