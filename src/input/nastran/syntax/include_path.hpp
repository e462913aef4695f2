#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

namespace wetmodes::nastran {

struct IncludedFile {
  std::filesystem::path path;
  bool moved = false;  ///< it was found by the end of an absolute path
};

/// Looks for an INCLUDE's file from each folder in turn. A name from Windows may have backslashes
/// and the wrong letter case. An absolute path that leads nowhere is from another machine: the
/// longest end of it that lies in one of the folders is taken. A missing file may be there
/// packed, with ".gz" after its name.
std::optional<IncludedFile> find_included_file(std::string name,
                                               std::span<const std::filesystem::path> folders);

}  // namespace wetmodes::nastran
