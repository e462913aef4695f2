#include <random>

#include "input/sesam/sesam_files.hpp"
#include "input/text/text_file.hpp"

namespace wetmodes {
namespace {

using SesamFormat = SesamFile;

std::string with_each_replaced(std::string text, std::string_view from, std::string_view to) {
  for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string in_utf16(std::string_view ascii) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : ascii) {
    bytes += {letter, '\0'};
  }
  return bytes;
}

TEST_F(SesamFormat, OtherWaysOfSavingGiveTheSameModel) {
  const std::string text = sesam_text(sesam_panel + "IEND 0");
  const std::vector<std::string> forms{
      with_each_replaced(text, "\n", "\r\n"),
      with_each_replaced(text, "\n", "\r"),
      with_each_replaced(text, "\n", "   \n\n"),
      with_each_replaced(text, "  ", "\t"),
      with_each_replaced(with_each_replaced(text, "E+", "D+"), "E-", "d-"),
      with_each_replaced(with_each_replaced(text, "  1.00000000E", "1.0000000000E"),
                         " -2.00000000E", "-2.000000000E"),
      with_each_replaced(text, "  0.00000000E+00  1.00000000E-02",
                         "                  1.00000000E-02"),
      with_each_replaced(text, "GNODE", "gnode"),
      "\xEF\xBB\xBF" + text,
      in_utf16(text),
      text.substr(0, text.size() - 1)};

  for (const auto& form : forms) {
    const Mesh mesh = read_bytes_as("t1.fem", form).mesh;
    EXPECT_EQ(mesh.position(2), Vec3(2, 1, 0)) << form;
    EXPECT_EQ(mesh.beam_sections.at(0).area, 0.01) << form;
    EXPECT_EQ(mesh.beam_sections[0].ends[0].centroid, Vec2(0.02, 0.05)) << form;
    EXPECT_EQ(remarks(), "");
  }
}

TEST_F(SesamFormat, ADeckMayEndInFem) {
  EXPECT_EQ(read_bytes_as("strip.fem", strip).mesh.shells.size(), 4);
}

TEST_F(SesamFormat, AResultFileGivesItsModel) {
  const std::string file = "HIERARCH 8 1 1 1 1 0 0 0\nIEND 1\n" + sesam_panel + R"(
DATE 1 0 2 72
'DATE: 1-JAN-2000
'GNODE in a line of text
UNITS -4 0 1 0
UNITS 5 1 0.001 1 1
GPIPE 2 0.1 0.2 0.05
RVNODDIS -4 2 1 4
RVNODDIS 11 1 1 6 0 1 2 3 4 5 6
IEND 1
IEND 2)";
  EXPECT_EQ(read_bytes_as("R1.Sif", sesam_text(file)).mesh.nodes.size(), 4);
  const std::string notes = remarks();
  EXPECT_THAT(notes, HasSubstr("GPIPE (1), HIERARCH (1), result records (2)"));
  EXPECT_THAT(notes, HasSubstr("lengths in 0.001 m and forces in 1 N"));
}

TEST_F(SesamFormat, OneErrorListsEveryCause) {
  const std::string message = sesam_error(R"(IDENT 1 1 3
BEMASS1 1 1
BEMASS1 2 1
BNBDC 1 1 1
GNODE 1 1 6 123456
GNODE 2 2 6 123456
GCOORD 1 0 0 0
GCOORD 2 1 0 0
GELMNT1 1 1 70 0
GELMNT1 2 2 15 1 1 2
GELREF1 2 1 0 0 0 0 0 0 1 0 0 1
MISOPL 1 0.3)");
  EXPECT_THAT(message, HasSubstr("T1.FEM:2: BEMASS1 (2 times): added mass on beams; give it"));
  EXPECT_THAT(message, HasSubstr("T1.FEM:4: BNBDC: an unknown record"));
  EXPECT_THAT(message, HasSubstr("T1.FEM:9: GELMNT1: elements of type 70"));
  EXPECT_THAT(message, HasSubstr("T1.FEM:10: GELMNT1: non-structural beams"));
  EXPECT_THAT(message, HasSubstr("T1.FEM:15: MISOPL: as the material of elements of type 15"));
}

TEST_F(SesamFormat, NoRecordIsLostSilently) {
  expect_sesam_errors(sesam_panel,
                      {{"GPIPE 2 1 2 1\n'BNMASS 1 1 5", "if it is another record"},
                       {"TDSECT 4 2 101 0\n'L\n'BNMASS 1 1 5", "if it is another record"},
                       {"IDENT 1 2 3\nGELTH 1 0.5", "IDENT: superelements"},
                       {"GNODE 15 5 6 123456", "node 15 has no GCOORD"},
                       {"GNODE 15 5 6 123", "must be 6 different digits"},
                       {"GSETMEMB 999999999 1 1 1 0 1", "ends before the last member"}});

  const std::string text = sesam_text(sesam_panel);
  const auto error_after = [&](const std::string& more) {
    return message_of([&] { read_bytes_as("T1.FEM", text + more); });
  };
  EXPECT_THAT(error_after("IEND 0\nBNMASS 1 1 5\n"), HasSubstr("follows the IEND"));
  EXPECT_THAT(error_after("BNMASS 1 3 5 5\n 5,5\n"),
              HasSubstr(fmt::format("T1.FEM:{}: BNMASS: the line must hold",
                                    std::ranges::count(text, '\n') + 2)));
  EXPECT_THAT(error_after("BNMASS 1 1 1e99\n"), HasSubstr("at most 1e+60"));
  EXPECT_EQ(error_after(""), "no error");
  EXPECT_THAT(remarks(), HasSubstr("has no IEND record"));
}

TEST_F(SesamFormat, EachDamagedCopyIsReadOrRefused) {
  const std::string sound =
      read_text_file(WETMODES_SOURCE_DIR "/tests/input/sesam/every_record.FEM");
  ASSERT_EQ(read_bytes_as("T1.FEM", sound, Purpose::statics).load_cases.size(), 2);

  const std::vector<std::string> numbers{"0",      "-1",   "1",         "2",  "3",  "4",
                                         "0.5",    "15",   "23",        "28", "20", "40",
                                         "1e-300", "1e60", "999999999", "x"};
  std::mt19937 random(17);  // NOLINT(cert-msc51-cpp): the same copies in every run
  int refused = 0;
  constexpr int copies = 4000;
  for (int copy = 0; copy < copies; ++copy) {
    std::string text = sound;
    for (auto changes = 1 + random() % 2; changes > 0 && !text.empty(); --changes) {
      const std::size_t at = random() % text.size();
      const std::size_t word = text.find_last_of(" \n", at) + 1;
      const std::size_t line = text.rfind('\n', at) + 1;
      const std::size_t length = text.find('\n', line) - line + 1;
      switch (random() % 8) {
        case 0:
          text[at] = static_cast<char>(random());
          break;
        case 1:
          text.erase(line, length);
          break;
        case 2:
          text.insert(random() % text.size(), text.substr(line, length));
          break;
        case 3:
          text.resize(at);
          break;
        default:
          text.replace(word, text.find_first_of(" \n", word) - word,
                       numbers[random() % numbers.size()]);
      }
    }
    std::filesystem::remove(folder.path() / "T1.FEM");  // writing over it would wait for the disk
    refused += message_of([&] { read_bytes_as("T1.FEM", text, Purpose::statics); }) != "no error";
  }
  EXPECT_GT(refused, copies / 10);
  EXPECT_LT(refused, copies - copies / 10);
}

}  // namespace
}  // namespace wetmodes
