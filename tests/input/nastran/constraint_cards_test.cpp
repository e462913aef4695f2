#include "input/reading.hpp"

namespace wetmodes {
namespace {

using ConstraintCards = Reading;

/// "2 4:1 -1 3:2" for twice component 1 of node 4, less component 2 of node 3.
std::string terms_of(const Model& model, std::size_t constraint) {
  std::string text;
  for (const auto& [dof, factor] : model.constraints.at(constraint).terms) {
    text += fmt::format("{}{:g} {}:{}", text.empty() ? "" : " ", factor,
                        model.mesh.nodes[dof.node].id, dof.component + 1);
  }
  return text;
}

TEST_F(ConstraintCards, RigidElementsListTheirIndependentAndDependentDofs) {
  const std::vector<std::array<std::string, 3>> rows{
      {"RBE2,7,1,123,2,,3\n,12,1.-5,20.", "1:123456", "2:123 3:123 12:123"},
      {"RBE2,7,1,6,4,THRU,12", "1:123456", "4:6 11:6 12:6"},
      {"RBAR,7,1,2,123456", "1:123456", "2:123456"},
      {"RBAR,7,1,2,1234,23", "1:1234 2:23", "1:56 2:1456"},
      {"RBAR,7,1,2,,123456,13,,1.-5", "2:123456", "1:13"},
      {"RBE1,7,1,123,2,23\n,,11,3\n,UM,3,246,4,1,,,\n,,12,5,1.-5", "1:123 2:23 11:3",
       "3:246 4:1 12:5"},
  };
  for (const auto& [card, independent, dependent] : rows) {
    const Model model = read(strip + card);
    const auto& element = model.rigid_elements.at(0);
    EXPECT_EQ(dofs_of(model, element.independent), independent);
    EXPECT_EQ(dofs_of(model, element.dependent), dependent);
    EXPECT_THAT(element.origin, testing::EndsWith("deck.bdf:15: " + card.substr(0, 4) + " 7"));
  }
}

TEST_F(ConstraintCards, EachRealInAnRbe3StartsAGroupOfSources) {
  const Model model =
      read(strip + "RBE3,7,,1,123,1,123,2,3\n,11,.5,3,12\n,UM,2,12,3,3\n,ALPHA,1.-5");
  const auto& element = model.averaging_elements.at(0);
  std::vector<NodeComponents> sources;
  std::vector<double> weights;
  for (const auto& source : element.sources) {
    sources.push_back({source.node, source.components});
    weights.push_back(source.weight);
  }
  EXPECT_EQ(dofs_of(model, std::vector{element.reference}), "1:123");
  EXPECT_EQ(dofs_of(model, sources), "2:123 3:123 11:123 12:3");
  EXPECT_THAT(weights, testing::ElementsAre(1, 1, 1, 0.5));
  EXPECT_EQ(dofs_of(model, element.dependent), "2:12 3:3");
}

TEST_F(ConstraintCards, ARigidRodKeepsItsLengthAlongEachNodesAxes) {
  const Model model = read(three_systems + "GRID,1\nGRID,2,,3.,4.,,1\nRROD,7,1,2,,3");
  EXPECT_EQ(terms_of(model, 0), "0.6 2:3 -0.8 1:2 0.8 2:1 -0.6 1:1");
}

TEST_F(ConstraintCards, ASetThatIsAddedTwiceCountsOnce) {
  const Model model = read("SPC = 9\nMPC = 9\nBEGIN BULK\n" + strip +
                           "SPOINT,20,21\nSPCADD,9,1,8\nSPCADD,8,1,2\nSPC1,1,1,1\nSPC1,2,0,20\n"
                           "SPC,2,21\nSPC1,3,1,2\nMPCADD,9,1,1\nMPC,2,4,1,1.\n"
                           "MPC,1,2,3,2.,3,4,-1.\n,,20,,.5");
  EXPECT_EQ(supports_of(model), "1:1 20:1 21:1");
  EXPECT_EQ(model.constraints.size(), 1);
  EXPECT_EQ(terms_of(model, 0), "2 2:3 -1 3:4 0.5 20:1");
}

TEST_F(ConstraintCards, MistakesAreRefusedWithCardAndField) {
  expect_refusals(strip, {
                             {"RBE2,7,1,123,1", "GRID 1 is both dependent and independent"},
                             {"RBE2,7,1,123,99", "GM refers to GRID 99"},
                             {"RBE2,7,1,123,2,3.,4", "must be an integer"},
                             {"RBE2,7,1,1,2\nRBAR,7,3,4", "duplicate id"},
                             {"RBAR,7,1,2,123", "has 3 independent components"},
                             {"RBE1,7,1,123456", "needs UM"},
                             {"RBE3,7,,1,123,1.,123", "at least one id"},
                             {"RROD,7,1,2,2", "has a part along the rod"},
                             {"MPC,1,1,1,0.,2,1,1.", "A1 must not be zero"},
                             {"MPC,1,1,1,1.\n,2,,,,3,1,1.", "stands in a field"},
                             {"SPC,1,1,1,.1,1,1,.2", "another value"},
                             {"SPC1,1,0,1", "for a GRID"},
                             {"SPCADD,1,2", "refers to set 2"},
                             {"SPCADD,1,2\nSPCADD,2,1", "SPCADD 1: circular reference"},
                         });
}

}  // namespace
}  // namespace wetmodes
