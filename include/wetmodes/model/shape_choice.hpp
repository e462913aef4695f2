#pragma once

/// \file
/// Which shapes to store. These are plain values that own all they hold. Nothing here is
/// collective.

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace wetmodes {

/// The modes whose shapes a run stores, dry and wet alike. By default all are.
struct ShapeChoice {
  bool all = true;
  bool global = false;                      ///< every mode that is not named "local"
  std::vector<std::pair<int, int>> ranges;  ///< first and last numbers, from 1

  /// From "all", "none", or a list such as "global,1-50,72". Nothing if the text is none of these.
  static std::optional<ShapeChoice> parse(std::string_view text);

  /// What `parse` reads.
  std::string text() const;

  bool includes(int number, std::string_view name) const;
};

}  // namespace wetmodes
