#include <sys/stat.h>

#include "input/reading.hpp"
#include "input/text/words.hpp"

namespace wetmodes {
namespace {

using HostileInput = Reading;

TEST_F(HostileInput, AKeyCannotNestWithoutEnd) {
  std::string key = "a";
  for (int part = 0; part < 100'000; ++part) {
    key += ".\",\"";
  }
  EXPECT_THAT(case_error_of(key + " = 1\n"), HasSubstr("case.toml:2: a key or value has more"));
  EXPECT_THAT(case_error_of("title = 'a\\'\n[" + key + "]\n"),
              HasSubstr("case.toml:3: a key or value has more"));
}

TEST_F(HostileInput, DotsInTextsAndCommentsAreNoKeys) {
  const std::string dots(40, '.');
  const auto keys = "# " + dots + "\ntitle = \"\\\"" + dots + "\"\n";
  EXPECT_EQ(read_with_case(strip, keys).model.title, "\"" + dots);
}

TEST_F(HostileInput, BytesBeyondUnicodeAreReadAsLatin1) {
  EXPECT_EQ(read("TITLE = \xF4\xB0\xB0\xB0\nBEGIN BULK\n" + strip).title, "ô°°°");
}

TEST_F(HostileInput, APipeIsRefusedWithoutWaiting) {
  const auto fifo = folder.write("deck.bdf", strip).parent_path() / "pipe.bdf";
  ASSERT_EQ(mkfifo(fifo.c_str(), 0600), 0);
  EXPECT_THAT(message_of([&] { read_case(fifo); }), HasSubstr("is not a regular file"));
}

TEST_F(HostileInput, HugeNumbersAreRefusedBeforeTheyOverflow) {
  EXPECT_THAT(case_error_of("[[cargo]]\nnodes = 1\nmass = 1e308\n"), HasSubstr("at most 1e+60"));

  const auto mesh = folder.write("huge.msh",
                                 "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n"
                                 "$Nodes\n3\n1 0 0 0\n2 1e300 0 0\n3 0 1 0\n$EndNodes\n"
                                 "$Elements\n1\n1 2 0 1 2 3\n$EndElements\n");
  EXPECT_THAT(message_of([&] { read_case(mesh, {}, Purpose::added_mass); }),
              HasSubstr("huge.msh:7: node 2 has a coordinate beyond"));
}

TEST_F(HostileInput, IdsLeaveRoomForThoseThatAreAdded) {
  expect_refusals(strip, {{"GRID,9223372036854775807,,0.,0.,9.\n", "must be at most"},
                          {"CONM2,9223372036854775807,1,,1.\n", "must be at most"},
                          {"SPOINT,9223372036854775807\n", "must be at most"}});
  EXPECT_THAT(error_of("SUBCASE 9223372036854775807\nBEGIN BULK\n" + strip),
              HasSubstr("needs an id of its own"));
}

TEST_F(HostileInput, AProfileThatUnderflowsIsRefused) {
  expect_refusals(strip, {{"PBARL,7,1,,I\n,1.-99,1.-99,1.-99,1.-100,1.-100,1.-100\n",
                           "too small or too large"}});
}

TEST_F(HostileInput, NoScalarPointIsNearAPlace) {
  EXPECT_THAT(
      case_error_of("[[response.point]]\nat = [0, 0, 0]\n", "CELAS4,1,1.,1\nCMASS4,2,1.,1\n"),
      HasSubstr("lies far from the nearest node"));
}

TEST_F(HostileInput, LongLinesDoNotTakeQuadraticTime) {
  const std::string name(1'000'000, 'a');
  const std::vector<std::string_view> known{name};
  EXPECT_EQ(did_you_mean(name + "b", known), "");

  expect_refusals(strip, {{"GRID,20\n=,*1" + std::string(1000, ',') + "\n=999999\n",
                           "a replicated line may have"}});
}

}  // namespace
}  // namespace wetmodes
