#pragma once

#include <iterator>
#include <sstream>

#include "input/reading.hpp"

namespace wetmodes {

/// A record as Sesam writes it, with four fields of 16 columns on a line.
inline std::string sesam_record(std::string_view name, const std::vector<double>& values) {
  std::string text = fmt::format("{:8}", name);
  for (std::size_t field = 0; field < values.size(); ++field) {
    text +=
        fmt::format("{}{:16.8E}", field > 0 && field % 4 == 0 ? "\n        " : "", values[field]);
  }
  return text + "\n";
}

/// From a short form with each record on one line. A line that starts with a quote is text.
inline std::string sesam_text(const std::string& short_form) {
  std::string text;
  std::istringstream lines(short_form);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    if (std::string name; line.starts_with('\'')) {
      text += "        " + line.substr(1) + "\n";
    } else if (words >> name) {
      text += sesam_record(name, {std::istream_iterator<double>(words), {}});
    }
  }
  return text;
}

/// A rectangle of 2 by 1, whose nodes 1 to 4 are 11 to 14 to the user. Geometry 1 is a thickness,
/// and geometry 2 an angle bar with its shear centre at (-0.02, -0.05).
inline const std::string sesam_corners = R"(
IDENT 1 1 3
GNODE 11 1 6 123456
GNODE 12 2 6 123456
GNODE 13 3 6 123456
GNODE 14 4 6 123456
GCOORD 1 0 0 0
GCOORD 2 2 0 0
GCOORD 3 2 1 0
GCOORD 4 0 1 0
MISOSEL 3 2.6e11 0.3 8000 0.03 1.2e-5
GELTH 1 0.01
GBEAMG 2 0 0.01 1e-6 4e-5 2e-5 -1e-5 0 0 0 0.002 0.005 -0.02 -0.05 0 0
GUNIVEC 1 0 0 1
)";

/// Shell 101 and beam 102 along its first side, with the internal numbers 1 and 2.
inline const std::string sesam_panel = sesam_corners + R"(
GELMNT1 101 1 24 0 1 2 3 4
GELREF1 1 3 0 0 0 0 0 0 1 0 0 0
GELMNT1 102 2 15 0 1 2
GELREF1 2 3 0 0 0 0 0 0 2 0 0 1
)";

/// Local x, y and z are global y, z and x, as in `turned_axes`.
inline const std::string sesam_turn = "BNTRCOS 7 0 0 1 1 0 0 0 1 0\n";

class SesamFile : public Reading {
 protected:
  Model read_bytes_as(const std::string& name, const std::string& bytes,
                      Purpose purpose = Purpose::modes) const {
    take_remarks();
    return read_case(folder.write(name, bytes), {}, purpose).model;
  }

  Model read_sesam(const std::string& short_form, Purpose purpose = Purpose::modes) const {
    return read_bytes_as("T1.FEM", sesam_text(short_form + "\nIEND 0"), purpose);
  }

  std::string sesam_error(const std::string& short_form, Purpose purpose = Purpose::modes) const {
    return message_of([&] { read_sesam(short_form, purpose); });
  }

  /// Each input follows `start`.
  void expect_sesam_errors(const std::string& start, const std::vector<Refusal>& refusals,
                           Purpose purpose = Purpose::modes) const {
    for (const auto& [input, message] : refusals) {
      EXPECT_THAT(sesam_error(start + input, purpose), HasSubstr(message)) << input;
    }
  }
};

}  // namespace wetmodes
