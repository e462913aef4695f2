#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "wetmodes/core/types.hpp"

namespace wetmodes::surface {

/// The words of a text file in turn. As in Fortran's free format, blanks and commas part them, and
/// a number may have D for its exponent. `what` names the wanted item in a message.
class WordStream {
 public:
  explicit WordStream(const std::filesystem::path& path);

  /// Empty at the file's end.
  std::string_view word();
  void expect(std::string_view keyword);
  Id integer(std::string_view what);
  /// 0 or 1.
  bool flag(std::string_view what);
  double real(std::string_view what);
  Vec3 point();

  bool number_follows_on_line();
  void skip_line();
  std::string_view rest_of_line();
  /// What is left of this line, or else the next one. It lasts as long as the stream.
  std::optional<std::string_view> next_line();
  /// To the start of a part of a line from next_line. One without an address moves nothing.
  void move_to(std::string_view part);

  /// "file:line"
  std::string place() const;
  /// With the file and line.
  [[noreturn]] void fail(std::string_view problem) const;
  [[noreturn]] void fail_expecting(std::string_view what, std::string_view found) const;

 private:
  std::string_view word_on_line();

  std::string name_;
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace wetmodes::surface
