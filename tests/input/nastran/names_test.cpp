#include "input/reading.hpp"

namespace wetmodes {
namespace {

class Names : public Reading {
 protected:
  /// "Deck:1,2 Mast:4"
  std::string groups_of(const std::string& deck) const {
    const Model model = read(deck);
    std::string text;
    for (const auto& [name, nodes] : model.groups) {
      text += (text.empty() ? "" : " ") + name;
      for (const Index node : nodes) {
        text += fmt::format("{}{}", node == nodes.front() ? ':' : ',', model.mesh.nodes[node].id);
      }
    }
    return text;
  }
};

TEST_F(Names, ComeFromEachPreProcessorsCommentsOnProperties) {
  const Model model = read(strip +
                           "$ Femap with NX Nastran Property 1 : Deck 3: aft \r\n"
                           "$ Femap Connection Property 1 : no element's\n"
                           "$ Femap Material 1 : steel\n"
                           "$ Femap Property  : Without an id\n"
                           "PSHELL,2,1,.01\n"
                           "$ Elements and Element Properties for region : Keel\n"
                           "$ Composite Property Record\n"
                           "PSHELL  123456781       .01\n"
                           "$Elements and Element Properties for region: no property\n"
                           "PARAM,GRDPNT,4\n"
                           "$*  Property: Posts\n"
                           "PROD*   4               1               .01\n*\n"
                           "$HMNAME PROP                   5\"Web frame\" 4\n"
                           "$HMNAME MAT                    6\"steel\" \"MAT1\"\n"
                           "$ANSA_NAME_COMMENT;7;PSHELL;Hatch;;NO;NO;NO;\n"
                           "$ANSA_NAME_COMMENT;8;MAT1;steel;;NO;NO;NO;\n"
                           "$ANSA_NAME_COMMENT;9;PSHELL;;;NO;NO;NO;\n");
  const std::map<Id, std::string> expected{{1, "Deck 3: aft"}, {2, "Without an id"},
                                           {4, "Posts"},       {5, "Web frame"},
                                           {7, "Hatch"},       {12345678, "Keel"}};
  EXPECT_EQ(model.property_names, expected);
}

TEST_F(Names, AComponentHoldsItsMovedElementsAndTheOthersOfItsProperty) {
  EXPECT_EQ(groups_of(strip + "CONM2,10000001,1,,1.\nCONM2,10000002,2,,1.\n"
                              "$HMMOVE        8\n"
                              "$              2THRU    \n"
                              "$              5      77\n"
                              "$HMMOVE        9\n"
                              "$       1000000110000002\n"
                              "$HMNAME COMP                   7\"Rest\"        1 \"plate\" 4\n"
                              "$HMNAME COMP                   8\"Middle\" 4\n"
                              "$HMNAME COMP                   9\"Pumps\"\n"
                              "$HMNAME COMP                  10\"Empty\"\n"),
            "Rest:1,2,3,11,12,13,14 Middle:2,3,4,12,13,14 Pumps:1,2");
  EXPECT_EQ(groups_of(strip + "$HMNAME COMP 1\"By id\"\n"), "By id:1,2,3,4,11,12,13,14");
}

TEST_F(Names, SetsOfTheCaseControlBecomeGroups) {
  EXPECT_EQ(groups_of("CEND\nSET 3 = 1,\n  12 THRU 999999999\n$HMSET        3        1 \"Top\" 18\n"
                      "SET 4 = 5\n$HMSET        4        2 \"Corner\"\n"
                      "$HMSETTYPE       4 \"regular\"\nSET 5 = 1\nBEGIN BULK\n" +
                      strip),
            "Top:1,12,13,14 Corner:3,4,14");
}

TEST_F(Names, ACaseSelectsGroupsButNoNameHidesAnId) {
  const std::string deck = strip +
                           "$HMNAME COMP 7\"Tip\"\n$HMMOVE 7\n$              5\n"
                           "$HMNAME COMP 8\"1:2\"\n$HMMOVE 8\n$              6\n";
  const Case input = read_with_case(deck, "[[support]]\nnodes = [\"Tip\", \"1:2\"]\nfix = \"3\"\n");
  EXPECT_EQ(supports_of(input.model), "1:3 2:3 3:3 4:3 14:3");
}

TEST_F(Names, AreCutAndHoldNoControlCodes) {
  const Model model = read(strip + "$ Femap Property 1 : a\x1B[2J\tb\xC2\x9B!\n" +
                           "$ Femap Property 2 : " + std::string(119, 'x') + "üü\n");
  EXPECT_EQ(model.property_names.at(1), "a [2J b !");
  EXPECT_EQ(model.property_names.at(2), std::string(119, 'x') + "ü");
}

TEST_F(Names, NoPartOfACommentIsAnError) {
  for (const std::string comment :
       {"$HMNAME COMP 99999999999999999999999\"a\" -1 \"b\"", "$HMSET 1 2 \"a\"",
        "$HMMOVE 1\n$       THRU           6THRU           1THRU", "$ANSA_NAME_COMMENT;1;PROD;a;",
        "$ Femap Property -1 : a", "$ : a", "$ 1 : a", "$*  Property: a"}) {
    for (std::size_t size = 1; size <= comment.size(); ++size) {
      const Model model = read(strip + comment.substr(0, size));
      EXPECT_EQ(model.mesh.shells.size(), 4U) << comment.substr(0, size);
      EXPECT_TRUE(model.groups.empty()) << comment.substr(0, size);
    }
  }
}

TEST_F(Names, RangesStopAtALimit) {
  std::string deck = "CEND\nSET 1 = 1";
  for (int range = 0; range < 1000; ++range) {
    deck += ",\n1 THRU 99999";
  }
  deck += "\n$HMSET 1 1 \"Again and again\"\nBEGIN BULK\nSPOINT,100,THRU,10000\n" + strip;
  const Model model = read(deck);
  EXPECT_THAT(remarks(), HasSubstr("the rest get no names"));
  EXPECT_EQ(model.groups.at(0).nodes.size(), model.mesh.nodes.size());
}

}  // namespace
}  // namespace wetmodes
