#pragma once

#include <map>
#include <string>

#include "input/nastran/syntax/source.hpp"

namespace wetmodes::nastran {

/// What a deck holds and the reader does not use, gathered for one error or one note.
class Omissions {
 public:
  static constexpr std::size_t most_listed = 100;

  explicit Omissions(const Source& source) : source_(&source) {}

  /// Something that cannot change the answer.
  void skip(const std::string& name, std::size_t count = 1) { skipped_[name] += count; }

  /// Something that can. The remark, if any, starts with its own punctuation.
  void refuse(const std::string& name, Place first, std::size_t count = 1,
              const std::string& remark = {});

  void throw_if_refused() const;
  void note_skipped() const;

 private:
  struct Refusal {
    Place first;
    std::size_t count = 0;
    std::string remark;
  };

  const Source* source_;
  std::map<std::string, std::size_t> skipped_;
  std::map<std::string, Refusal> refused_;
};

}  // namespace wetmodes::nastran
