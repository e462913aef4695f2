#pragma once

#include <filesystem>
#include <map>
#include <span>

#include "input/sesam/record.hpp"

namespace wetmodes::sesam {

/// A file's text, cut into records.
class RecordFile {
 public:
  using Kinds = std::map<std::string, std::vector<RecordText>, std::less<>>;

  explicit RecordFile(const std::filesystem::path& path);
  RecordFile(const RecordFile&) = delete;
  RecordFile& operator=(const RecordFile&) = delete;

  const std::string& name() const { return name_; }
  const Kinds& kinds() const { return kinds_; }

  /// In the file's order.
  std::span<const RecordText> all(std::string_view name) const;

  /// Of the records with any of these names, which have blanks between them.
  RecordIndex index(std::string_view names, std::string_view kind = {}) const;

  /// What the records of a name such as TDSECT call each number.
  std::map<Id, std::string> names(std::string_view name) const;

 private:
  std::string name_;
  std::string text_;
  Kinds kinds_;
};

/// Fails if a record that is not read holds a line that may be another record, set too far right.
void expect_no_hidden_record(const RecordText& text);

}  // namespace wetmodes::sesam
