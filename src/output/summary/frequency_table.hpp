#pragma once

#include "wetmodes/analysis/modes.hpp"

namespace wetmodes {

/// The terminal's table of modes. Of many, it shows the first and the girder's, and counts the
/// rest.
std::string frequency_table(const ModesResult& result);

}  // namespace wetmodes
