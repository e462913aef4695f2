#include "input/text/packed_file.hpp"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <new>
#include <vector>

#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";

/// The content of a gzip file, block by block.
class Unpacker {
 public:
  explicit Unpacker(const std::filesystem::path& path)
      : name_(path.string()), file_(path, std::ios::binary) {
    constexpr int gzip_wrapper = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_wrapper) != Z_OK) {
      throw std::bad_alloc();
    }
  }
  ~Unpacker() { inflateEnd(&stream_); }

  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;

  /// Empty at the end. It lasts until the next call.
  std::string_view next_block() {
    stream_.next_out = reinterpret_cast<Bytef*>(output_.data());
    stream_.avail_out = block_size;

    while (stream_.avail_out > 0 && (in_member_ || start_member())) {
      fill_input();
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_STREAM_END) {
        in_member_ = false;
      } else if (status == Z_MEM_ERROR) {
        throw std::bad_alloc();
      } else if (status != Z_OK) {
        throw InputError("{} is packed with gzip, but is {}; copy or pack it again", name_,
                         status == Z_BUF_ERROR ? "cut short" : "damaged");
      }
    }
    return {output_.data(), block_size - stream_.avail_out};
  }

 private:
  static constexpr uInt block_size = 1 << 16;

  bool fill_input() {
    if (stream_.avail_in == 0) {
      file_.read(input_.data(), block_size);
      stream_.next_in = reinterpret_cast<Bytef*>(input_.data());
      stream_.avail_in = static_cast<uInt>(file_.gcount());
    }
    return stream_.avail_in > 0;
  }

  /// Archivers may pad a member with zeros.
  bool start_member() {
    while (fill_input() && *stream_.next_in == 0) {
      ++stream_.next_in;
      --stream_.avail_in;
    }
    in_member_ = stream_.avail_in > 0;
    inflateReset(&stream_);
    return in_member_;
  }

  std::string name_;
  std::ifstream file_;
  std::vector<char> input_ = std::vector<char>(block_size);
  std::vector<char> output_ = std::vector<char>(block_size);
  z_stream stream_{};
  bool in_member_ = false;
};

std::string stored_start(const std::filesystem::path& path, std::size_t count) {
  // Opening a pipe would wait for a writer.
  std::error_code failure;
  if (!std::filesystem::is_regular_file(path, failure)) {
    return {};
  }

  std::string bytes(count, '\0');
  std::ifstream file(path, std::ios::binary);
  bytes.resize(file.read(bytes.data(), std::ssize(bytes)).gcount());
  return bytes;
}

struct ArchiveMark {
  std::string_view packer;
  std::string_view bytes;
  std::size_t offset = 0;
};

/// The marks of bzip2 and tar are plain letters, so what stands beside them is taken too.
constexpr std::array<ArchiveMark, 10> archive_marks{{{"xz", "\3757zXZ"},
                                                     {"bzip2", "1AY&SY", 4},
                                                     {"zip", "PK\3\4"},
                                                     {"zstd", "\x28\xB5\x2F\xFD"},
                                                     {"7-Zip", "7z\xBC\xAF\x27\x1C"},
                                                     {"RAR", "Rar!\x1A\x07"},
                                                     {"compress", "\x1F\x9D"},
                                                     {"gzip twice", gzip_mark},
                                                     {"tar", {"\0ustar\0", 7}, 256},
                                                     {"tar", {"\0ustar  \0", 9}, 256}}};

}  // namespace

bool is_gzip_file(const std::filesystem::path& path) {
  return stored_start(path, gzip_mark.size()) == gzip_mark;
}

std::string unpack_file(const std::filesystem::path& path) {
  // Counting first keeps a small file from filling the memory.
  constexpr std::uintmax_t largest_content = 4'000'000'000;
  const auto size = content_size(path, largest_content);
  if (size > largest_content) {
    throw InputError("{} unpacks to more than {} MB, the limit for a packed file; unpack it first",
                     path.string(), largest_content / 1'000'000);
  }
  return content_start(path, size);
}

void refuse_archive(std::string_view content, const std::filesystem::path& path) {
  for (const auto& [packer, bytes, offset] : archive_marks) {
    if (content.substr(std::min(offset, content.size())).starts_with(bytes)) {
      throw InputError("{} is packed with {}; unpack it, or pack each file once with gzip alone",
                       path.string(), packer);
    }
  }
}

std::uintmax_t content_size(const std::filesystem::path& path, std::uintmax_t limit) {
  if (!is_gzip_file(path)) {
    std::error_code failure;
    const auto size = std::filesystem::file_size(path, failure);
    return failure ? 0 : size;
  }

  Unpacker unpacker(path);
  std::uintmax_t size = 0;
  for (auto block = unpacker.next_block(); !block.empty() && size <= limit;
       block = unpacker.next_block()) {
    size += block.size();
  }
  return size;
}

std::string content_start(const std::filesystem::path& path, std::size_t count) {
  if (!is_gzip_file(path)) {
    return stored_start(path, count);
  }

  Unpacker unpacker(path);
  std::string bytes;
  bytes.reserve(count);
  for (auto block = unpacker.next_block(); !block.empty() && bytes.size() < count;
       block = unpacker.next_block()) {
    bytes += block.substr(0, count - bytes.size());
  }
  return bytes;
}

std::filesystem::path unpacked_name(const std::filesystem::path& path) {
  return same_word(path.extension().string(), ".gz") ? path.parent_path() / path.stem() : path;
}

}  // namespace wetmodes
