#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string_view>
#include <vector>

namespace wetmodes {

/// The framing of an OUTPUT2 file: tables of records, in the blocks of an unformatted Fortran file.
/// Words go to the open record, which is written block by block.
class Op2Stream {
 public:
  using Trailer = std::array<std::int32_t, 7>;

  /// Writes the tape's header.
  explicit Op2Stream(std::ostream& file);

  /// Also writes the table's first record: its name, and the date if it is `dated`.
  void begin_table(std::string_view name, const Trailer& trailer, bool dated = false);
  void end_record();
  void end_table() { write_marker(0); }
  void end_file() { write_marker(0); }

  /// Integers and reals take one word each.
  template <class... Values>
  void add(Values... values) {
    (add_word(values), ...);
  }
  void add_zeros(std::size_t count);
  /// Filled up with spaces.
  void add_text(std::string_view text, std::size_t words);

 private:
  void add_word(std::integral auto value) { push(static_cast<std::int32_t>(value)); }
  void add_word(double value);
  void add_date();
  void push(std::int32_t word);
  void flush_block();
  void write_marker(std::int32_t marker);
  void write_block(const std::int32_t* words, std::size_t count);

  std::ostream& file_;
  std::vector<std::int32_t> block_;
  std::int32_t record_ = 0;
};

}  // namespace wetmodes
