#include "input/text/words.hpp"

#include <algorithm>
#include <numeric>

namespace wetmodes {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours, ignoring letter case.
std::size_t edit_distance(const std::string& from, const std::string& to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  auto last = row;
  auto before_last = row;

  for (std::size_t i = 1; i <= from.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (from[i - 1] != to[j - 1])});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    letter = to_upper(letter);
  }
  return upper;
}

bool same_word(std::string_view first, std::string_view second) {
  return std::ranges::equal(first, second,
                            [](char a, char b) { return to_upper(a) == to_upper(b); });
}

std::string_view first_word(std::string_view text) {
  text = trim(text);
  const auto end = std::ranges::find_if_not(text, [](char letter) {
    return is_digit(letter) || (to_upper(letter) >= 'A' && to_upper(letter) <= 'Z');
  });
  return {text.begin(), end};
}

std::string_view after_first_word(std::string_view text) {
  return trim(trim(text).substr(first_word(text).size()));
}

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> words;
  auto begin = text.find_first_not_of(separators);
  while (begin != std::string_view::npos) {
    const auto end = text.find_first_of(separators, begin);
    words.push_back(text.substr(begin, end - begin));
    begin = text.find_first_not_of(separators, end);
  }
  return words;
}

std::string did_you_mean(std::string_view word, std::span<const std::string_view> known) {
  // The distance costs the product of two lengths, and nobody types a longer name.
  constexpr std::size_t longest_word = 200;
  if (word.size() > longest_word) {
    return "";
  }

  std::string_view nearest;
  std::size_t least = word.size() / 3 + 1;
  for (const auto candidate : known) {
    const auto distance = edit_distance(to_upper(word), to_upper(candidate));
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : "; did you mean " + std::string(nearest) + "?";
}

}  // namespace wetmodes
