#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes::sesam {

/// The nine digits that a field holds.
inline constexpr Id largest_number = 999'999'999;

/// Where a record lies. Its views are into the RecordFile.
struct RecordText {
  std::string_view file;
  std::string_view name;
  std::string_view body;  ///< from behind the name to the next record
  std::size_t line = 0;

  /// "T1.FEM:12: GNODE"
  std::string origin() const;
  [[noreturn]] void fail(std::string_view problem) const;
};

/// A record's numbers. Fields count from 0, four to a line, and a blank one is zero.
class Record : public RecordText {
 public:
  explicit Record(const RecordText& text);

  int size() const { return static_cast<int>(values_.size()); }

  /// These fail if the record ends before the field's line.
  double real(int field, std::string_view label) const;
  double non_negative(int field, std::string_view label) const;
  double positive(int field, std::string_view label) const;
  Id integer(int field, std::string_view label, Id least = 0, Id most = largest_number) const;
  Id id(int field, std::string_view label) const { return integer(field, label, 1); }
  Vec3 vector(int first, std::string_view label) const;

  double real_or_zero(int field) const { return field < size() ? values_[field] : 0; }

  /// Fails if anything but zeros follows the first `count` fields.
  void expect_size(int count) const;

  bool same_values(const Record& other) const { return values_ == other.values_; }

 private:
  std::vector<double> values_;
};

/// Records that others refer to by the number in their first field.
class RecordIndex {
 public:
  /// `kind` is for messages, as in "GELTH" or "material".
  explicit RecordIndex(std::string_view kind) : kind_(kind) {}

  void add(Record record);
  bool contains(Id number) const { return records_.contains(number); }
  Id largest() const { return largest_; }

  /// If there is none, `user` fails.
  const Record& find(Id number, const RecordText& user) const;

 private:
  std::string_view kind_;
  std::unordered_map<Id, Record> records_;
  Id largest_ = 0;
};

/// Takes the first line that is not blank off `text`. Empty at the end.
std::string_view take_line(std::string_view& text);

}  // namespace wetmodes::sesam
