#include "input/surface/word_stream.hpp"

#include <algorithm>
#include <cmath>

#include "input/nastran/syntax/numbers.hpp"
#include "input/surface/panels.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::surface {

WordStream::WordStream(const std::filesystem::path& path)
    : name_(path.string()), text_(read_text_file(path)) {}

std::string_view WordStream::word_on_line() {
  const auto start = std::min(text_.find_first_not_of(" \t\r,", position_), text_.size());
  position_ = std::min(text_.find_first_of(" \t\r,\n", start), text_.size());
  return std::string_view(text_).substr(start, position_ - start);
}

std::string_view WordStream::word() {
  position_ = std::min(text_.find_first_not_of(" \t\r,\n", position_), text_.size());
  return word_on_line();
}

void WordStream::expect(std::string_view keyword) {
  if (const auto found = word(); !same_word(found, keyword)) {
    fail_expecting(fmt::format("\"{}\"", keyword), found);
  }
}

Id WordStream::integer(std::string_view what) {
  const auto found = word();
  const auto value = nastran::parse_integer(found);
  if (!value) {
    fail_expecting(fmt::format("an integer for {}", what), found);
  }
  return *value;
}

bool WordStream::flag(std::string_view what) {
  const Id value = integer(what);
  if (value != 0 && value != 1) {
    fail(fmt::format("{} is {}, but must be 0 or 1", what, value));
  }
  return value == 1;
}

double WordStream::real(std::string_view what) {
  const auto found = word();
  const auto value = nastran::parse_real(found);
  if (!value || std::abs(*value) > largest_coordinate) {
    fail_expecting(fmt::format("a number within ±{:g} for {}", largest_coordinate, what), found);
  }
  return *value;
}

Vec3 WordStream::point() {
  Vec3 position;
  for (double& coordinate : position) {
    coordinate = real("a coordinate");
  }
  return position;
}

bool WordStream::number_follows_on_line() {
  const auto start = position_;
  const bool follows = nastran::parse_real(word_on_line()).has_value();
  position_ = start;
  return follows;
}

void WordStream::skip_line() {
  position_ = std::min(text_.find('\n', position_), text_.size());
}

std::optional<std::string_view> WordStream::next_line() {
  if (position_ == text_.size()) {
    return std::nullopt;
  }
  position_ += text_[position_] == '\n' ? 1 : 0;
  return rest_of_line();
}

std::string_view WordStream::rest_of_line() {
  const auto start = position_;
  skip_line();
  return std::string_view(text_).substr(start, position_ - start);
}

void WordStream::move_to(std::string_view part) {
  if (part.data() != nullptr) {
    position_ = part.data() - text_.data();
  }
}

std::string WordStream::place() const {
  const auto before = std::string_view(text_).substr(0, position_);
  const bool past_last_line = position_ == text_.size() && before.ends_with('\n');
  return fmt::format("{}:{}", name_, std::ranges::count(before, '\n') + (past_last_line ? 0 : 1));
}

void WordStream::fail(std::string_view problem) const {
  throw InputError("{}: {}", place(), problem);
}

void WordStream::fail_expecting(std::string_view what, std::string_view found) const {
  if (found.empty()) {
    fail(
        fmt::format("the file ends where {} should be; it is cut short, so export it again", what));
  }
  fail(fmt::format("\"{:.40}\" stands where {} should be; correct it or export the file again",
                   found, what));
}

}  // namespace wetmodes::surface
