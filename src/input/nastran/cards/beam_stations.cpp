#include "input/nastran/cards/beam_stations.hpp"

#include <algorithm>
#include <cmath>

#include "input/text/words.hpp"

namespace wetmodes::nastran {

bool starts_station(const Card& card, int number) {
  const auto text = card.text(number);
  return same_word(text, "YES") || same_word(text, "YESA") || same_word(text, "NO");
}

std::vector<StationValues> read_stations(const Card& card, std::vector<StationFields> fields,
                                         std::span<const std::string_view> names) {
  if (fields.size() == 1) {
    fields.push_back({1, fields.front().first});
  }
  if (fields.size() > 11) {
    card.fail("has more than ten stations besides end A");
  }
  std::ranges::sort(fields, {}, &StationFields::place);
  if (fields.back().place != 1 ||
      std::ranges::adjacent_find(fields, {}, &StationFields::place) != fields.end()) {
    card.fail("its stations need different X/XB, of which the largest is 1.0");
  }

  std::vector<StationValues> stations;
  for (const auto& [place, first] : fields) {
    auto& station = stations.emplace_back(StationValues{place});
    for (int index = 0; index < std::ssize(names); ++index) {
      const double at_a = card.real({fields.front().first + index, names[index]}, 0);
      const double at_b = card.real({fields.back().first + index, names[index]}, at_a);
      station.values.push_back(
          card.real({first + index, names[index]}, std::lerp(at_a, at_b, place)));
    }
  }
  return stations;
}

}  // namespace wetmodes::nastran
