#include <numbers>

#include "input/reading.hpp"
#include "model/shapes/beam_profiles.hpp"

namespace wetmodes {
namespace {

using SectionCards = Reading;

/// A square of nine nodes, and a ply whose stiffnesses are whole numbers.
const std::string square_and_ply =
    "GRID,1\nGRID,2,,2.\nGRID,3,,2.,2.\nGRID,4,,,2.\nGRID,5,,1.\nGRID,6,,2.,1.\nGRID,7,,1.,2.\n"
    "GRID,8,,,1.\nGRID,9,,1.,1.\nMAT1,1,15.,,.25,3.\nMAT8,8,15.,3.75,.5,2.,6.,12.,3.\n" +
    three_systems;
const Mat3 ply_along{{16, 2, 0}, {2, 4, 0}, {0, 0, 2}};
const Mat3 ply_across{{4, 2, 0}, {2, 16, 0}, {0, 0, 2}};

TEST_F(SectionCards, EachShellCardHasItsOwnFieldsForAxisOffsetAndThickness) {
  using enum ShellShape;
  const std::vector<std::tuple<std::string, ShellShape, double>> rows{
      {"CQUAD4,1,1,1,2,3,4,90.,.3\n,,,,4.", quad4, 0.3},
      {"CQUADR,1,1,1,2,3,4,1,.3\n,,1,,2.", quad4, 0.3},
      {"CTRIA3,1,1,1,2,3,1,.3\n,,,2.,4.,2.", tri3, 0.3},
      {"CTRIAR,1,1,1,2,3,90.\n,,1,1.,2.", tri3, 0},
      {"CQUAD8,1,1,1,2,3,4,5,6\n,7,8,,2.,,,90.,.3\n,1", quad8, 0.3},
      {"CQUAD8,1,1,1,2,3,4\n,,,,4.,,,1", quad4, 0},
      {"CTRIA6,1,1,1,2,3,5,6,9\n,90.,.3,,2.,,1", tri6, 0.3},
  };
  for (const auto& [card, shape, offset] : rows) {
    SCOPED_TRACE(card);
    const Shell shell = read(square_and_ply + "PSHELL,1,8,2.\n" + card).mesh.shells.at(0);
    EXPECT_EQ(shell.shape, shape);
    EXPECT_EQ(shell.offset, offset);
    EXPECT_THAT(shell.thickness_ratios, testing::ElementsAre(1, 2, 1, 1));
    EXPECT_TRUE(same_values(shell.material_axis, Vec3(0, 1, 0)));
  }

  const auto nine = read(square_and_ply + "PSHELL,1,8,2.\nCQUAD,1,1,1,2,3,4,5,6\n,7,8,9,90.");
  EXPECT_THAT(nine.mesh.shells.at(0).nodes(), testing::ElementsAre(0, 1, 2, 3, 4, 5, 6, 7, 8));
  EXPECT_TRUE(same_values(nine.mesh.shells[0].material_axis, Vec3(0, 1, 0)));
}

TEST_F(SectionCards, APshellWithoutAThicknessTakesItFromTheCorners) {
  const Mesh mesh = read(square_and_ply + "PSHELL,1,8,,8\nCTRIA3,1,1,1,2,3\n,,,3.,6.,9.").mesh;
  EXPECT_TRUE(same_values(mesh.shell_sections.at(0).bending, 18 * ply_along));
  EXPECT_THAT(mesh.shells.at(0).thickness_ratios, testing::ElementsAre(0.5, 1, 1.5, 1));
}

TEST_F(SectionCards, APshellTakesAnisotropicMaterials) {
  const auto section = read(square_and_ply +
                            "MAT2,2,6.,1.,2.,5.,3.,4.,7.\n"
                            "PSHELL,1,2,2.,8,3.,2,.5\n,-.5,1.5,2")
                           .mesh.shell_sections.at(0);
  const Mat3 given{{6, 1, 2}, {1, 5, 3}, {2, 3, 4}};
  EXPECT_TRUE(same_values(section.membrane, 2 * given));
  EXPECT_TRUE(same_values(section.bending, 2 * ply_along));
  EXPECT_TRUE(same_values(section.shear, given.topLeftCorner<2, 2>()));
  EXPECT_TRUE(same_values(section.coupling, -4 * given));
  EXPECT_EQ(section.fibres, Vec2(-0.25, 0.75));
  EXPECT_EQ(Vec2(section.mass, section.bending_ratio), Vec2(14, 3));
}

TEST_F(SectionCards, ALaminateFollowsLaminationTheory) {
  const Mat3 sum = ply_along + ply_across;
  const Mat3 none = Mat3::Zero();
  const Mat3 diagonal{{8, 4, 3}, {4, 8, 3}, {3, 3, 4}};
  const std::string crossed = "\n,8,1.,0.,,,,90.";
  const std::vector<std::tuple<std::string, Mat3, Mat3, Mat3>> rows{
      {"PCOMP,1" + crossed, sum, (ply_across - ply_along) / 2, sum / 3},
      {"PCOMPG,1\n,1,8,1.\n,2,,,90.", sum, (ply_across - ply_along) / 2, sum / 3},
      {"PCOMP,1,,,,,,,SYM" + crossed, 2 * sum, none, (14 * ply_along + 2 * ply_across) / 3},
      {"PCOMP,1,,,,,,,MEM" + crossed, sum, none, none},
      {"PCOMP,1,0.,,,,,,BEND" + crossed, none, none, (ply_along + 7 * ply_across) / 3},
      {"PCOMP,1,,,,,,,SMEAR" + crossed + "\n,,,0.,,,,90.", 2 * sum, none, 8 * sum / 3},
      {"PCOMP,1\n,8,1.,45.", diagonal, none, diagonal / 12},
  };
  for (const auto& [card, membrane, coupling, bending] : rows) {
    SCOPED_TRACE(card);
    const auto section = read(square_and_ply + card).mesh.shell_sections.at(0);
    EXPECT_TRUE(same_values(section.membrane, membrane));
    EXPECT_TRUE(same_values(section.coupling, coupling));
    EXPECT_TRUE(same_values(section.bending, bending));
    EXPECT_EQ(section.mass, 3 * section.thickness);
  }

  const auto raised = read(square_and_ply + "CQUAD4,1,1,1,2,3,4,,.25\nPCOMP,1,0." + crossed);
  EXPECT_EQ(raised.mesh.shells.at(0).offset, 1.25);
}

TEST_F(SectionCards, TransverseShearIsFiveSixthsOfOneMaterialAndTheCoresInASandwich) {
  const auto shear = [&](const std::string& cards) {
    return read(square_and_ply + cards).mesh.shell_sections.at(0).shear;
  };
  EXPECT_TRUE(same_values(shear("PCOMP,1\n,1,.2,,,,.7,30.\n,,.1"), 5 * Mat2::Identity()));
  EXPECT_TRUE(same_values(shear("PCOMP,1\n,8,1.2,45."), Mat2{{9, -3}, {-3, 9}}));

  // Allen's G d² / c, for faces 0.01 thick on a core of 1, where the faces' own bending leaves the
  // core only a share of the shear force.
  const Mat2 sandwich = shear("MAT1,2,1.+9,,.3\nPCOMP,1\n,2,.01,,,1,1.\n,2,.01");
  const double share = 1 / (1 + 0.01 * 0.01 / (3 * 1.01 * 1.01));
  EXPECT_NEAR(sandwich(0, 0) * share * share / (6 * 1.01 * 1.01), 1, 1e-6);
}

TEST_F(SectionCards, AShearPanelsFactorsAreSharesOfItsWidthOrWidthsInThicknesses) {
  const Mesh mesh = read(square_and_ply + "PSHEAR,1,1,.1,4.,.5,10.\nCSHEAR,1,1,1,5,7,4").mesh;
  const auto& section = mesh.shell_sections.at(mesh.shells.at(0).section);
  EXPECT_TRUE(section.shear_panel);
  EXPECT_TRUE(same_values(section.membrane.diagonal(), Vec3(0.75, 1.5, 0.6)));
  EXPECT_EQ(section.non_structural_mass, 4);
}

TEST_F(SectionCards, ABeamsVectorsAreReadInTheSystemsThatOfftNames) {
  const std::string cards = square_and_ply + "GRID,10,,,-1.,,1\nPBAR,7,1\nPBEAM,8,1\n";
  const std::string rest = "\n,45,6,0.,0.,1.,0.,0.,2.";
  const std::vector<std::pair<std::string, Mat3>> rows{
      {"CBAR,1,7,10,1,0.,1.,0." + rest, Mat3{{0, 0, 1}, {1, 0, 0}, {0, 0, 2}}},
      {"CBEAM,1,8,10,1,1.,0.,0.,BOO" + rest, Mat3{{1, 0, 0}, {0, 0, -1}, {0, 0, -2}}},
      {"BAROR,,7,,,0.,1.,0.,GGO\nCBAR,1,,10,1" + rest, Mat3{{0, 0, 1}, {1, 0, 0}, {2, 0, 0}}},
      {"BEAMOR,,8,,,5\nCBEAM,1,,10,1" + rest, Mat3{{1, 1, 0}, {1, 0, 0}, {0, 0, 2}}},
  };
  for (const auto& [card, expected] : rows) {
    const Beam beam = read(cards + card).mesh.beams.at(0);
    Mat3 found;
    found << beam.orientation, beam.offsets[0], beam.offsets[1];
    EXPECT_TRUE(same_values(found.transpose(), expected)) << card;
    EXPECT_EQ(beam.released, (std::array{Components(0b011000), Components(0b100000)}));
  }
}

TEST_F(SectionCards, APbeamsBlanksFollowFromItsEnds) {
  const std::string end_a = square_and_ply + "PBEAM,1,1,2.,3.,4.,1.,5.,6.\n";
  const auto plain = read(end_a + ",9.\n,YESA,1.").mesh.beam_sections.at(0);
  EXPECT_EQ(
      Vec6(plain.area, plain.i1, plain.i2, plain.i12, plain.torsion, plain.non_structural_mass),
      Vec6(2, 3, 4, 1, 5, 6));
  EXPECT_EQ(Vec3(plain.shear_factor1, plain.shear_factor2, plain.station_count), Vec3(1, 1, 0));
  EXPECT_TRUE(plain.torsional_inertia);

  const auto tapered =
      read(end_a + ",YES,.25,,9.\n,9.\n,NO,1.,6.\n,0.,.5,,,7.\n,1.,2.,,3.,4.,5.,6.")
          .mesh.beam_sections.at(0);
  const auto& [first, last] = std::tie(tapered.stations[0], tapered.stations[1]);
  EXPECT_EQ(Vec6(first.place, first.area, first.i1, last.place, last.area, last.i1),
            Vec6(0.25, 3, 9, 1, 6, 3));
  EXPECT_EQ(Vec3(tapered.shear_factor1, tapered.shear_factor2, tapered.station_count),
            Vec3(0, 0.5, 2));
  EXPECT_EQ(tapered.ends[0].centroid, Vec2(4, 5));
  EXPECT_EQ(tapered.ends[1].centroid, Vec2(6, 5));
  EXPECT_EQ(tapered.ends[1].non_structural_centre, Vec2(1, 3));
  EXPECT_EQ(tapered.ends[1].non_structural_inertia, 7);
}

TEST_F(SectionCards, ProfilesGiveTheirSectionsAtEachStation) {
  const auto sections = read(square_and_ply +
                             "PBARL,1,1,,BAR\n,2.,3.,7.\n"
                             "PBEAML,2,1,,bar\n,2.,3.,7.,NO,.5\n,YES,1.,4.\n"
                             "PBEAML,3,1,MSCBML0,CHAN\n,2.,3.,.1,.2")
                            .mesh.beam_sections;
  const auto& bar = sections.at(0);
  EXPECT_TRUE(same_values(Vec3(bar.i1, bar.i2, bar.non_structural_mass), Vec3(4.5, 2, 7)));
  EXPECT_FALSE(bar.torsional_inertia);

  const auto& stations = sections.at(1).stations;
  EXPECT_EQ(Vec3(stations[0].area, stations[1].area, stations[1].non_structural_mass),
            Vec3(9, 12, 7));
  EXPECT_EQ(sections.at(2).ends[1].centroid,
            beam_profile("CHAN", std::array{2.0, 3.0, 0.1, 0.2}).centroid);
}

TEST_F(SectionCards, TubesAndConrodsAreRods) {
  const Mesh mesh =
      read(square_and_ply + "CTUBE,1,1,1,2\nPTUBE,1,1,4.,1.,5.\nCONROD,2,2,3,1,2.,3.,9.,4.").mesh;
  const auto values = [&](int rod) {
    const auto& section = mesh.rod_sections.at(mesh.rods.at(rod).section);
    return Vec3(section.area, section.torsion, section.non_structural_mass);
  };
  EXPECT_TRUE(same_values(values(0), Vec3(3 * std::numbers::pi, 7.5 * std::numbers::pi, 5)));
  EXPECT_EQ(values(1), Vec3(2, 3, 4));
}

TEST_F(SectionCards, MistakesAreRefusedWithCardAndField) {
  expect_refusals(
      square_and_ply,
      {
          {"PBAR,1,8", "needs a MAT1"},
          {"PBAR,1,1\nCBEAM,1,1,1,2,3", "must name a PBEAM"},
          {"PBEAM,1,1,1.\n,NO,.5", "the largest is 1.0"},
          {"PBEAM,1,1,-1.", "must be zero or positive"},
          {"PBARL,1,1,,EGG\n,1.", "TYPE is \"EGG\", but must be one of"},
          {"PBARL,1,1,,TUBE\n,1.,2.", "deck.bdf:18: PBARL 1: "},
          {"PBEAML,1,1,,ROD\n,1.,2.,3.", "check the number of dimensions"},
          {"PCOMP,1", "has no plies"},
          {"PCOMP,1\n,8", "T is blank"},
          {"MAT8,2,1.,1.,1.", "NU12 is too large"},
          {"MAT8,2,1.,1.,,,1.", "only one of G1Z and G2Z"},
          {"MAT2,2,1.,2.,,1.\nPSHELL,1,2,1.", "negative stiffness"},
          {"PSHELL,1,1\nCTRIA3,1,1,1,2,3", "T1 must be a thickness"},
          {"PSHELL,1,1,1.\nCSHEAR,1,1,1,2,3,4", "of the wrong kind"},
          {"PSHELL,1,8,1.\nGRID,10,,,,1.\nCTRIA3,1,1,1,4,10,0", "normal to the element"},
      });
}

}  // namespace
}  // namespace wetmodes
