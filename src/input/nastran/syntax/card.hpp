#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/nastran/syntax/source.hpp"

namespace wetmodes::nastran {

/// A data field and its name in the Quick Reference Guide. Fields count from 1 after the card's
/// name, eight to a line, without the continuation markers.
struct Field {
  int number = 0;
  std::string_view name;
};

/// One bulk data entry. Its accessors throw InputError with file, line, card, id and field.
class Card {
 public:
  explicit Card(const Source& source) : source_(&source) {}

  void start(const Line& line);
  void append(const Line& line);

  const std::string& name() const { return name_; }
  Place place() const { return lines_.front().place; }

  /// The number of the last field that is not blank.
  int size() const;
  std::string_view text(int number) const;
  bool blank(int number) const { return text(number).empty(); }
  bool all_blank(int first, int last) const;

  std::int64_t integer(Field field) const;
  std::int64_t integer(Field field, std::int64_t fallback) const;

  /// A positive integer.
  std::int64_t id(Field field) const;
  std::int64_t id(Field field, std::int64_t fallback) const;

  double real(Field field) const;
  double real(Field field, double fallback) const;
  std::optional<double> optional_real(Field field) const;
  double positive(Field field) const;
  double positive(Field field, double fallback) const;

  /// Zero if blank.
  double non_negative(Field field) const;

  /// Refuses a field that is neither blank nor zero. `feature` is plural: "offsets".
  void refuse(Field field, std::string_view feature) const;

  /// Refuses data in the fields from `first` to `last`, which the card does not have.
  void expect_blank(int first, int last) const;
  void expect_end_after(int number) const { expect_blank(number + 1, size()); }

  /// "file:line: GRID 7"
  std::string origin() const { return label(1); }

  /// "file:line: GRID 7: problem"
  std::string message(std::string_view problem) const;
  std::string message(Field field, std::string_view problem) const;
  [[noreturn]] void fail(std::string_view problem) const;
  [[noreturn]] void fail(Field field, std::string_view problem) const;

 private:
  struct LineEnd {
    Place place;
    int last_field = 0;
  };

  [[noreturn]] void fail_expecting(Field field, std::string_view expected) const;
  std::string label(int number) const;

  const Source* source_;
  std::string name_;
  std::vector<std::string_view> fields_;
  std::vector<LineEnd> lines_;
};

/// One id, or "first THRU last".
struct IdRange {
  std::int64_t first = 0;
  std::int64_t last = 0;
  bool thru = false;
  Field field;
};

/// The ids and ranges from `first` to `last` or the card's end, with their signs and without
/// blanks.
std::vector<IdRange> read_id_ranges(const Card& card, Field first, std::optional<int> last = {});

}  // namespace wetmodes::nastran
