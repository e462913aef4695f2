#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>

namespace wetmodes {

/// Text as a CSV field that no spreadsheet takes for a formula.
inline std::string csv_label(const std::string& text) {
  std::string field = text.find_first_of("=+-@\t\r") == 0 ? "\"'" : "\"";
  for (const char letter : text) {
    field.append(letter == '"' ? 2 : 1, letter);
  }
  return field + '"';
}

/// A number as a CSV field, which is empty for NaN.
inline std::string csv_figure(double value) {
  return std::isnan(value) ? "" : fmt::format("{:.10g}", value + 0.0);
}

/// Each number after a comma.
template <class Values>
std::string csv_figures(const Values& values) {
  std::string fields;
  for (const double value : values) {
    fields += "," + csv_figure(value);
  }
  return fields;
}

}  // namespace wetmodes
