#pragma once

#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace wetmodes::nastran {

struct Place {
  std::int32_t file = 0;
  std::int32_t line = 0;
  std::int32_t part = 0;  ///< how many BEGIN SUPER stand above it
};

/// A line that holds something, without its comment and trailing spaces.
struct Line {
  std::string_view text;
  Place place;
};

/// A deck's lines up to ENDDATA, with INCLUDEs followed. Owns the text that lines and fields view.
class Source {
 public:
  explicit Source(const std::filesystem::path& path);
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  std::span<const Line> executive() const { return executive_; }
  std::span<const Line> case_control() const { return case_control_; }

  /// The BEGIN lines of superelements and modules.
  std::span<const Line> partitions() const { return partitions_; }

  /// The lines that hold only a comment, in which pre-processors keep names.
  std::span<const Line> comments() const { return comments_; }

  /// The first line below one of those that holds anything else.
  std::optional<Line> card_after(const Line& comment) const;

  /// The bulk data's lines, which can be taken once.
  std::vector<Line> take_bulk() { return std::move(lines_); }

  /// Keeps text that is in no file, such as a replicated line, as long as the files' own.
  std::string_view keep(std::string text) { return texts_.emplace_back(std::move(text)); }

  /// "file:line"
  std::string describe(Place place) const;
  [[noreturn]] void fail(Place place, std::string_view problem) const;

 private:
  class Cursor;

  void read_file(const std::filesystem::path& path);
  void include(const Line& line, Cursor& cursor);
  void count_size(const std::filesystem::path& path, Place place);
  void begin_bulk(const Line& line);
  void end_executive();

  std::deque<std::string> texts_;
  std::vector<std::filesystem::path> files_;
  std::vector<std::filesystem::path> open_files_;
  std::set<std::filesystem::path> included_;
  std::uintmax_t bytes_ = 0;
  std::uintmax_t repeated_bytes_ = 0;

  std::vector<Line> executive_;
  std::vector<Line> case_control_;
  std::vector<Line> partitions_;
  std::vector<Line> comments_;
  std::unordered_map<const char*, Line> cards_after_;  ///< by the comment's text
  std::size_t placed_comments_ = 0;
  std::vector<Line> lines_;  ///< of the section being read

  std::vector<std::string> missing_includes_;  ///< forgiven if CEND follows
  std::optional<Place> cend_;
  std::optional<Place> enddata_;
  bool in_bulk_ = false;
};

}  // namespace wetmodes::nastran
