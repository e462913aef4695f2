#include <random>

#include "input/nastran/syntax/numbers.hpp"
#include "input/reading.hpp"

namespace wetmodes {
namespace {

using DeckFormat = Reading;

TEST(DeckNumbers, EveryWayToWriteSevenIsSeven) {
  for (const auto* text :
       {"7.0", "7.", "7", "+7.", ".7E1", "0.7+1", ".70+1", "7.E+0", "70.-1", "7.d0", "70.D-1"}) {
    EXPECT_EQ(nastran::parse_real(text), 7.0) << text;
  }
  EXPECT_EQ(nastran::parse_real("-.5-3"), -0.5e-3);
}

TEST(DeckNumbers, MalformedAndNonFiniteOnesAreRefused) {
  for (const auto* text :
       {"", ".", "-", "1.+", "1..", "1. 5", "+-1.", "E5", "nan", "inf", "1.+999"}) {
    EXPECT_FALSE(nastran::parse_real(text)) << text;
  }
  for (const auto* text : {"", "1.", "+-1", "1 2", "99999999999999999999"}) {
    EXPECT_FALSE(nastran::parse_integer(text)) << text;
  }
}

TEST_F(DeckFormat, AllFieldFormatsAndContinuationsGiveTheSameCard) {
  const std::string small = "CONM2          7       2             2.5      .1      .2      .3";
  const std::string inertia = "      4.      .5      5.                      6.\n";
  const std::string large =
      "CONM2*                 7               2                             2.5*A\n"
      "*A                    .1              .2              .3\n";
  const std::string free = "CONM2,7,2,,2.5,.1,.2,.3";

  const std::vector<std::string> cards{
      small + "        +M1\n+M1     " + inertia,
      small + "        +\n+       " + inertia,
      small + "\n        " + inertia,
      small + "\n+M1     " + inertia,
      small + "\n$ remark\n\n+       " + inertia,
      small + "        +m1     past 80, with a comma\n+M1     " + inertia,
      small + " $ remark, here\r\n        " + inertia,
      small + "        +M1\nGRID,99\n+M1     " + inertia,
      "+M1     " + inertia + small + "        +M1\n",
      small + "\n,4.,.5,5.,,,6.\n",
      "conm2\t7\t2\t\t2.5\t.1\t.2\t.3\n\t4.\t.5\t5.\t\t\t6.\n",
      "CONM2   7       2               2.500000.10000002.0000-13.0000-1\n+       " + inertia,
      large + "*                     4.              .5              5.\n" +
          "*                                     6.\n",
      large + "+       " + inertia,
      free + "\n,4.,.5,5.,,,6.\n",
      free + ",,+M1\n+M1,4.,.5,5.,,,6.\n",
      free + ",,+1\n+1,4.,.5,5.,,,6.\n",
      free + ",,,\n+,4.,.5,5.,,,6.\n",
      free + ",,4.,.5,5.,,,6.\n",
      free + ",,+,+,4.,.5,5.,,,6.\n",
      free + "\n        " + inertia,
      "  CONM2 , 7 ,\t2, , 2.5D0, .1, .2, .3\n , 4., .5, 5., , , 6.\n",
      "CONM2*,7,2,,2.5\n*,.1,.2,.3\n*,4.,.5,5.\n*,,6.\n",
  };

  Mat3 tensor;
  tensor << 4, -0.5, 0, -0.5, 5, 0, 0, 0, 6;
  const Mat6 expected = PointMass::body(7, 1, 2.5, {0.1, 0.2, 0.3}, tensor).matrix;
  for (const auto& card : cards) {
    SCOPED_TRACE(card);
    EXPECT_TRUE(read(strip_nodes + card).mesh.masses.at(0).matrix == expected);
  }
}

TEST_F(DeckFormat, ALongFreeFieldLineLosesNoId) {
  EXPECT_EQ(supports_of(read(strip + "SPC1,1,3,1,2,3,4,11,12,13")),
            "1:3 2:3 3:3 4:3 11:3 12:3 13:3");
  EXPECT_EQ(supports_of(read(strip + "SPC1,1,3,1,2,3,4,11,12,THRU,14")),
            "1:3 2:3 3:3 4:3 11:3 12:3 13:3 14:3");
}

TEST_F(DeckFormat, ReplicationCopiesAndIncrementsTheLineAbove) {
  for (const auto* lines : {"=,*1,=,*.5,*(-1.),==\n=2\n", "=(3),*(1),,*.5,*-1.,=,,=\n",
                            "=       *1      =       *.5     *-1.    ==\n=(1)\n=1\n"}) {
    SCOPED_TRACE(lines);
    const Model model = read(std::string("GRID,101,,1.,10.,7.,,34\n") + lines);
    ASSERT_EQ(model.mesh.nodes.size(), 4);
    EXPECT_TRUE(model.mesh.position(3) == Vec3(2.5, 7, 7));
    EXPECT_EQ(supports_of(model), "101:34 102:34 103:34 104:34");
  }
}

TEST_F(DeckFormat, TheDeckEndsAtEnddataOrWithItsFile) {
  EXPECT_EQ(read("GRID,1\nGRID,2").mesh.nodes.size(), 2);
  EXPECT_EQ(read("GRID,1\nENDDATA 5e1f0c2a\nGRID,2\n").mesh.nodes.size(), 1);
  EXPECT_EQ(read("\xEF\xBB\xBFGRID,1\rGRID,2\renddata\r").mesh.nodes.size(), 2);
}

TEST_F(DeckFormat, TextThatIsNotUtf8IsReadAsLatin1WithANote) {
  EXPECT_EQ(read("TITLE = F\xE4hre\nBEGIN BULK\nGRID,1").title, "F\xC3\xA4hre");
  EXPECT_THAT(remarks(), HasSubstr("deck.bdf is not UTF-8 and is read as Latin-1"));
}

TEST_F(DeckFormat, IncludesNestAndStartFromTheIncludingFile) {
  folder.write("my parts/a.inc", "GRID,1\ninclude ../b.inc $ bare\nINCLUDE \"c.inc\"\n");
  folder.write("b.inc", "GRID,2");
  folder.write("my parts/c.inc", "GRID,3\n");
  EXPECT_EQ(read("INCLUDE 'my parts/\n     a.inc' $ split\nGRID,4\n").mesh.nodes.size(), 4);
}

TEST_F(DeckFormat, AnIncludeWrittenOnWindowsFindsItsFile) {
  folder.write("My Parts/Hull.inc", "GRID,2\nINCLUDE 'beside.inc'\n");
  folder.write("beside.inc", "GRID,3\n");
  for (const std::string name :
       {R"(My Parts\Hull.inc)", R"(.\my parts\HULL.INC)", R"(C:\Users\A B\My Parts\hull.inc)",
        R"(\\yard\x\My Parts\Hull.inc)"}) {
    EXPECT_EQ(read("GRID,1\nINCLUDE '" + name + "'").mesh.nodes.size(), 3) << name;
  }
  EXPECT_THAT(remarks(), HasSubstr("Hull.inc is read in its place"));
}

TEST_F(DeckFormat, ANoBreakSpaceIsOneColumnWide) {
  EXPECT_EQ(read("GRID\u00A0\u00A0  1\u00A0             \u00A01234567.2.\n\x1A").mesh.position(0),
            Vec3(1234567, 2, 0));
}

TEST_F(DeckFormat, ShortDecksThatWouldGrowWithoutBoundAreRefused) {
  std::string systems = "GRID,1,1\n";
  std::string sets = "GRID,1\n";
  std::string subcases;
  for (int level = 1; level <= 200; ++level) {
    systems += fmt::format("CORD2R,{},{},,,,,,1.\n,1.\n", level, level + 1);
    sets += fmt::format("SPCADD,{},{}\n", level, level + 1);
    folder.write(fmt::format("{}.inc", level),
                 level == 50 ? "" : fmt::format("INCLUDE {0}.inc\nINCLUDE {0}.inc\n", level + 1));
  }
  for (int id = 1; id <= 10'001; ++id) {
    subcases += fmt::format("SUBCASE {}\n", id);
  }
  expect_refusals("", {{systems, "systems are nested more than 100 deep"},
                       {sets, "sets are nested more than 100 deep"},
                       {"INCLUDE 1.inc", "10000 INCLUDEs at most"},
                       {"INCLUDE 51.inc", "INCLUDEs are nested more than 100 deep"},
                       {subcases + "BEGIN BULK", "10000 subcases at most"},
                       {"SPOINT,1,THRU,900000000000000000", "1000000 scalar points at most"}});
}

TEST_F(DeckFormat, AnErrorInAnIncludedFileNamesThatFile) {
  folder.write("a.inc", "$ nodes\nGRID,1,,x\n");
  EXPECT_THAT(error_of("INCLUDE a.inc"), HasSubstr("a.inc:2: GRID 1: X1 is \"x\""));
}

TEST_F(DeckFormat, ACircularIncludeIsRefused) {
  folder.write("sub/a.inc", "INCLUDE '../deck.bdf'\n");
  EXPECT_THAT(error_of("INCLUDE 'sub/a.inc'\n"), HasSubstr("a.inc:1: circular INCLUDE"));
}

TEST_F(DeckFormat, AMissingIncludeIsForgivenOnlyAboveCend) {
  EXPECT_EQ(read("SOL 103\nINCLUDE 'x.alt'\nCEND\nBEGIN BULK\nGRID,1\n").mesh.nodes.size(), 1);
  EXPECT_THAT(remarks(), HasSubstr("x.alt"));
  EXPECT_THAT(error_of("CEND\nINCLUDE 'x.inc'\nBEGIN BULK\nGRID,1\n"),
              HasSubstr("deck.bdf:2: INCLUDE finds no file"));
}

TEST_F(DeckFormat, CardsCutOffByAnIncludedEnddataGetAWarning) {
  folder.write("a.inc", "GRID,1\nENDDATA\n");
  EXPECT_EQ(read("INCLUDE a.inc\nGRID,2\n").mesh.nodes.size(), 1);
  EXPECT_THAT(remarks(), HasSubstr("deck.bdf:2: this line and all below are not read"));
}

TEST_F(DeckFormat, MalformedDecksAreRefusedWithTheirLine) {
  const std::vector<Refusal> refusals{
      {"", "has no GRID cards"},
      {std::string("GRID\0\0", 6), "is binary"},
      {"+A,1\nGRID,1", ":1: this continuation belongs to no card"},
      {"GRID,1,,,,,,,,+A\n+B,1", ":2: this continuation belongs to no card"},
      {"GRID,1\nINCLUDE 'open\n", ":2: INCLUDE needs a file name"},
      {"GRID,1\nINCLUDE 'lost.inc'", ":2: INCLUDE finds no file"},
      {"CEND\nGRID,1", ":1: no BEGIN BULK"},
      {"BEGIN BULK\nGRID,1\nBEGIN MODULE=1", ":3: BEGIN MODULE=1"},
      {"GRID 1 0 1. 2. 3.", "check the columns"},
      {"GRID,1\n,5.", ":2: GRID 1: \"5.\" stands in a field"},
      {"=,*1", ":1: there is no card above"},
      {"GRID,1\n=3", ":2: \"=3\" must follow"},
      {"GRID,1\n=,*x", ":2: cannot add"},
      {"GRID,1\n=,*1\n=99999999", ":3: \"=99999999\" must give a positive count"},
  };
  expect_refusals("", refusals);
  EXPECT_THAT(message_of([&] { read_case(folder.path() / "lost.bdf"); }), HasSubstr("cannot open"));
  EXPECT_THAT(message_of([&] { read_case(folder.path()); }), HasSubstr("is a folder"));
}

TEST_F(DeckFormat, ADeckWithTyposIsReadOrRefusedAsBadInput) {
  const std::string sound = "CEND\nSPC=1\nMFLUID=1\nBEGIN BULK\n" + strip +
                            "SPC1,1,123,1,THRU,4\nELIST,1,1,-2,,,,,,+A\n+A,5\nMFLUID,1,,1.,1.,1\n"
                            "GRID    21              1.\n=,*1,==\n=2\n";
  constexpr std::string_view typos = ",,\n\n\t +-*=$.019E(";
  std::mt19937 random(1);

  int refused = 0;
  constexpr int trials = 500;
  for (int trial = 0; trial < trials; ++trial) {
    std::string deck = sound;
    deck[random() % deck.size()] = typos[random() % typos.size()];
    const auto error = error_of(deck);
    if (error != "no error") {
      ++refused;
      EXPECT_THAT(error, HasSubstr("deck.bdf:")) << deck;
    }
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, trials);
}

}  // namespace
}  // namespace wetmodes
