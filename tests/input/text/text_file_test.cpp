#include "input/text/text_file.hpp"

#include "input/reading.hpp"

namespace wetmodes {
namespace {

using TextFiles = Reading;

template <class Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t byte = 0; byte < sizeof(Unit); ++byte) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof(Unit) - 1 - byte : byte));
    }
  }
  return bytes;
}

TEST_F(TextFiles, WideEncodingsGiveTheSameTextWithOrWithoutAMark) {
  const std::u16string_view utf16 = u"\uFEFFF\u00E4hre \u8239 \U0001F6A2\r\nGRID";
  const std::u32string_view utf32 = U"\uFEFFF\u00E4hre \u8239 \U0001F6A2\r\nGRID";
  const std::string expected = "F\u00E4hre \u8239 \U0001F6A2\r\nGRID";

  for (const bool big_endian : {false, true}) {
    for (const int first : {0, 1}) {
      EXPECT_EQ(decode_text(encoded(utf16.substr(first), big_endian), "a"), expected);
      EXPECT_EQ(decode_text(encoded(utf32.substr(first), big_endian), "a"), expected);
    }
  }
}

TEST_F(TextFiles, ALongDeckInUtf16IsReadWhole) {
  std::u16string deck = u"\uFEFF";
  for (int id = 1; id <= 5000; ++id) {
    const auto line = fmt::format("GRID,{}\r\n", id);
    deck.append(line.begin(), line.end());
  }
  EXPECT_EQ(read(encoded<char16_t>(deck, false)).mesh.nodes.size(), 5000);
}

TEST_F(TextFiles, AnyLegacyBytesBecomeValidUtf8) {
  EXPECT_EQ(decode_text("\x80 \xE4", "a"), "\u20AC \u00E4");
  EXPECT_EQ(decode_text("\x81\x44", "a"), "\xC2\x81\x44");
  EXPECT_EQ(decode_text("\xC0\xB0", "a"), "\u00C0\u00B0");
}

TEST_F(TextFiles, OldLineAndFileEndsAreUnderstood) {
  EXPECT_EQ(decode_text("a\rb\r\x1A", "a"), "a\nb\n");
}

TEST_F(TextFiles, DamagedAndBinaryFilesAreRefused) {
  EXPECT_THAT(message_of([] { decode_text({"\xFF\xFEG\0R", 5}, "a"); }),
              HasSubstr("a starts as UTF-16LE text, but is cut short"));
  EXPECT_THAT(message_of([] { decode_text({"PK\3\4\0\0ab", 8}, "a"); }), HasSubstr("a is binary"));
}

}  // namespace
}  // namespace wetmodes
