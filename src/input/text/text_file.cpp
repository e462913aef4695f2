#include "input/text/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <memory>
#include <optional>
#include <string_view>

#include "input/text/digest.hpp"
#include "input/text/packed_file.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Nothing if the bytes are not valid in that encoding.
std::optional<std::string> to_utf8(std::string& bytes, const char* encoding) {
  const iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError("this system cannot convert {}; save the input as UTF-8", encoding);
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened,
                                                                                    iconv_close);

  std::string text;
  std::array<char, 1 << 14> block{};
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = block.data();
    std::size_t room = block.size();
    if (iconv(converter.get(), &in, &left, &out, &room) == static_cast<std::size_t>(-1) &&
        errno != E2BIG) {
      return std::nullopt;
    }
    text.append(block.data(), out);
  }
  return text;
}

bool is_utf8(std::string& bytes) {
  // glibc's iconv lets code points above U+10FFFF pass.
  const auto is_too_high = [](unsigned char first, unsigned char second) {
    return first > 0xF4 || (first == 0xF4 && second >= 0x90);
  };
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; }) ||
         (std::ranges::adjacent_find(bytes, is_too_high) == bytes.end() &&
          to_utf8(bytes, "UTF-8").has_value());
}

struct WideEncoding {
  const char* name;
  std::string_view mark;
  std::size_t low_byte;
};

/// UTF-32 comes first, since its little-endian mark starts like that of UTF-16.
constexpr std::array<WideEncoding, 4> wide_encodings{{{"UTF-32LE", {"\xFF\xFE\0\0", 4}, 0},
                                                      {"UTF-32BE", {"\0\0\xFE\xFF", 4}, 3},
                                                      {"UTF-16LE", "\xFF\xFE", 0},
                                                      {"UTF-16BE", "\xFE\xFF", 1}}};

/// Whether most of the first characters are ASCII or Latin-1 when read in this encoding.
bool looks_like(std::string_view bytes, const WideEncoding& encoding) {
  const std::size_t width = encoding.mark.size();
  const std::size_t count = std::min<std::size_t>(bytes.size() / width, 4096);
  std::size_t plain = 0;
  for (std::size_t index = 0; index < count; ++index) {
    const auto unit = bytes.substr(index * width, width);
    plain += unit[encoding.low_byte] != 0 && std::ranges::count(unit, 0) + 1 == std::ssize(unit);
  }
  return 2 * plain > count;
}

const WideEncoding* find_wide_encoding(std::string_view bytes) {
  const auto* found = std::ranges::find_if(
      wide_encodings, [&](const auto& encoding) { return bytes.starts_with(encoding.mark); });
  if (found == wide_encodings.end()) {
    found = std::ranges::find_if(wide_encodings,
                                 [&](const auto& encoding) { return looks_like(bytes, encoding); });
  }
  return found == wide_encodings.end() ? nullptr : found;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  std::error_code failure;
  if (std::filesystem::is_directory(path, failure)) {
    throw InputError("{} is a folder; name a file", path.string());
  }

  // Opening a pipe would wait for a writer.
  if (std::filesystem::is_other(path, failure)) {
    throw InputError("{} is not a regular file", path.string());
  }

  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw InputError("cannot open {}: {}", path.string(), std::strerror(errno));
  }
  const auto size = std::filesystem::file_size(path, failure);
  if (failure) {
    throw InputError("{} is not a regular file", path.string());
  }

  const bool packed = is_gzip_file(path);
  std::string bytes = packed ? unpack_file(path) : std::string(size, '\0');
  if (!packed && !file.read(bytes.data(), static_cast<std::streamsize>(size))) {
    throw InputError("cannot read {}: {}", path.string(), std::strerror(errno));
  }
  refuse_archive(bytes, path);
  FileDigest::record(bytes);
  return bytes;
}

std::string decode_text(std::string bytes, const std::filesystem::path& path) {
  if (const auto* encoding = find_wide_encoding(bytes)) {
    auto text = to_utf8(bytes, encoding->name);
    if (!text) {
      throw InputError("{} starts as {} text, but is cut short or damaged; save it again",
                       path.string(), encoding->name);
    }
    bytes = std::move(*text);
  }
  if (bytes.find('\0') != std::string::npos) {
    throw InputError("{} is binary; save it as text", path.string());
  }

  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (bytes.starts_with(byte_order_mark)) {
    bytes.erase(0, byte_order_mark.size());
  }

  // DOS ended a file with Ctrl-Z, and the classic Mac OS a line with CR.
  if (bytes.ends_with('\x1A')) {
    bytes.pop_back();
  }
  if (bytes.find('\n') == std::string::npos) {
    std::ranges::replace(bytes, '\r', '\n');
  }

  if (is_utf8(bytes)) {
    return bytes;
  }
  note("{} is not UTF-8 and is read as Latin-1; save it as UTF-8 if its title or names look wrong",
       path.string());

  // Windows' variant lacks five bytes that other code pages use.
  auto text = to_utf8(bytes, "WINDOWS-1252");
  return text ? std::move(*text) : to_utf8(bytes, "ISO-8859-1").value();
}

}  // namespace wetmodes
