#include "input/nastran/syntax/include_path.hpp"

#include <algorithm>

#include "input/text/words.hpp"

namespace wetmodes::nastran {
namespace {

/// The entry of this name, or else the only one that differs from it in letter case alone.
std::optional<std::filesystem::path> folder_entry(const std::filesystem::path& folder,
                                                  std::string_view name) {
  std::error_code failure;
  if (std::filesystem::exists(folder / name, failure)) {
    return folder / name;
  }

  std::vector<std::filesystem::path> matches;
  for (const auto& entry : std::filesystem::directory_iterator(folder / ".", failure)) {
    if (same_word(entry.path().filename().string(), name)) {
      matches.push_back(folder / entry.path().filename());
    }
  }
  return matches.size() == 1 ? std::optional(matches.front()) : std::nullopt;
}

std::optional<std::filesystem::path> file_below(const std::filesystem::path& folder,
                                                std::span<const std::string_view> parts) {
  std::optional path = folder;
  for (std::size_t part = 0; path && part < parts.size(); ++part) {
    const auto entry = folder_entry(*path, parts[part]);
    const bool may_be_packed = !entry && part + 1 == parts.size();
    path = may_be_packed ? folder_entry(*path, std::string(parts[part]) + ".gz") : entry;
  }
  std::error_code failure;
  return path && std::filesystem::is_regular_file(*path, failure) ? path : std::nullopt;
}

}  // namespace

std::optional<IncludedFile> find_included_file(std::string name,
                                               std::span<const std::filesystem::path> folders) {
  constexpr std::size_t longest_path = 4096;
  if (name.size() > longest_path) {
    return std::nullopt;
  }

  std::ranges::replace(name, '\\', '/');
  const bool has_drive = name.size() > 2 && name[1] == ':';
  const auto parts = split_words(std::string_view(name).substr(has_drive ? 2 : 0), "/");
  if (const auto path = name.starts_with('/') ? file_below("/", parts) : std::nullopt) {
    return IncludedFile{*path};
  }

  const bool absolute = has_drive || name.starts_with('/');
  for (std::size_t first = 0; first < (absolute ? parts.size() : 1); ++first) {
    for (const auto& folder : folders) {
      if (const auto path = file_below(folder, std::span(parts).subspan(first))) {
        return IncludedFile{*path, absolute};
      }
    }
  }
  return std::nullopt;
}

}  // namespace wetmodes::nastran
