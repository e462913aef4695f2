#include "input/reading.hpp"

namespace wetmodes {
namespace {

using ShellSettings = Reading;

TEST_F(ShellSettings, ComeFromTheDeckUnlessTheCaseHasThem) {
  const std::string deck = strip + "PARAM,K6ROT,1.\nPARAM,SNORM,0.\n";
  EXPECT_EQ(read(deck).structure.k6rot, 1);
  EXPECT_EQ(read(deck).structure.snorm, 0);
  EXPECT_THAT(error_of(strip + "PARAM,SNORM,90."), HasSubstr("at most 89 degrees"));

  const Case first = read_with_case(
      deck, "structure = { k6rot = 100, snorm = 35 }\nmodes.error_estimates = false");
  const Model model = read_case(folder.write("resolved.toml", first.resolved)).model;
  EXPECT_EQ(model.structure.k6rot, 100);
  EXPECT_EQ(model.structure.snorm, 35);
  EXPECT_FALSE(model.extras.error_estimates);
}

TEST_F(ShellSettings, StayOutOfTheFingerprintWhileTheyAreTheDecks) {
  const std::string deck = strip + "PARAM,K6ROT,1.\n";
  const std::string plain = read_with_case(deck, "").fingerprint;
  EXPECT_EQ(read_with_case(deck, "structure.k6rot = 1").fingerprint, plain);
  EXPECT_NE(read_with_case(deck, "structure.k6rot = 2").fingerprint, plain);
}

}  // namespace
}  // namespace wetmodes
