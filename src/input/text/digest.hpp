#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace wetmodes {

/// The 64-bit FNV-1a hash (Fowler, Noll and Vo) of a sequence of parts. It tells of accidental
/// changes, and unlike std::hash is the same everywhere.
class Digest {
 public:
  void add(std::string_view part);
  std::string hex() const;

 private:
  std::uint64_t state_ = 0xCBF29CE484222325;
};

/// While it lives, it digests every file that this thread gets from read_bytes.
class FileDigest {
 public:
  FileDigest();
  ~FileDigest();

  FileDigest(const FileDigest&) = delete;
  FileDigest& operator=(const FileDigest&) = delete;

  static void record(std::string_view bytes);
  const Digest& digest() const { return digest_; }

 private:
  Digest digest_;
  FileDigest* outer_;
};

}  // namespace wetmodes
