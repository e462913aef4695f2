#pragma once

#include <filesystem>

#include "input/draft.hpp"

/// Sesam's interface file as text. DNV's report 89-7012 names the records and their fields.
namespace wetmodes::sesam {

/// By its ending, and for .FEM, which OptiStruct's decks share, by its first records too.
bool is_sesam_file(const std::filesystem::path& path);

Draft read_file(const std::filesystem::path& path, Purpose purpose);

}  // namespace wetmodes::sesam
