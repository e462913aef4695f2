#include "input/nastran/syntax/source.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "input/nastran/limits.hpp"
#include "input/nastran/syntax/include_path.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

/// Text pasted from a document has no-break spaces, each one column wide. DOS ends a file with ^Z.
std::string with_plain_spaces(std::string text) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool no_break = text[at] == '\xC2' && text[at + 1] == '\xA0';
    at += no_break ? 1 : 0;
    text[size++] = no_break || text[at] == '\f' || text[at] == '\x1A' ? ' ' : text[at];
  }
  text.resize(size);
  return text;
}

std::string_view without_comment(std::string_view text) {
  return trim_end(text.substr(0, text.find('$')));
}

}  // namespace

/// Walks through one file's lines, which end in LF, CRLF or CR.
class Source::Cursor {
 public:
  Cursor(std::string_view text, std::int32_t file)
      : rest_(text), place_{file, 0}, ending_(text.find('\n') == text.npos ? '\r' : '\n') {}

  std::optional<Line> next() {
    if (rest_.empty()) {
      return std::nullopt;
    }
    const auto text = rest_.substr(0, rest_.find(ending_));
    rest_.remove_prefix(std::min(text.size() + 1, rest_.size()));
    ++place_.line;
    return Line{text, place_};
  }

  /// The file name that starts in `text`. In quotes it may run over further lines.
  std::optional<std::string> file_name(std::string_view text) {
    if (!text.starts_with('\'') && !text.starts_with('"')) {
      return std::string(without_comment(text));
    }

    const char quote = text.front();
    text.remove_prefix(1);
    std::string name;
    while (text.find(quote) == text.npos) {
      name += trim(text);
      const auto line = next();
      if (!line) {
        return std::nullopt;
      }
      text = line->text;
    }
    return name += trim(text.substr(0, text.find(quote)));
  }

 private:
  std::string_view rest_;
  Place place_;
  char ending_;
};

Source::Source(const std::filesystem::path& path) {
  read_file(path);

  if (!missing_includes_.empty()) {
    throw InputError("{}", missing_includes_.front());
  }
  if (cend_ && !in_bulk_) {
    fail(*cend_, "no BEGIN BULK follows CEND; put it above the first card");
  }
}

std::string Source::describe(Place place) const {
  return fmt::format("{}:{}", files_[place.file].string(), place.line);
}

std::optional<Line> Source::card_after(const Line& comment) const {
  const auto found = cards_after_.find(comment.text.data());
  return found == cards_after_.end() ? std::nullopt : std::optional(found->second);
}

void Source::fail(Place place, std::string_view problem) const {
  throw InputError("{}: {}", describe(place), problem);
}

void Source::read_file(const std::filesystem::path& path) {
  const auto file = static_cast<std::int32_t>(files_.size());
  Cursor cursor(keep(with_plain_spaces(read_text_file(path))), file);
  files_.push_back(path);
  open_files_.push_back(std::filesystem::weakly_canonical(path));

  while (const auto whole = cursor.next()) {
    Line line{without_comment(whole->text), whole->place};
    line.place.part = static_cast<std::int32_t>(partitions_.size());
    if (line.text.empty()) {
      if (const auto comment = trim(whole->text); comment.starts_with('$')) {
        comments_.push_back({comment, line.place});
      }
      continue;
    }
    for (; placed_comments_ < comments_.size(); ++placed_comments_) {
      cards_after_.emplace(comments_[placed_comments_].text.data(), line);
    }

    const auto word = first_word(line.text);
    if (same_word(word, "ENDDATA")) {
      enddata_ = line.place;
      break;
    }
    if (enddata_) {
      warn("{}: this line and all below are not read, because the deck ends with ENDDATA at {}",
           describe(line.place), describe(*enddata_));
      break;
    }

    if (same_word(word, "INCLUDE")) {
      include(*whole, cursor);
    } else if (same_word(word, "BEGIN")) {
      begin_bulk(line);
    } else if (same_word(word, "CEND") && !in_bulk_ && !cend_) {
      cend_ = line.place;
      end_executive();
    } else {
      lines_.push_back(line);
    }
  }
  open_files_.pop_back();
}

void Source::include(const Line& line, Cursor& cursor) {
  const auto name = cursor.file_name(after_first_word(line.text));
  if (!name || name->empty()) {
    fail(line.place, "INCLUDE needs a file name, bare or between two quotes");
  }

  if (files_.size() + missing_includes_.size() > most_files) {
    fail(line.place, fmt::format("a deck may have {} INCLUDEs at most", most_files));
  }

  const std::array folders{files_[line.place.file].parent_path(), files_.front().parent_path()};
  const auto found = find_included_file(*name, folders);
  if (!found) {
    missing_includes_.push_back(fmt::format("{}: INCLUDE finds no file {}", describe(line.place),
                                            (folders[0] / *name).string()));
    return;
  }

  const auto& path = found->path;
  if (found->moved) {
    note("{}: there is no {}; {} is read in its place", describe(line.place), *name, path.string());
  }
  if (std::ranges::count(open_files_, std::filesystem::weakly_canonical(path)) > 0) {
    fail(line.place, fmt::format("circular INCLUDE: {} is already being read", path.string()));
  }
  if (open_files_.size() > deepest_nesting) {
    fail(line.place, fmt::format("INCLUDEs are nested more than {} deep", deepest_nesting));
  }
  count_size(path, line.place);
  read_file(path);
}

void Source::count_size(const std::filesystem::path& path, Place place) {
  constexpr std::uintmax_t megabyte = 1'000'000;
  const auto size = content_size(path, most_megabytes * megabyte);
  bytes_ += size;
  repeated_bytes_ += included_.insert(std::filesystem::weakly_canonical(path)).second ? 0 : size;

  if (bytes_ > most_megabytes * megabyte || repeated_bytes_ > most_repeated_megabytes * megabyte) {
    fail(place, fmt::format("INCLUDEs may bring in {} MB at most, and {} MB from files that were "
                            "included before",
                            most_megabytes, most_repeated_megabytes));
  }
}

void Source::begin_bulk(const Line& line) {
  const auto rest = after_first_word(line.text);
  if (!rest.empty() && !same_word(rest, "BULK")) {
    partitions_.push_back(line);
  }
  if (!in_bulk_) {
    case_control_ = std::exchange(lines_, {});
    in_bulk_ = true;
  }
}

void Source::end_executive() {
  executive_ = std::exchange(lines_, {});
  for (const auto& missing : std::exchange(missing_includes_, {})) {
    note("{}; above CEND it holds no model data, and is skipped", missing);
  }
}

}  // namespace wetmodes::nastran
