#pragma once

#include <filesystem>
#include <string>

namespace wetmodes {

/// Unpacked, if the file is packed with gzip.
std::string read_bytes(const std::filesystem::path& path);

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252. Lines end in LF or
/// CR LF. `path` is for messages.
std::string decode_text(std::string bytes, const std::filesystem::path& path);

/// Every reader gets its text here.
inline std::string read_text_file(const std::filesystem::path& path) {
  return decode_text(read_bytes(path), path);
}

}  // namespace wetmodes
