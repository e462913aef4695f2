#pragma once

#include <filesystem>

#include "fluid/surface/openings.hpp"

namespace wetmodes {

inline constexpr const char* leak_file_name = "leak.vtu";

/// For ParaView: the openings' rims as lines, and the walls behind them as triangles.
void write_leak_file(const std::filesystem::path& path, const LeakError::Picture& picture);

}  // namespace wetmodes
