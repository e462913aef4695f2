// WAMIT ignores the rest of the line on which a panel ends, and mesh generators put the panel's
// number there. Other programs number each vertex, or fill their lines without regard to panels.
// A layout is taken only if it uses up the file's lines in just as many panels as the file counts.

#include "input/surface/gdf_quads.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "input/nastran/syntax/numbers.hpp"
#include "input/surface/panels.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::surface {
namespace {

constexpr std::size_t quad_size = 12;

/// The numbers that start a line.
struct NumberLine {
  std::string_view text;    ///< up to the remark
  std::string_view remark;  ///< its first word
  std::size_t first = 0;
  std::size_t count = 0;
};

struct NumberLines {
  std::vector<NumberLine> lines;
  std::vector<double> numbers;

  std::span<const double> of(const NumberLine& line) const {
    return std::span(numbers).subspan(line.first, line.count);
  }
};

/// Without the lines that are empty or hold only a comment.
NumberLines read_number_lines(WordStream& words) {
  constexpr std::string_view separators = " \t\r,";
  NumberLines all;
  while (const auto whole = words.next_line()) {
    NumberLine line{.text = whole->substr(0, whole->find_first_of("!#")),
                    .first = all.numbers.size()};
    for (const auto word : split_words(line.text, separators)) {
      const auto number = nastran::parse_real(word);
      if (!number || std::abs(*number) > largest_coordinate) {
        line.remark = word;
        line.text = line.text.substr(0, word.data() - line.text.data());
        break;
      }
      all.numbers.push_back(*number);
      ++line.count;
    }
    if (line.count > 0 || !line.remark.empty()) {
      all.lines.push_back(line);
    }
  }
  return all;
}

bool is_count(double number) {
  return number >= 0 && number == std::floor(number);
}

/// Whether a comma stands between two runs of digits, neither of which has a point.
bool may_have_decimal_comma(std::string_view text) {
  for (auto comma = text.find(','); comma != text.npos; comma = text.find(',', comma + 1)) {
    const auto before = text.substr(0, comma);
    const auto after = text.substr(comma + 1);
    const auto left = before.substr(before.find_last_of(" \t,") + 1);
    const auto right = after.substr(0, after.find_first_of(" \t\r,"));
    if (nastran::parse_integer(left) && !right.empty() && is_digit(right[0]) &&
        right.find('.') == right.npos) {
      return true;
    }
  }
  return false;
}

/// Where a line may hold numbers that are no coordinates.
enum class Extras { after_vertex, after_panel, nowhere };

/// The lines as one layout reads them, up to the first problem.
class QuadLayout {
 public:
  QuadLayout(const NumberLines& all, Extras extras, Id count, std::string_view count_name)
      : all_(all), extras_(extras) {
    if (!read_section(count, count_name) || at_text()) {
      return;
    }

    const auto numbers = all_.of(all_.lines[next_]);
    if (numbers.size() != 1 || !is_count(numbers[0])) {
      refuse_surplus(all_.lines[next_], count, count_name);
      return;
    }
    ++next_;
    first_dipole_ = coordinates_.size() / quad_size;
    const auto dipoles = static_cast<Id>(numbers[0]);
    if (read_section(dipoles, "NPAND") && !at_text()) {
      refuse_surplus(all_.lines[next_], dipoles, "NPAND");
    }
  }

  bool fits() const { return problem_.empty(); }
  bool has_decimal_comma() const { return has_decimal_comma_; }

  /// Whether what it left out cannot be coordinates, so that no other layout may use it.
  bool is_numbered() const { return lacks_coordinate_ || (only_labels_ && lines_with_extras_ > 1); }

  std::vector<GdfQuad> quads(WordStream& words) const {
    if (!fits()) {
      words.move_to(place_);
      words.fail(problem_);
    }

    std::vector<GdfQuad> quads(coordinates_.size() / quad_size);
    for (std::size_t quad = 0; quad < quads.size(); ++quad) {
      for (std::size_t corner = 0; corner < 4; ++corner) {
        quads[quad].corners[corner] = Vec3(&coordinates_[quad * quad_size + 3 * corner]);
      }
      quads[quad].is_dipole = quad >= first_dipole_;
    }

    if (lines_with_extras_ > 0 &&
        !(only_labels_ && lines_with_extras_ >= std::min(first_dipole_, quads.size()))) {
      words.move_to(first_extras_);
      warn(
          "{}: numbers after the coordinates are ignored, on {} of the lines from here on; make "
          "sure that none of them is a coordinate",
          words.place(), lines_with_extras_);
    }
    if (next_ < all_.lines.size()) {
      words.move_to(all_.lines[next_].text);
      pass_closing_text(words);
    }
    return quads;
  }

 private:
  bool at_text() const { return next_ == all_.lines.size() || all_.lines[next_].count == 0; }

  bool refuse(std::string_view place, std::string problem) {
    place_ = place;
    problem_ = std::move(problem);
    return false;
  }

  bool refuse_surplus(const NumberLine& line, Id count, std::string_view count_name) {
    return refuse(line.text, fmt::format("numbers follow the {} panels that {} counts; correct "
                                         "it, and use points for decimals",
                                         count, count_name));
  }

  bool refuse_remark(const NumberLine& line) {
    return refuse(line.text,
                  fmt::format("\"{:.40}\" stands where a number within ±{:g} for a "
                              "coordinate should be; correct it or export the file again",
                              line.remark, largest_coordinate));
  }

  std::size_t coordinates_among(std::size_t numbers) const {
    const std::size_t missing = quad_size - coordinates_.size() % quad_size;
    if (extras_ == Extras::nowhere || numbers >= missing + quad_size) {
      return numbers;
    }
    if (numbers >= missing) {
      return missing;
    }
    return extras_ == Extras::after_vertex && numbers > 3 ? numbers - numbers % 3 : numbers;
  }

  bool read_section(Id count, std::string_view count_name) {
    const std::size_t start = coordinates_.size();
    const auto whole_quads = [&] {
      return static_cast<Id>((coordinates_.size() - start) / quad_size);
    };
    std::vector<const NumberLine*> inner_remarks;

    for (; whole_quads() < count && next_ < all_.lines.size(); ++next_) {
      const NumberLine& line = all_.lines[next_];
      if (!read_line(line)) {
        return false;
      }
      if (!line.remark.empty() && coordinates_.size() % quad_size != 0) {
        if (coordinates_.size() % 3 != 0) {
          return refuse_remark(line);
        }
        inner_remarks.push_back(&line);
      }
    }

    if (whole_quads() < count) {
      // A lone remark inside a panel is most likely the damaged number that is missing.
      return inner_remarks.size() == 1
                 ? refuse_remark(*inner_remarks.front())
                 : refuse(all_.lines.empty() ? std::string_view() : all_.lines.back().text,
                          fmt::format("the file ends after {} of the {} panels that {} counts; "
                                      "correct that, or export the file again if it is cut short",
                                      whole_quads(), count, count_name));
    }
    if (coordinates_.size() > start + count * quad_size) {
      return refuse_surplus(all_.lines[next_ - 1], count, count_name);
    }
    return true;
  }

  bool read_line(const NumberLine& line) {
    if (line.count == 0) {
      return refuse_remark(line);
    }
    const auto numbers = all_.of(line);
    const auto extras = numbers.subspan(coordinates_among(line.count));
    const std::size_t quad_number = coordinates_.size() / quad_size + 1;
    coordinates_.insert(coordinates_.end(), numbers.begin(), extras.begin());

    const bool ends_in_number = numbers.back() == static_cast<double>(quad_number);
    if (coordinates_.size() % quad_size == 0) {
      if (last_quad_numbered_ && ends_in_number && extras.empty()) {
        lacks_coordinate_ = true;
        return refuse(line.text, "this panel has its number, but lacks a coordinate; add it");
      }
      last_quad_numbered_ = ends_in_number && !extras.empty();
    }
    if (extras.empty()) {
      return true;
    }

    const bool commas_part_all = std::ranges::count(line.text, ',') + 1 >= std::ssize(numbers);
    if (!(commas_part_all && extras.size() == 1 && ends_in_number) &&
        may_have_decimal_comma(line.text)) {
      has_decimal_comma_ = true;
      return refuse(line.text,
                    "a comma seems to mark decimals; use points for decimals, or put a blank "
                    "after a comma that parts two numbers");
    }

    if (lines_with_extras_++ == 0) {
      first_extras_ = line.text;
    }
    only_labels_ = only_labels_ &&
                   std::ranges::all_of(extras, [](double extra) { return is_count(extra - 1); });
    return true;
  }

  const NumberLines& all_;
  Extras extras_;
  std::size_t next_ = 0;
  std::vector<double> coordinates_;
  std::size_t first_dipole_ = std::numeric_limits<std::size_t>::max();

  std::size_t lines_with_extras_ = 0;
  std::string_view first_extras_;
  bool only_labels_ = true;
  bool last_quad_numbered_ = false;

  std::string problem_;
  std::string_view place_;
  bool has_decimal_comma_ = false;
  bool lacks_coordinate_ = false;
};

}  // namespace

std::vector<GdfQuad> read_gdf_quads(WordStream& words, Id count, std::string_view count_name) {
  const NumberLines all = read_number_lines(words);

  const QuadLayout by_vertex(all, Extras::after_vertex, count, count_name);
  if (by_vertex.fits() || by_vertex.is_numbered()) {
    return by_vertex.quads(words);
  }
  if (!by_vertex.has_decimal_comma()) {
    const QuadLayout by_panel(all, Extras::after_panel, count, count_name);
    if (by_panel.fits() || by_panel.is_numbered()) {
      return by_panel.quads(words);
    }
  }
  const QuadLayout filled(all, Extras::nowhere, count, count_name);
  return (!filled.fits() && by_vertex.has_decimal_comma() ? by_vertex : filled).quads(words);
}

void pass_closing_text(WordStream& words) {
  const NumberLines rest = read_number_lines(words);
  const auto vertex = std::ranges::find_if(rest.lines, [](auto& line) { return line.count >= 3; });
  if (vertex != rest.lines.end()) {
    words.move_to(vertex->text);
    warn(
        "{}: these numbers and all below are not read, because text ends the panels above them; "
        "if they are panels, remove that text and count them",
        words.place());
  }
}

}  // namespace wetmodes::surface
