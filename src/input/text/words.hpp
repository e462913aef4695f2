#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wetmodes {

constexpr bool is_space(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\r';
}

constexpr bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

constexpr char to_upper(char letter) {
  return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

constexpr std::string_view trim_end(std::string_view text) {
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  return trim_end(text);
}

std::string to_upper(std::string_view text);

/// Equality without regard to letter case.
bool same_word(std::string_view first, std::string_view second);

/// The letters and digits that the text starts with, after any spaces.
std::string_view first_word(std::string_view text);

/// What follows the first word, trimmed.
std::string_view after_first_word(std::string_view text);

/// The parts between separators, without empty ones.
std::vector<std::string_view> split_words(std::string_view text, std::string_view separators = " ");

/// "; did you mean X?" if one of `known` is a likely slip away from `word`, or else nothing.
std::string did_you_mean(std::string_view word, std::span<const std::string_view> known);

}  // namespace wetmodes
