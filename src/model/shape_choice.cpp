#include "wetmodes/model/shape_choice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace wetmodes {
namespace {

std::string_view without_blanks(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// Zero if the text is no number of a mode.
int mode_number(std::string_view text) {
  text = without_blanks(text);
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::max(number, 0) : 0;
}

}  // namespace

std::optional<ShapeChoice> ShapeChoice::parse(std::string_view text) {
  ShapeChoice choice{.all = text == "all"};
  for (std::size_t first = 0; text != "all" && text != "none" && first <= text.size();) {
    const auto end = std::min(text.find(',', first), text.size());
    const auto item = without_blanks(text.substr(first, end - first));
    first = end + 1;

    const auto dash = item.find('-');
    const int low = mode_number(item.substr(0, dash));
    const int high = dash == std::string_view::npos ? low : mode_number(item.substr(dash + 1));
    if (item == "global") {
      choice.global = true;
    } else if (low > 0 && high >= low) {
      choice.ranges.emplace_back(low, high);
    } else {
      return std::nullopt;
    }
  }
  return choice;
}

std::string ShapeChoice::text() const {
  std::string list = global ? ",global" : "";
  for (const auto& [low, high] : ranges) {
    list += low == high ? fmt::format(",{}", low) : fmt::format(",{}-{}", low, high);
  }
  if (all || list.empty()) {
    return all ? "all" : "none";
  }
  return list.substr(1);
}

bool ShapeChoice::includes(int number, std::string_view name) const {
  return all || (global && name != "local") || std::ranges::any_of(ranges, [&](const auto& range) {
           return range.first <= number && number <= range.second;
         });
}

}  // namespace wetmodes
