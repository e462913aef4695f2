#include "input/text/digest.hpp"

#include <fmt/format.h>

#include <utility>

namespace wetmodes {
namespace {

FileDigest*& innermost_file_digest() {
  thread_local FileDigest* digest = nullptr;
  return digest;
}

}  // namespace

void Digest::add(std::string_view part) {
  constexpr std::uint64_t prime = 0x100000001B3;

  // The length keeps "ab", "c" apart from "a", "bc".
  const std::string length = fmt::format("{}:", part.size());
  for (const std::string_view bytes : {std::string_view(length), part}) {
    for (const unsigned char byte : bytes) {
      state_ = (state_ ^ byte) * prime;
    }
  }
}

std::string Digest::hex() const {
  return fmt::format("{:016x}", state_);
}

FileDigest::FileDigest() : outer_(std::exchange(innermost_file_digest(), this)) {}

FileDigest::~FileDigest() {
  innermost_file_digest() = outer_;
}

void FileDigest::record(std::string_view bytes) {
  if (FileDigest* files = innermost_file_digest()) {
    files->digest_.add(bytes);
  }
}

}  // namespace wetmodes
