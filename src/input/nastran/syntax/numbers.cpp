#include "input/nastran/syntax/numbers.hpp"

#include <array>
#include <charconv>

#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

template <class Number>
std::optional<Number> parse_whole(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }

  Number value{};
  const char* last = text.data() + text.size();
  const auto [end, failure] = std::from_chars(text.data(), last, value);
  if (failure != std::errc() || end != last) {
    return std::nullopt;
  }
  return value;
}

}  // namespace

std::optional<std::int64_t> parse_integer(std::string_view text) {
  return parse_whole<std::int64_t>(text);
}

std::optional<double> parse_real(std::string_view text) {
  std::array<char, 128> plain;
  if (2 * text.size() > plain.size()) {
    return std::nullopt;
  }

  std::size_t size = 0;
  for (const char letter : text) {
    if (letter == '+' || letter == '-') {
      if (size > 0 && plain[size - 1] != 'e') {
        plain[size++] = 'e';
      }
      plain[size++] = letter;
    } else if (is_digit(letter) || letter == '.') {
      plain[size++] = letter;
    } else if (to_upper(letter) == 'E' || to_upper(letter) == 'D') {
      plain[size++] = 'e';
    } else {
      return std::nullopt;
    }
  }
  return parse_whole<double>({plain.data(), size});
}

}  // namespace wetmodes::nastran
