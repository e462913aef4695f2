#include "input/moordyn/sections.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <limits>

#include "input/limits.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::moordyn {
namespace {

/// Those that hold another's words come first.
constexpr std::array<std::pair<std::string_view, Section>, 14> headings{{
    {"LINE TYPES", Section::line_types},
    {"LINE DICTIONARY", Section::line_types},
    {"ROD TYPES", Section::rod_types},
    {"ROD DICTIONARY", Section::rod_types},
    {"BOD", Section::bodies},
    {"ROD", Section::rods},
    {"POINT", Section::points},
    {"CONNECTION", Section::points},
    {"NODE", Section::points},
    {"LINE", Section::lines},
    {"FAILURE", Section::failures},
    {"CONTROL", Section::control},
    {"EXTERNAL LOADS", Section::external_loads},
    {"OPTIONS", Section::options},
}};

Section section_under(const Row& row) {
  std::string heading = to_upper(fmt::format("{}", fmt::join(row.words, " ")));
  heading.erase(0, heading.find_first_not_of("- "));
  for (const auto& [key, section] : headings) {
    if (heading.starts_with(key) ||
        (section == Section::options && heading.find(key) != heading.npos)) {
      return section;
    }
  }
  return Section::other;
}

/// Names of columns, their units, and version 1's counts of rows have at most a number in front.
bool is_table_head(const Row& row) {
  const bool counts_rows = row.words.size() > 1 && row.as_number(0) &&
                           std::ranges::count(split_words("NTYPES NCONNECTS NLINES NPOINTS"),
                                              to_upper(row.words[1])) > 0;
  bool has_number = false;
  for (std::size_t column = 0; column < row.words.size(); ++column) {
    has_number = has_number || row.as_number(column).has_value();
  }
  return counts_rows || !has_number;
}

}  // namespace

const std::string& Row::word(std::size_t column, std::string_view name) const {
  if (column >= words.size()) {
    fail(fmt::format("the row ends before its column {}, {}; give every column", column + 1, name));
  }
  return words[column];
}

std::optional<double> Row::as_number(std::size_t column) const {
  return column < words.size() ? nastran::parse_real(words[column]) : std::nullopt;
}

double Row::number(std::size_t column, std::string_view name) const {
  const std::string& text = word(column, name);
  if (const auto value = as_number(column); value && std::abs(*value) <= largest_real) {
    return *value;
  }
  fail(fmt::format("{} is \"{}\", but must be a number within ±{:g}", name, text, largest_real));
}

double Row::not_negative(std::size_t column, std::string_view name) const {
  if (number(column, name) < 0) {
    fail(fmt::format("{} is {}, but must not be negative", name, words[column]));
  }
  return number(column, name);
}

double Row::positive(std::size_t column, std::string_view name) const {
  if (number(column, name) <= 0) {
    fail(fmt::format("{} is {}, but must be positive", name, words[column]));
  }
  return number(column, name);
}

Id Row::id(std::size_t column, std::string_view name) const {
  const auto value = nastran::parse_integer(word(column, name));
  if (!value || *value < 1 || *value > std::numeric_limits<int>::max()) {
    fail(
        fmt::format("{} is \"{}\", but must be a positive integer below 2³¹", name, words[column]));
  }
  return *value;
}

std::size_t Row::numbers_from(std::size_t column) const {
  std::size_t count = 0;
  while (as_number(column + count)) {
    ++count;
  }
  return count;
}

void Row::fail(std::string_view problem) const {
  throw InputError("{}: {}", origin, problem);
}

std::vector<Row> rows_of(const std::string& text, const std::filesystem::path& path) {
  std::vector<Row> rows;
  int number = 0;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const auto line = std::string_view(text).substr(start, end - start);
    const auto words = split_words(line.substr(0, line.find_first_of("!#%")), " \t\r");
    if (++number; !words.empty()) {
      rows.push_back({fmt::format("{}:{}", path.string(), number), {words.begin(), words.end()}});
    }
    start = end + 1;
  }
  return rows;
}

File split_file(const std::string& text, const std::filesystem::path& path) {
  File file;
  Section section = Section::other;
  for (Row& row : rows_of(text, path)) {
    if (row.words.front().starts_with("---")) {
      section = section_under(row);
    } else if (section == Section::other) {
      if (file.rows.empty() && file.title.empty()) {
        file.title = fmt::format("{}", fmt::join(row.words, " "));
      }
    } else if (auto& rows = file.rows[section];
               section == Section::options || !rows.empty() || !is_table_head(row)) {
      rows.push_back(std::move(row));
    }
  }
  return file;
}

}  // namespace wetmodes::moordyn
