#pragma once

#include "input/draft.hpp"
#include "input/nastran/syntax/source.hpp"

namespace wetmodes::nastran {

/// Takes the names of properties, components and sets from the comments of pre-processors, once the
/// mesh is complete. A comment that makes no sense is passed over.
void read_names(const Source& source, Draft& draft);

}  // namespace wetmodes::nastran
