#pragma once

#include <optional>
#include <vector>

#include "input/nastran/syntax/card.hpp"

namespace wetmodes::nastran {

/// A run of fields that describes a PBEAM or PBEAML at one place, from 0 to 1.
struct StationFields {
  double place = 0;
  int first = 0;
};

struct StationValues {
  double place = 0;
  std::vector<double> values;
};

/// Whether the field holds SO, with which a station starts.
bool starts_station(const Card& card, int number);

/// The stations from end A, which comes first in `fields`, to end B. A blank is zero at end A, end
/// A's value at end B, and interpolated between the ends elsewhere.
std::vector<StationValues> read_stations(const Card& card, std::vector<StationFields> fields,
                                         std::span<const std::string_view> names);

}  // namespace wetmodes::nastran
