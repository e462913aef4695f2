#include "input/nastran/syntax/card.hpp"

#include <algorithm>
#include <cmath>

#include "input/nastran/limits.hpp"
#include "input/nastran/syntax/fields.hpp"
#include "input/nastran/syntax/numbers.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::nastran {

void Card::start(const Line& line) {
  name_ = to_upper(read_head(line.text).name());
  fields_.clear();
  lines_.clear();
  append(line);
}

void Card::append(const Line& line) {
  split_fields(line.text, fields_);
  lines_.push_back({line.place, static_cast<int>(fields_.size())});
}

int Card::size() const {
  int number = static_cast<int>(fields_.size());
  while (number > 0 && blank(number)) {
    --number;
  }
  return number;
}

std::string_view Card::text(int number) const {
  return number <= std::ssize(fields_) ? fields_[number - 1] : std::string_view();
}

bool Card::all_blank(int first, int last) const {
  while (first <= last && blank(first)) {
    ++first;
  }
  return first > last;
}

std::int64_t Card::integer(Field field) const {
  const auto value = parse_integer(text(field.number));
  if (!value) {
    fail_expecting(field, "an integer");
  }
  return *value;
}

std::int64_t Card::integer(Field field, std::int64_t fallback) const {
  return blank(field.number) ? fallback : integer(field);
}

std::int64_t Card::id(Field field) const {
  const auto value = parse_integer(text(field.number)).value_or(0);
  if (value <= 0) {
    fail_expecting(field, "a positive integer");
  }
  if (value > largest_id) {
    fail_expecting(field, fmt::format("at most {}", largest_id));
  }
  return value;
}

std::int64_t Card::id(Field field, std::int64_t fallback) const {
  return blank(field.number) ? fallback : id(field);
}

double Card::real(Field field) const {
  const auto value = parse_real(text(field.number));
  if (!value) {
    fail_expecting(field, "a finite number");
  }
  if (std::abs(*value) > largest_real) {
    fail_expecting(field, fmt::format("at most {:g} in size", largest_real));
  }
  return *value;
}

double Card::real(Field field, double fallback) const {
  return blank(field.number) ? fallback : real(field);
}

std::optional<double> Card::optional_real(Field field) const {
  return blank(field.number) ? std::nullopt : std::optional(real(field));
}

double Card::positive(Field field) const {
  const double value = real(field);
  if (value <= 0) {
    fail_expecting(field, "positive");
  }
  return value;
}

double Card::positive(Field field, double fallback) const {
  return blank(field.number) ? fallback : positive(field);
}

double Card::non_negative(Field field) const {
  const double value = real(field, 0);
  if (value < 0) {
    fail_expecting(field, "zero or positive");
  }
  return value;
}

void Card::refuse(Field field, std::string_view feature) const {
  if (real(field, 0) != 0) {
    fail(field, fmt::format("is {}, but {} are not supported", text(field.number), feature));
  }
}

void Card::expect_blank(int first, int last) const {
  for (int number = first; number <= last; ++number) {
    if (!blank(number) && parse_real(text(number)) != 0.0) {
      throw InputError(
          "{}: \"{}\" stands in a field that this card does not have; check the "
          "columns and commas",
          label(number), text(number));
    }
  }
}

std::string Card::message(std::string_view problem) const {
  return fmt::format("{}: {}", label(1), problem);
}

std::string Card::message(Field field, std::string_view problem) const {
  return fmt::format("{}: {} {}", label(field.number), field.name, problem);
}

void Card::fail(std::string_view problem) const {
  throw InputError("{}", message(problem));
}

void Card::fail(Field field, std::string_view problem) const {
  throw InputError("{}", message(field, problem));
}

void Card::fail_expecting(Field field, std::string_view expected) const {
  if (blank(field.number)) {
    fail(field, fmt::format("is blank, but must be {}", expected));
  }
  fail(field, fmt::format("is \"{}\", but must be {}", text(field.number), expected));
}

std::string Card::label(int number) const {
  const auto line = std::ranges::lower_bound(lines_, number, {}, &LineEnd::last_field);
  const Place where = line == lines_.end() ? lines_.back().place : line->place;
  return fmt::format("{}: {}{}{}", source_->describe(where), name_, blank(1) ? "" : " ", text(1));
}

std::vector<IdRange> read_id_ranges(const Card& card, Field first, std::optional<int> last) {
  std::vector<IdRange> ranges;
  bool open = false;

  const int size = last ? *last : card.size();
  for (Field field = first; field.number <= size; ++field.number) {
    if (card.blank(field.number)) {
      continue;
    }
    if (same_word(card.text(field.number), "THRU")) {
      if (ranges.empty() || ranges.back().thru || card.all_blank(field.number + 1, size)) {
        card.fail(field, "has a THRU that does not stand between two ids");
      }
      ranges.back().thru = true;
      open = true;
    } else if (open) {
      ranges.back().last = card.integer(field);
      open = false;
    } else {
      const auto id = card.integer(field);
      ranges.push_back({id, id, false, field});
    }
  }

  if (ranges.empty()) {
    card.fail(first, "is blank, but at least one id is needed");
  }
  return ranges;
}

}  // namespace wetmodes::nastran
