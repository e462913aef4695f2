#pragma once

#include <map>
#include <string>

#include "input/sesam/record.hpp"

namespace wetmodes::sesam {

/// What a file holds and the reader does not use, gathered for one error or one note.
class Omissions {
 public:
  /// Something that cannot change the answer.
  void skip(std::string_view what, std::size_t count = 1) { skipped_[std::string(what)] += count; }

  /// Something that can. The cause follows the record's name, and ends with the remedy.
  void refuse(const RecordText& first, std::string_view cause, std::size_t count = 1);

  bool any_refused() const { return !refused_.empty(); }

  /// A line for each cause, each after a line break.
  std::string refusals() const;

  void throw_if_refused() const;
  void note_skipped() const;

 private:
  struct Refusal {
    RecordText first;
    std::size_t count = 0;
  };

  std::map<std::string, std::size_t> skipped_;
  std::map<std::pair<std::string_view, std::string>, Refusal> refused_;
};

}  // namespace wetmodes::sesam
