#include "input/reading.hpp"

namespace wetmodes {
namespace {

using FluidCards = Reading;

TEST_F(FluidCards, BlankFieldsMeanAnUnboundedFluidWithoutMirrors) {
  const Fluid fluid = read(strip + "ELIST,1,1\nMFLUID,7,,,1025.,1").fluids.at(0);
  EXPECT_EQ(fluid.name, "mfluid-1");
  EXPECT_EQ(fluid.density, 1025);
  EXPECT_FALSE(fluid.waterline);
  EXPECT_EQ(fluid.mirrors, (std::array{Mirror::none, Mirror::none, Mirror::none}));
  EXPECT_TRUE(fluid.frame.matrix().isIdentity(0));
}

TEST_F(FluidCards, PlaneOneMirrorsYAndPlaneTwoMirrorsX) {
  const Fluid fluid = read(strip + "ELIST,1,1\nMFLUID,7,,0.,1.,1,,S,a\n,10.,2.").fluids.at(0);
  EXPECT_EQ(fluid.waterline, 0.0);
  EXPECT_EQ(fluid.mirrors, (std::array{Mirror::antisymmetric, Mirror::symmetric, Mirror::none}));
  EXPECT_THAT(remarks(), HasSubstr("the full wet problem is solved"));
}

TEST_F(FluidCards, TheListAndTheSignChooseTheWetSide) {
  const std::vector<std::pair<std::string, std::string>> rows{
      {"1\nELIST,1,1,-5", "1:front 5:back"},
      {"1\nELIST,1,2,THRU,5,-6", "2:front 5:front 6:back"},
      {"1\nELIST,1,-2,THRU,-5", "2:back 5:back"},
      {"1\nELIST,1,1,2\nELIST,1,-2", "1:front 2:both"},
      {",1\nELIST,1,1,-2", "1:both 2:both"},
      {"1,2\nELIST,1,-6\nELIST,2,1\nELIST,3,99", "1:both 6:back"},
  };
  for (const auto& [cards, faces] : rows) {
    EXPECT_EQ(faces_of(read(strip + "MFLUID,1,,,1.," + cards)), faces);
  }
}

TEST_F(FluidCards, AnElementMayPartTwoFluidsOfOneSet) {
  const Model model = read(strip + "ELIST,1,5\nELIST,2,-5\nMFLUID,1,,,1.,1\nMFLUID,1,,,2.,2");
  EXPECT_EQ(faces_of(model, 0), "5:front");
  EXPECT_EQ(faces_of(model, 1), "5:back");
  EXPECT_EQ(model.fluids.at(1).name, "mfluid-2");
}

TEST_F(FluidCards, TheFrameFollowsAChainOfSystems) {
  // System 1 has its axes along basic y, z and x; system 2 lies 5 along its z.
  const Model model = read(strip +
                           "CORD2R,1,,1.,2.,3.,9.,2.,3.\n,4.,7.,3.\n"
                           "CORD2R,2,1,0.,0.,5.,0.,0.,6.\n,1.,0.,5.\n"
                           "ELIST,1,1\nMFLUID,1,2,,1.,1");
  EXPECT_TRUE((model.fluids.at(0).frame * Vec3(10, 20, 30)).isApprox(Vec3(36, 12, 23)));
}

TEST_F(FluidCards, MistakesAreRefusedWithCardAndField) {
  const std::string listed = "MFLUID,1,,,1.,2\nELIST,2,";
  const std::string framed = "MFLUID,1,3,,1.,1\n";
  expect_refusals(strip + "ELIST,1,1\n",
                  {
                      {"MFLUID,1,,,,1", "deck.bdf:16: MFLUID 1: RHO is blank"},
                      {"MFLUID,1,,,1.", "ELIST1 and ELIST2 are both blank"},
                      {"MFLUID,1,,,1.,,9", "ELIST2 refers to ELIST 9"},
                      {"MFLUID,1,,,1.,1,,X", "PLANE1 is \"X\", but must be S, A or N"},
                      {"MFLUID,1,,,1.,1\nMFLUID,1,,,1.,,1", "wet the same side of elements 1"},
                      {listed + "-3", "ELIST 2: E refers to shell 3"},
                      {listed + "0", "must not be zero"},
                      {listed + "-1,THRU,2", "need the same sign"},
                      {listed + "3,THRU,4", "holds no shell"},
                      {framed + three_systems, "CID must name a rectangular"},
                      {framed, "CID refers to coordinate system 3"},
                      {framed + "CORD2R,3,,,,,,,1.\n,,,2.", "lie on one line"},
                      {framed + "CORD2R,3,3,,,,,,1.\n,1.", "in terms of itself"},
                      {framed + "CORD2R,3,,,,,,,1.\n,,1.,1.,1.", "stands in a field"},
                  });
}

}  // namespace
}  // namespace wetmodes
