#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "input/nastran/omissions.hpp"
#include "input/nastran/syntax/card.hpp"

namespace wetmodes::nastran {

struct Selection {
  std::int64_t set = 0;
  Place place;
};

/// From a command's name, such as "SPC", to the set that it selects.
using Selections = std::map<std::string, Selection, std::less<>>;

/// Zero for none.
std::int64_t selected(const Selections& selections, std::string_view command);

struct Subcase {
  std::int64_t id = 1;
  Place place;
  std::string title;
  Selections selections;  ///< also holds the value of its PARAM INREL

  bool combines = false;        ///< a SUBCOM
  std::vector<double> factors;  ///< of its SUBSEQ
};

struct CaseControl {
  bool present = false;
  std::string title;
  std::vector<Subcase> subcases;  ///< at least one
  std::vector<Card> parameters;

  /// Where a temperature is selected at which materials are evaluated.
  std::optional<Place> material_temperature;
  std::optional<Place> initial_temperature;
};

/// Reads everything above BEGIN BULK.
CaseControl read_case_control(Source& source, Omissions& omissions);

}  // namespace wetmodes::nastran
