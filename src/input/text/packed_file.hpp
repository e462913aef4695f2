#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

/// Files that are packed with gzip (RFC 1952). Their first bytes tell them, not their names.
namespace wetmodes {

bool is_gzip_file(const std::filesystem::path& path);

/// The content of all members of a gzip file.
std::string unpack_file(const std::filesystem::path& path);

/// Throws if this content of a file is an archive of a kind that is not read.
void refuse_archive(std::string_view content, const std::filesystem::path& path);

/// The size of a plain or packed file's content, or any size above `limit` if it is larger.
/// Zero for what is no regular file.
std::uintmax_t content_size(const std::filesystem::path& path, std::uintmax_t limit);

/// Up to `count` bytes from the start of that content. They enter no fingerprint.
std::string content_start(const std::filesystem::path& path, std::size_t count);

/// The path without a last ".gz": the ending that is left tells the format.
std::filesystem::path unpacked_name(const std::filesystem::path& path);

}  // namespace wetmodes
