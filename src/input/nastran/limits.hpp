#pragma once

#include <cstddef>
#include <cstdint>

#include "input/limits.hpp"

/// Bounds far above real use, which keep a short deck from taking endless time or memory.
/// docs/reference/cards.md states them.
namespace wetmodes::nastran {

/// Of INCLUDEs, coordinate systems, and SPCADD, MPCADD or LOAD cards.
inline constexpr std::size_t deepest_nesting = 100;

inline constexpr std::size_t most_files = 10'000;
inline constexpr std::uintmax_t most_megabytes = 4'000;
inline constexpr std::uintmax_t most_repeated_megabytes = 100;

inline constexpr std::int64_t most_replicas = 1'000'000;
inline constexpr std::size_t longest_replicated_line = 500;

inline constexpr std::size_t most_subcases = 10'000;
inline constexpr std::size_t most_scalar_points = 1'000'000;
inline constexpr std::size_t most_combined_sets = 5'000'000;

/// The ids in THRU ranges and the cards in selected sets, summed over the subcases.
inline constexpr std::size_t most_expanded_items = 50'000'000;

/// Leaves room for the ids that refinement, cargo and a case's load cases add.
inline constexpr std::int64_t largest_id = 999'999'999'999'999'999;

}  // namespace wetmodes::nastran
