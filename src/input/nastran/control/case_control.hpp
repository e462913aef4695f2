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
  Selections selections;  ///< also holds its PARAM INREL, and as INITIAL its first temperatures

  bool combines = false;        ///< a SUBCOM
  std::vector<double> factors;  ///< of its SUBSEQ
};

/// One of the DMIG matrices that K2GG, M2GG or P2G selects.
struct SelectedMatrix {
  std::string command;
  std::string name;
  double factor = 1;
  Place place;
};

struct CaseControl {
  bool present = false;
  std::string title;
  std::vector<Subcase> subcases;  ///< at least one
  std::vector<Card> parameters;

  /// Where a temperature is selected at which materials are evaluated.
  std::optional<Place> material_temperature;

  std::vector<SelectedMatrix> matrices;
  /// Where a subcase is said to be for one superelement, if there are several subcases.
  std::optional<Place> single_superelement;
};

/// Reads everything above BEGIN BULK.
CaseControl read_case_control(Source& source, Omissions& omissions);

}  // namespace wetmodes::nastran
