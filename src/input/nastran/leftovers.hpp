#pragma once

#include <map>
#include <string>

#include "input/nastran/syntax/bulk.hpp"

namespace wetmodes::nastran {

/// Cards that the answer cannot depend on, and which Nastran therefore puts up with. Each function
/// takes some out of the bulk data, and counts them by a description.
using Leftovers = std::map<std::string, std::size_t>;

/// Exact repeats of a material, a property or a coordinate system.
void remove_repeats(Bulk& bulk, Leftovers& removed);

/// Properties that no element names, and materials that no property names. It reads every element.
void remove_unused(Bulk& bulk, Leftovers& removed);

}  // namespace wetmodes::nastran
