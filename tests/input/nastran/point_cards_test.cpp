#include "input/reading.hpp"

namespace wetmodes {
namespace {

using PointCards = Reading;

TEST_F(PointCards, APositionIsReadInItsSystem) {
  const std::vector<std::pair<std::string, Vec3>> rows{
      {"1,1.,2.,3.", {3, 1, 7}},
      {"2,2.,90.,3.", {0, 2, 3}},
      {"3,2.,60.,90.", {0, std::sqrt(3), 1}},
      {",1.,2.,3.\nGRDSET,,1", {3, 1, 7}},
      {"0,1.,2.,3.\nGRDSET,,1", {1, 2, 3}},
      {"4,1.,2.,3.\nCORD2R,4,2,1.,90.,0.,1.,90.,1.\n,2.,90.,0.", {-2, 2, 3}},
      {"5,2.,90.,3.\nCORD1C,4,7,9,8,5,7,8,9\nGRID,7,1\nGRID,8,1,,,1.\nGRID,9,1,1.", {3, 0, 7}},
  };
  for (const auto& [fields, expected] : rows) {
    EXPECT_TRUE(same_values(read(three_systems + "GRID,1," + fields).mesh.position(0), expected))
        << fields;
  }
}

TEST_F(PointCards, ANodesAxesAreThoseOfItsDisplacementSystemAtItsPlace) {
  const std::vector<std::pair<std::string, Mat3>> rows{
      {"0.,2.,0.,1", turned_axes},
      {"0.,2.,0.\nGRDSET,,,,,,1", turned_axes},
      {"0.,2.,0.,2", Mat3{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}}},
      {"0.,2.,0.,3", Mat3{{0, 0, -1}, {1, 0, 0}, {0, -1, 0}}},
      {"0.,0.,2.,2", Mat3::Identity()},
  };
  for (const auto& [fields, expected] : rows) {
    EXPECT_TRUE(same_values(read(three_systems + "GRID,1,," + fields).mesh.nodes[0].axes, expected))
        << fields;
  }
}

TEST_F(PointCards, GrdsetFixesOnlyTheGridsWhoseFieldIsBlank) {
  EXPECT_EQ(supports_of(read("GRDSET,,,,,,,45\nGRID,1\nGRID,2,,,,,,0\nGRID,3,,,,,,1")), "1:45 3:1");
}

TEST_F(PointCards, ScalarElementsJoinDofsAndDefineTheirScalarPoints) {
  // Each row: two ids (0 for the ground) with their components, the stiffness and the mass.
  const std::vector<std::pair<std::string, Vec6>> rows{
      {"CELAS1,9,6,1,3,2,5", {1, 2, 2, 4, 8, 0}},  {"CELAS2,9,4.,,,2,6,.1,1.", {2, 5, 0, 0, 4, 0}},
      {"CELAS2,9,4.,1,2,70", {1, 1, 70, 0, 4, 0}}, {"CELAS3,5,,70,21", {70, 0, 21, 0, 7, 0}},
      {"CELAS4,9,4.,0,71", {71, 0, 0, 0, 4, 0}},   {"CMASS1,9,6,1,3", {1, 2, 0, 0, 0, 6}},
      {"CMASS2,9,4.,20,0", {20, 0, 0, 0, 0, 8}},   {"CMASS3,9,5,70", {70, 0, 0, 0, 0, 4}},
      {"CMASS4,9,4.,70,71", {70, 0, 71, 0, 0, 8}},
  };
  const std::string cards =
      strip_nodes + "SPOINT,20,THRU,22,21\nPELAS,5,7.,,,6,8.\nPMASS,5,2.,6,3.\nPARAM,WTMASS,2.\n";
  for (const auto& [card, expected] : rows) {
    const Mesh mesh = read(cards + card).mesh;
    const auto& element = mesh.scalar_elements.at(0);
    Vec6 found(0, element.components[0], 0, element.components[1], element.stiffness, element.mass);
    for (int end = 0; end < std::ssize(element.nodes()); ++end) {
      const Node& node = mesh.nodes[element.ends[end]];
      found[2 * end] = static_cast<double>(node.id);
      EXPECT_EQ(node.scalar, node.id >= 20);
    }
    EXPECT_TRUE(same_values(found, expected)) << card;
  }
}

TEST_F(PointCards, ABushTakesItsAxesAndPlaceFromItsGridsOrFromSystems) {
  const std::string cards =
      strip + three_systems + "PBUSH,7,B,9.\n,,K,1.,2.,3.,,5.,6.\n,,M,8.\nCBUSH,9,7,";
  const std::vector<std::tuple<std::string, Mat3, Vec3>> rows{
      {"1,11,0.,0.,1.", turned_axes, {0, 0.5, 0}},
      {"1,2,12\n,.25", Mat3::Identity(), {0.25, 0, 0}},
      {"2,,,,,1", turned_axes, {1, 0, 0}},
      {"2,12,,,,0\n,,1,1.,2.,3.", Mat3::Identity(), {4, 1, 2}},
  };
  for (const auto& [fields, axes, place] : rows) {
    const Bush bush = read(cards + fields).mesh.bushes.at(0);
    EXPECT_TRUE(same_values(bush.axes, axes)) << fields;
    EXPECT_TRUE(same_values(bush.place, place)) << fields;
    EXPECT_EQ(bush.stiffness, Vec6(1, 2, 3, 0, 5, 6));
  }

  const auto masses = read(cards + "1,2,12\n,.25").mesh.masses;
  EXPECT_EQ(Vec2(masses.at(0).matrix(0, 0), masses.at(1).matrix(0, 0)), Vec2(6, 2));
}

TEST_F(PointCards, MassesInALocalSystemEqualTheSameBodyInTheBasicOne) {
  const auto matrix = [&](const std::string& card) {
    return read(strip + three_systems + card).mesh.masses.at(0).matrix;
  };
  const Mat6 body = matrix("CONM2,9,1,,2.,0.,3.,0.\n,6.,,4.,,,5.");
  EXPECT_TRUE(same_values(matrix("CONM2,9,1,1,2.,3.\n,4.,,5.,,,6."), body));
  EXPECT_TRUE(same_values(matrix("CONM1,9,1,1,2.,,2.\n,2.,,,,4.,,,-6.\n,,23.,,6.,,,,24."), body));
}

TEST_F(PointCards, MistakesAreRefusedWithCardAndField) {
  expect_refusals(strip + "SPOINT,20\nPBUSH,7,K,1.,2.\n",
                  {
                      {"GRID,21,8", "CP refers to coordinate system 8"},
                      {"GRID,21,4\nCORD1R,4,1,21,2", "CORD1R 4: circular reference"},
                      {"CORD2R,4,5\nCORD2R,5,4", "CORD2R 4: circular reference"},
                      {"GRID,21,4\nCORD1R,4,1,99,2", "G2 refers to GRID 99"},
                      {"GRDSET\nGRDSET", "there is another"},
                      {"SPOINT,2", "duplicate id: GRID 2"},
                      {"CONM2,9,20,,1.", "refers to scalar point 20, but needs a GRID"},
                      {"CELAS2,9,1.,99,1", "G1 refers to GRID 99"},
                      {"CELAS2,9,1.,1", "C1 is \"\""},
                      {"CELAS2,9,1.,1,12", "C1 must be a single digit"},
                      {"CELAS2,9,1.,20,2", "must be 0 or blank for scalar point 20"},
                      {"CELAS2,9,1.,1,2,1,2", "two different DOFs"},
                      {"CELAS4,9,1.,1", "needs a scalar point"},
                      {"CBUSH,9,7,1", "CID is blank"},
                      {"CBUSH,9,7,1,2", "needs G0"},
                      {"PBUSH,8,KN,1.", "must be K, B"},
                  });
}

}  // namespace
}  // namespace wetmodes
