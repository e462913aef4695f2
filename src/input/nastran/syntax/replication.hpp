#pragma once

#include <vector>

#include "input/nastran/syntax/source.hpp"

namespace wetmodes::nastran {

/// Spells out the bulk data lines that are written in terms of the line above: `=` copies a field,
/// `==` all the rest, `*x` adds x to one, and a line `=n` does the last step n times more.
std::vector<Line> replicate(const std::vector<Line>& lines, Source& source);

}  // namespace wetmodes::nastran
