#include "input/sesam/record_file.hpp"

#include <algorithm>

#include "input/text/text_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes::sesam {
namespace {

bool starts_with_letter(std::string_view text) {
  return !text.empty() && to_upper(text.front()) >= 'A' && to_upper(text.front()) <= 'Z';
}

/// The first line's numbers. `rest` becomes the lines below it.
Record first_line_of(RecordText text, std::string_view& rest) {
  const auto end = std::min(text.body.find('\n'), text.body.size());
  rest = text.body.substr(end);
  text.body = text.body.substr(0, end);
  return Record(text);
}

/// The lines of a record such as TDSECT that hold numbers, after its first.
Id further_number_lines(const Record& head) {
  return std::max<Id>(head.integer(0, "NFIELD", -largest_number) - 1, 0) / 4;
}

/// Leaves the lines that follow those which a record of text says it has.
void drop_text_lines(const RecordText& text, std::string_view& rest) {
  const Record head = first_line_of(text, rest);
  Id count = head.integer(2, "the count of its lines of text");
  if (text.name != "DATE" && text.name != "TEXT") {
    count = further_number_lines(head) + count / 100 + head.integer(3, "CODTXT") / 100;
  }
  while (count > 0 && !take_line(rest).empty()) {
    --count;
  }
}

}  // namespace

RecordFile::RecordFile(const std::filesystem::path& path)
    : name_(path.string()), text_(read_text_file(path)) {
  RecordText* open = nullptr;
  std::size_t number = 1;
  for (std::string_view rest = text_; !rest.empty(); ++number) {
    const auto line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));

    if (starts_with_letter(line)) {
      const auto word = first_word(line.substr(0, 8));
      auto& [name, records] = *kinds_.try_emplace(to_upper(word)).first;
      open = &records.emplace_back(RecordText{name_, name, line.substr(word.size()), number});
    } else if (open != nullptr) {
      open->body = {open->body.data(), line.data() + line.size()};
    } else if (!trim(line).empty()) {
      throw InputError("{}:{}: expected a record's name, such as IDENT, in column 1", name_,
                       number);
    }
  }
}

std::span<const RecordText> RecordFile::all(std::string_view name) const {
  const auto found = kinds_.find(name);
  return found == kinds_.end() ? std::span<const RecordText>() : found->second;
}

RecordIndex RecordFile::index(std::string_view names, std::string_view kind) const {
  RecordIndex index(kind.empty() ? names : kind);
  for (const auto name : split_words(names)) {
    for (const auto& text : all(name)) {
      index.add(Record(text));
    }
  }
  return index;
}

std::map<Id, std::string> RecordFile::names(std::string_view name) const {
  std::map<Id, std::string> names;
  for (const auto& text : all(name)) {
    std::string_view rest;
    const Record head = first_line_of(text, rest);

    // In a result file, a negative count marks the heading of a table.
    if (head.real(0, "NFIELD") < 0 || head.integer(2, "CODNAM") < 100) {
      continue;
    }
    for (Id line = further_number_lines(head); line > 0 && !rest.empty(); --line) {
      take_line(rest);
    }
    constexpr std::size_t longest_name = 256;  // bytes, for the format's 64 characters
    const auto given = trim(take_line(rest));
    if (given.size() > longest_name) {
      text.fail("its name is longer than 64 characters; shorten it");
    }
    names[head.integer(1, "its number")] = given;
  }
  return names;
}

void expect_no_hidden_record(const RecordText& text) {
  std::string_view rest = text.body;
  if (text.name == "DATE" || text.name.starts_with('T')) {
    drop_text_lines(text, rest);
  }
  for (auto line = take_line(rest); !line.empty(); line = take_line(rest)) {
    if (starts_with_letter(trim(line))) {
      RecordText place = text;
      place.line += std::count(text.body.data(), line.data(), '\n');
      place.fail("has no room for this text; if it is another record, start its name in column 1");
    }
  }
}

}  // namespace wetmodes::sesam
