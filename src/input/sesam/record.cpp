#include "input/sesam/record.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "input/limits.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::sesam {
namespace {

constexpr std::size_t name_width = 8;
constexpr std::size_t field_width = 16;
using LineValues = std::array<double, 4>;

/// Which field ends at that column, if any.
std::optional<std::size_t> field_ending_at(std::size_t column) {
  for (std::size_t field = 0; field < 4; ++field) {
    if (column == name_width + (field + 1) * field_width) {
      return field;
    }
  }
  return std::nullopt;
}

/// Numbers between blanks. If all stand in their columns, a gap among them is a blank field.
std::optional<LineValues> spaced_values(std::string_view line, std::size_t first_column) {
  LineValues in_order{};
  LineValues by_column{};
  bool aligned = true;
  std::size_t count = 0;
  for (std::size_t start = 0, end = 0; start < line.size(); start = end + 1) {
    for (end = start; end < line.size() && !is_space(line[end]);) {
      ++end;
    }
    if (end == start) {
      continue;
    }

    const auto value = nastran::parse_real(line.substr(start, end - start));
    if (!value || count == in_order.size()) {
      return std::nullopt;
    }
    in_order[count++] = *value;
    if (const auto field = field_ending_at(first_column + end)) {
      by_column[*field] = *value;
    } else {
      aligned = false;
    }
  }
  return aligned ? by_column : in_order;
}

/// Numbers that fill their columns, and so may touch.
std::optional<LineValues> column_values(std::string_view line, std::size_t first_column) {
  const std::size_t margin = name_width - first_column;
  if (!field_ending_at(first_column + line.size()) || !trim(line.substr(0, margin)).empty()) {
    return std::nullopt;
  }

  LineValues values{};
  for (std::size_t field = 0; margin + field * field_width < line.size(); ++field) {
    const auto text = line.substr(margin + field * field_width, field_width);
    if (trim(text).empty()) {
      continue;
    }
    const auto value = nastran::parse_real(trim(text));
    if (!value || is_space(text.back())) {
      return std::nullopt;
    }
    values[field] = *value;
  }
  return values;
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  while (!text.empty()) {
    const auto line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!trim(line).empty()) {
      return trim_end(line);
    }
  }
  return {};
}

std::string RecordText::origin() const {
  return fmt::format("{}:{}: {}", file, line, name);
}

void RecordText::fail(std::string_view problem) const {
  throw InputError("{}: {}", origin(), problem);
}

Record::Record(const RecordText& text) : RecordText(text) {
  std::string_view rest = body;
  for (auto row = take_line(rest); !row.empty(); row = take_line(rest)) {
    const std::size_t first_column = row.data() == body.data() ? name.size() : 0;
    auto found = spaced_values(row, first_column);
    if (!found) {
      found = column_values(row, first_column);
    }

    const auto too_large = [](double value) { return !(std::abs(value) <= largest_real); };
    if (!found || std::ranges::any_of(*found, too_large)) {
      RecordText place = text;
      place.line += std::count(body.data(), row.data(), '\n');
      place.fail(found ? fmt::format("a number may be at most {:g} in size", largest_real)
                       : "the line must hold up to four numbers, with blanks between them or in "
                         "fields of 16 columns from column 9; a record's name starts in column 1");
    }
    values_.insert(values_.end(), found->begin(), found->end());
  }
}

double Record::real(int field, std::string_view label) const {
  if (field >= size()) {
    fail(fmt::format("ends before {}; add the missing line, or export the file again", label));
  }
  return values_[field];
}

double Record::non_negative(int field, std::string_view label) const {
  const double value = real(field, label);
  if (value < 0) {
    fail(fmt::format("{} is {:g}, but must be zero or positive", label, value));
  }
  return value;
}

double Record::positive(int field, std::string_view label) const {
  const double value = real(field, label);
  if (value <= 0) {
    fail(fmt::format("{} is {:g}, but must be positive", label, value));
  }
  return value;
}

Id Record::integer(int field, std::string_view label, Id least, Id most) const {
  const double value = real(field, label);
  if (value != std::round(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    fail(fmt::format("{} is {}, but must be a whole number from {} to {}", label, value, least,
                     most));
  }
  return static_cast<Id>(value);
}

Vec3 Record::vector(int first, std::string_view label) const {
  return {real(first, label), real(first + 1, label), real(first + 2, label)};
}

void Record::expect_size(int count) const {
  for (int field = count; field < size(); ++field) {
    if (values_[field] != 0) {
      fail(fmt::format("has more than the {} fields that it needs; check its counts and its lines",
                       count));
    }
  }
}

void RecordIndex::add(Record record) {
  const Id number = record.id(0, "its number");
  largest_ = std::max(largest_, number);
  const auto other = records_.find(number);
  if (other == records_.end()) {
    records_.emplace(number, std::move(record));
  } else if (other->second.name != record.name || !other->second.same_values(record)) {
    record.fail(fmt::format("number {} is also that of the {} on line {}; keep one", number,
                            other->second.name, other->second.line));
  }
}

const Record& RecordIndex::find(Id number, const RecordText& user) const {
  const auto found = records_.find(number);
  if (found == records_.end()) {
    user.fail(fmt::format("needs {} {}, which is not in the file; add it, or correct the number",
                          kind_, number));
  }
  return found->second;
}

}  // namespace wetmodes::sesam
