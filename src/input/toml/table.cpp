#include "input/toml/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "input/limits.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

std::string file_and_line(const toml::source_region& region) {
  return fmt::format("{}:{}", region.path ? *region.path : "", region.begin.line);
}

std::string shown_value(const toml::node& node) {
  if (node.is_table()) {
    return "a table";
  }
  if (node.is_array()) {
    return "a list";
  }
  if (const auto* text = node.as_string()) {
    return fmt::format("\"{}\"", text->get());
  }
  if (const auto* number = node.as_floating_point()) {
    const std::string text = fmt::format("{}", number->get());
    return text.find_first_not_of("-0123456789") == text.npos ? text + ".0" : text;
  }
  std::ostringstream shown;
  shown << toml::node_view(node);
  return shown.str();
}

/// The place of the last quote of the string that opens at `start`, or the text's end.
std::size_t end_of_toml_string(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const std::string triple(3, quote);
  const std::string closing = text.substr(start).starts_with(triple) ? triple : triple.substr(2);

  std::size_t at = start + closing.size();
  while (at < text.size() && !text.substr(at).starts_with(closing)) {
    at += quote == '"' && text[at] == '\\' ? 2 : 1;
  }
  return std::min(text.find_first_not_of(quote, at), text.size()) - 1;
}

/// toml++ bounds the nesting of brackets, but a long dotted key overflows its stack.
void expect_shallow_keys(std::string_view text, const std::filesystem::path& path) {
  constexpr int most_dots = 16;

  int dots = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"' || letter == '\'') {
      at = end_of_toml_string(text, at);
    } else if (letter == '#') {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (letter == ',' || letter == '=' || letter == '\n') {
      dots = 0;
    } else if (letter == '.') {
      ++dots;
    }

    if (dots > most_dots) {
      throw InputError("{}:{}: a key or value has more than {} dots; check its quotes and commas",
                       path.string(), 1 + std::ranges::count(text.substr(0, at), '\n'), most_dots);
    }
  }
}

}  // namespace

toml::table parse_toml_file(const std::filesystem::path& path) {
  const std::string text = read_text_file(path);
  expect_shallow_keys(text, path);

  try {
    return toml::parse(text, path.string());
  } catch (const toml::parse_error& error) {
    throw InputError("{}:{}: {}", path.string(), error.source().begin.line, error.description());
  }
}

std::string toml_text(const toml::table& document) {
  std::ostringstream text;
  text << toml::toml_formatter(document, toml::format_flags::allow_unicode_strings);
  return text.str();
}

bool TomlValue::flag() const {
  if (!node_->is_boolean()) {
    fail_expecting("true or false");
  }
  return node_->as_boolean()->get();
}

std::string TomlValue::text() const {
  if (!is_text()) {
    fail_expecting("text in quotes");
  }
  return node_->as_string()->get();
}

std::int64_t TomlValue::integer() const {
  if (!node_->is_integer()) {
    fail_expecting("an integer");
  }
  return node_->as_integer()->get();
}

std::int64_t TomlValue::integer(std::int64_t least, std::int64_t most) const {
  const auto value = integer();
  if (value < least || value > most) {
    fail_expecting(value < least ? fmt::format("at least {}", least)
                                 : fmt::format("at most {}", most));
  }
  return value;
}

double TomlValue::number() const {
  if (node_->is_integer()) {
    return static_cast<double>(integer());
  }
  if (!node_->is_floating_point() || !std::isfinite(node_->as_floating_point()->get())) {
    fail_expecting("a finite number");
  }

  const double value = node_->as_floating_point()->get();
  if (std::abs(value) > largest_real) {
    fail_expecting(fmt::format("at most {:g} in size", largest_real));
  }
  return value;
}

double TomlValue::positive() const {
  const double value = number();
  if (value <= 0) {
    fail_expecting("positive");
  }
  return value;
}

double TomlValue::not_negative() const {
  const double value = number();
  if (value < 0) {
    fail_expecting("zero or positive");
  }
  return value;
}

std::vector<TomlValue> TomlValue::list() const {
  if (!is_list()) {
    fail_expecting("a list in square brackets");
  }

  std::vector<TomlValue> items;
  for (const auto& item : *node_->as_array()) {
    items.emplace_back(item, key_);
  }
  return items;
}

std::vector<TomlValue> TomlValue::one_or_list() const {
  return is_list() ? list() : std::vector{*this};
}

std::vector<double> TomlValue::numbers(int count) const {
  const auto items = one_or_list();
  if (std::ssize(items) != count) {
    fail(fmt::format("must be a list of {} numbers, but has {}", count, items.size()));
  }

  std::vector<double> values(count);
  std::ranges::transform(items, values.begin(), &TomlValue::number);
  return values;
}

std::vector<Vec2> TomlValue::curve() const {
  std::vector<Vec2> points;
  for (const auto& item : list()) {
    points.emplace_back(item.numbers(2).data());
    if (points.size() > 1 && points.back().x() <= points[points.size() - 2].x()) {
      item.fail("must have the first numbers of its pairs in ascending order");
    }
  }
  if (points.empty()) {
    fail("is empty, but must be a list of pairs such as [[0, 1], [2, 3]]");
  }
  return points;
}

Vec3 TomlValue::vector() const {
  return Vec3(numbers(3).data());
}

Vec3 TomlValue::direction() const {
  const Vec3 value = vector();
  if (value.isZero(0)) {
    fail("is zero, but must be a direction");
  }
  return value.stableNormalized();
}

TomlTable TomlValue::table(std::initializer_list<std::string_view> keys) const {
  if (!node_->is_table()) {
    fail_expecting("a table");
  }

  TomlTable table(*this);
  for (const auto& [key, value] : *node_->as_table()) {
    if (std::ranges::count(keys, key.str()) == 0) {
      const auto hint = did_you_mean(key.str(), keys);
      throw InputError("{}: unknown key {}{}", file_and_line(key.source()), table.dotted(key.str()),
                       hint.empty()
                           ? fmt::format("; the keys here are {}", fmt::join(std::span(keys), ", "))
                           : hint);
    }
  }
  return table;
}

std::string TomlValue::origin() const {
  return file_and_line(node_->source());
}

void TomlValue::fail(std::string_view problem) const {
  throw InputError("{}: {} {}", origin(), key_.empty() ? "the case" : key_, problem);
}

void TomlValue::fail_expecting(std::string_view expected) const {
  fail(fmt::format("is {}, but must be {}", shown_value(*node_), expected));
}

void TomlValue::fail_naming(std::string_view kind, const std::vector<std::string>& known) const {
  const std::vector<std::string_view> names(known.begin(), known.end());
  std::string hint = is_text() ? did_you_mean(text(), names) : "";
  if (hint.empty()) {
    hint = names.empty() ? "; there is none"
                         : fmt::format("; choose from \"{}\"", fmt::join(names, "\", \""));
  }
  fail(fmt::format("has {}, which is no {}{}", shown_value(*node_), kind, hint));
}

std::size_t TomlValue::position_among(std::span<const std::string_view> names) const {
  const auto found = is_text() ? std::ranges::find(names, text()) : names.end();
  if (found == names.end()) {
    fail_expecting(fmt::format("one of \"{}\"", fmt::join(names, "\", \"")));
  }
  return found - names.begin();
}

std::optional<TomlValue> TomlTable::find(std::string_view key) const {
  const auto* node = self_.node_->as_table()->get(key);
  if (node == nullptr) {
    return std::nullopt;
  }
  return TomlValue(*node, dotted(key));
}

TomlValue TomlTable::require(std::string_view key) const {
  auto value = find(key);
  if (!value) {
    fail(fmt::format("needs the key {}", key));
  }
  return std::move(*value);
}

double TomlTable::number_or(std::string_view key, double otherwise) const {
  const auto value = find(key);
  return value ? value->number() : otherwise;
}

double TomlTable::not_negative_or(std::string_view key, double otherwise) const {
  const auto value = find(key);
  return value ? value->not_negative() : otherwise;
}

std::optional<double> TomlTable::positive_if_given(std::string_view key) const {
  const auto value = find(key);
  return value ? std::optional(value->positive()) : std::nullopt;
}

Vec3 TomlTable::vector_or_zero(std::string_view key) const {
  const auto value = find(key);
  return value ? value->vector() : Vec3(0, 0, 0);
}

std::vector<TomlValue> TomlTable::entries(std::string_view key) const {
  const auto value = find(key);
  if (!value) {
    return {};
  }
  if (!value->is_list()) {
    value->fail(fmt::format("must be headed [[{}]], in double brackets", dotted(key)));
  }
  return value->list();
}

std::string TomlTable::dotted(std::string_view key) const {
  return self_.key_.empty() ? std::string(key) : fmt::format("{}.{}", self_.key_, key);
}

}  // namespace wetmodes
