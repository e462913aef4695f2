#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "support/scratch_folder.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/input/case.hpp"

namespace wetmodes {

using testing::HasSubstr;

/// Eight nodes in two rows, for elements to refer to, and a material.
inline const std::string strip_nodes =
    "GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,2.,0.,0.\nGRID,4,,3.,0.,0.\n"
    "GRID,11,,0.,1.,0.\nGRID,12,,1.,1.,0.\nGRID,13,,2.,1.,0.\nGRID,14,,3.,1.,0.\n"
    "MAT1,1,2.6+11,,.3,8000.\n";

/// Shells 1, 2, 5 and 6 on those nodes.
inline const std::string strip = strip_nodes +
                                 "PSHELL,1,1,.01,1,,1\n"
                                 "CQUAD4,1,1,1,2,12,11\nCQUAD4,2,1,2,3,13,12\n"
                                 "CTRIA3,5,1,3,4,14\nCTRIA3,6,1,3,14,13\n";

/// System 1 has its origin at (0, 0, 5) and its axes along basic y, z and x. Systems 2 and 3 are
/// the basic cylindrical and spherical ones.
inline const std::string three_systems =
    "CORD2R,1,,0.,0.,5.,1.,0.,5.\n,0.,1.,5.\nCORD2C,2,,,,,,,1.\n,1.\nCORD2S,3,,,,,,,1.\n,1.\n";
inline const Mat3 turned_axes{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}};

inline testing::AssertionResult same_values(const Matrix& found, const Matrix& expected) {
  if ((found - expected).norm() <= 1e-12 * (1 + expected.norm())) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << "\n" << found << "\nis not\n" << expected;
}

/// An input, and a part of the message with which it is refused.
struct Refusal {
  std::string input;
  std::string message;
};

class Reading : public testing::Test {
 protected:
  Model read(const std::string& deck, const Overrides& overrides = {}) const {
    take_remarks();
    return read_case(folder.write("deck.bdf", deck), overrides).model;
  }

  Model read_for(Purpose purpose, const std::string& deck) const {
    take_remarks();
    return read_case(folder.write("deck.bdf", deck), {}, purpose).model;
  }

  Case read_with_case(const std::string& deck, const std::string& keys,
                      const Overrides& overrides = {}) const {
    take_remarks();
    folder.write("deck.bdf", deck);
    return read_case(folder.write("case.toml", "mesh = \"deck.bdf\"\n" + keys), overrides);
  }

  template <class Action>
  static std::string message_of(Action action) {
    try {
      action();
    } catch (const InputError& error) {
      return error.what();
    }
    return "no error";
  }

  std::string error_of(const std::string& deck, const Overrides& overrides = {}) const {
    return message_of([&] { read(deck, overrides); });
  }

  /// Each input follows `deck`. A property or material that nothing uses gets its message in a
  /// note.
  void expect_refusals(const std::string& deck, const std::vector<Refusal>& refusals,
                       Purpose purpose = Purpose::modes) const {
    for (const auto& [input, message] : refusals) {
      const auto text = deck + input;
      auto complaint = message_of([&] { read_for(purpose, text); });
      if (complaint == "no error" && (input.starts_with('P') || input.starts_with("MAT"))) {
        complaint = remarks();
        EXPECT_THAT(complaint, HasSubstr("no element uses the card")) << input.substr(0, 200);
      }
      EXPECT_THAT(complaint, HasSubstr(message)) << input.substr(0, 200);
    }
  }

  std::string case_error_of(const std::string& keys, const std::string& deck = strip) const {
    return message_of([&] { read_with_case(deck, keys); });
  }

  /// The notes and warnings of the last reading, one a line.
  static std::string remarks() {
    std::string text;
    for (const auto& remark : take_remarks()) {
      text += remark.text + "\n";
    }
    return text;
  }

  ScratchFolder folder;
};

/// "1:123 4:5" for the components 123 of node 1 and 5 of node 4.
template <class Entry>
std::string dofs_of(const Model& model, const std::vector<Entry>& entries) {
  std::string text;
  for (const auto& [node, components] : entries) {
    text += fmt::format("{}{}:", text.empty() ? "" : " ", model.mesh.nodes[node].id);
    for (int component = 0; component < dofs_per_node; ++component) {
      text += components[component] ? std::to_string(component + 1) : "";
    }
  }
  return text;
}

inline std::string supports_of(const Model& model) {
  return dofs_of(model, model.supports);
}

/// "1:front 5:both"
inline std::string faces_of(const Model& model, std::size_t fluid = 0) {
  constexpr std::array sides{"front", "back", "both"};
  std::string text;
  for (const auto& face : model.fluids.at(fluid).faces) {
    text += fmt::format("{}{}:{}", text.empty() ? "" : " ", model.mesh.shells[face.shell].id,
                        sides.at(static_cast<int>(face.side)));
  }
  return text;
}

}  // namespace wetmodes
