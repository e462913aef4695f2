#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace wetmodes::nastran {

std::optional<std::int64_t> parse_integer(std::string_view text);

/// A finite number: 7.5, .75E1, 75.D-1, or with the exponent's letter left out, .75+1. Integers
/// are taken too.
std::optional<double> parse_real(std::string_view text);

}  // namespace wetmodes::nastran
