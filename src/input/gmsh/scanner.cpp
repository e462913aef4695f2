#include "input/gmsh/scanner.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <limits>

#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::gmsh {
namespace {

constexpr std::string_view ends_early = "the file ends too early";

/// A word of a damaged file may be long, or hold any bytes.
std::string printable(std::string_view word) {
  std::string shown(word.substr(0, 24));
  std::ranges::replace_if(shown, [](char letter) { return letter < ' ' || letter > '~'; }, '?');
  return shown;
}

}  // namespace

Scanner::Scanner(const std::filesystem::path& path)
    : name_(path.string()), bytes_(read_bytes(path)) {
  binary_ = word() == "$MeshFormat" && !word().empty() && word() == "1";
  if (!binary_) {
    bytes_ = decode_text(std::move(bytes_), path);
  }
  position_ = 0;
  read_format();
}

void Scanner::read_format() {
  constexpr std::string_view remedy = "save it with gmsh -format msh41 or msh22";
  if (word() != "$MeshFormat") {
    fail(fmt::format("a Gmsh mesh starts with $MeshFormat; {}", remedy));
  }
  const auto version = word();
  if (version != "4.1" && version != "2" && !version.starts_with("2.")) {
    fail(fmt::format("version \"{}\" is not supported; {}", printable(version), remedy));
  }
  major_version_ = version[0] - '0';

  text_integer();
  const Id width = text_integer();
  if (binary_) {
    if (width != 8 && (width != 4 || major_version_ == 2)) {
      fail_damaged(fmt::format("the data size is {}", width));
    }
    wide_sizes_ = major_version_ == 4 && width == 8;

    rest_of_line();
    const Id one = integer();
    swapped_ = one == 1 << 24;
    if (one != 1 && !swapped_) {
      fail_damaged("the byte order cannot be told");
    }
  }
  expect("$EndMeshFormat");
}

std::string_view Scanner::word() {
  const auto at_gap = [&] { return is_space(bytes_[position_]) || bytes_[position_] == '\n'; };
  while (position_ < bytes_.size() && at_gap()) {
    ++position_;
  }
  const auto start = position_;
  while (position_ < bytes_.size() && !at_gap()) {
    ++position_;
  }
  return std::string_view(bytes_).substr(start, position_ - start);
}

std::string_view Scanner::rest_of_line() {
  const auto start = position_;
  const auto end = std::min(bytes_.find('\n', start), bytes_.size());
  position_ = std::min(end + 1, bytes_.size());
  return trim(std::string_view(bytes_).substr(start, end - start));
}

void Scanner::expect(std::string_view wanted) {
  if (const auto found = word(); found != wanted) {
    fail_damaged(position_ == bytes_.size()
                     ? std::string(ends_early)
                     : fmt::format("\"{}\" stands in place of {}", printable(found), wanted));
  }
}

void Scanner::skip_past(std::string_view wanted) {
  const auto found = bytes_.find(wanted, position_);
  if (found == std::string::npos) {
    fail_damaged(fmt::format("no {} follows", printable(wanted)));
  }
  position_ = found + wanted.size();
}

template <class Number>
Number Scanner::from_text(std::string_view kind) {
  const auto text = word();
  if (text.empty()) {
    fail_damaged(ends_early);
  }

  Number number{};
  const char* last = text.data() + text.size();
  const auto [end, failure] = std::from_chars(text.data() + (text[0] == '+'), last, number);
  if (failure != std::errc() || end != last) {
    fail_damaged(fmt::format("\"{}\" stands in place of {}", printable(text), kind));
  }
  return number;
}

template <class Number>
Number Scanner::from_bytes() {
  std::array<char, sizeof(Number)> raw{};
  if (bytes_.copy(raw.data(), raw.size(), position_) < raw.size()) {
    fail_damaged(ends_early);
  }
  position_ += raw.size();

  if (swapped_) {
    std::ranges::reverse(raw);
  }
  return std::bit_cast<Number>(raw);
}

Id Scanner::text_integer() {
  return from_text<Id>("an integer");
}

Id Scanner::integer() {
  return binary_ ? from_bytes<std::int32_t>() : from_text<std::int32_t>("an integer");
}

Id Scanner::size() {
  if (!binary_) {
    return text_integer();
  }
  return wide_sizes_ ? from_bytes<std::int64_t>() : from_bytes<std::uint32_t>();
}

double Scanner::real() {
  return binary_ ? from_bytes<double>() : from_text<double>("a number");
}

Index Scanner::count(Id items) const {
  const auto room = static_cast<Id>(bytes_.size() - position_) / 2;
  if (items < 0 || items > std::min<Id>(room, std::numeric_limits<Index>::max())) {
    fail_damaged(fmt::format("the rest of the file cannot hold {} items", items));
  }
  return static_cast<Index>(items);
}

void Scanner::fail(std::string_view problem) const {
  if (binary_) {
    throw InputError("{}, byte {}: {}", name_, position_, problem);
  }
  const auto line = 1 + std::ranges::count(std::string_view(bytes_).substr(0, position_), '\n');
  throw InputError("{}:{}: {}", name_, line, problem);
}

void Scanner::fail_damaged(std::string_view problem) const {
  fail(fmt::format("{}; write the mesh again", problem));
}

}  // namespace wetmodes::gmsh
