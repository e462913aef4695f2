#pragma once

#include <array>
#include <string_view>

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// As `--export` and a case name them, and the flag that each sets.
inline constexpr std::array<std::string_view, 2> export_format_names{"op2", "uff"};
inline constexpr std::array export_format_flags{&ResultExports::op2, &ResultExports::uff};

}  // namespace wetmodes
