#include "input/reading.hpp"

namespace wetmodes {
namespace {

using StructureCards = Reading;

/// With E = 15, NU = 0.25 and G = 6, the plane-stress matrix is whole numbers.
const std::string round_materials = strip_nodes + "MAT1,2,15.,,.25,3.\nMAT1,3,30.,,.25,5.\n";
const Mat3 round_plane_stress{{16, 4, 0}, {4, 16, 0}, {0, 0, 6}};

const std::string line_sections = strip + "PBAR,7,1,1.\nPROD,8,1,1.\n";

std::vector<Id> node_ids(const Mesh& mesh, std::span<const Index> nodes) {
  std::vector<Id> ids;
  ids.reserve(nodes.size());
  for (const Index node : nodes) {
    ids.push_back(mesh.nodes[node].id);
  }
  return ids;
}

TEST_F(StructureCards, AGridKeepsItsIdAndItsBlanksAreZero) {
  const Model model = read("GRID,70,0,1.,,-3.,0,316,0\nGRID,5\n");
  EXPECT_EQ(model.mesh.nodes.at(0).id, 70);
  EXPECT_EQ(model.mesh.position(0), Vec3(1, 0, -3));
  EXPECT_EQ(model.mesh.position(1), Vec3(0, 0, 0));
  EXPECT_EQ(supports_of(model), "70:136");
}

TEST_F(StructureCards, ElementsKeepTheirNodeOrderAndABlankPidIsTheirOwnId) {
  const Mesh mesh = read(
                        "CQUAD4,3,,12,11,1,2,30.,0.\n,,1,1.,1.,1.,1.\n"
                        "CTRIA3,4,3,14,3,4,0\n,,,.2,.2,.2\n"
                        "CBAR,7,,2,1,0.,0.,1.\nCROD,8,,13,3\n"
                        "PSHELL,9,1,.1\nPSHELL,3,1,.2\nPBAR,9,1\nPBAR,7,1\nPROD,9,1\nPROD,8,1\n" +
                        strip_nodes)
                        .mesh;
  EXPECT_THAT(node_ids(mesh, mesh.shells.at(0).nodes()), testing::ElementsAre(12, 11, 1, 2));
  EXPECT_THAT(node_ids(mesh, mesh.shells.at(1).nodes()), testing::ElementsAre(14, 3, 4));
  EXPECT_THAT(node_ids(mesh, mesh.beams.at(0).nodes()), testing::ElementsAre(2, 1));
  EXPECT_THAT(node_ids(mesh, mesh.rods.at(0).nodes()), testing::ElementsAre(13, 3));

  EXPECT_EQ(mesh.shell_sections.at(mesh.shells[0].section).id, 3);
  EXPECT_EQ(mesh.shell_sections.at(mesh.shells[1].section).id, 3);
  EXPECT_EQ(mesh.beam_sections.at(mesh.beams[0].section).id, 7);
  EXPECT_EQ(mesh.rod_sections.at(mesh.rods[0].section).id, 8);
}

TEST_F(StructureCards, OneBlankElasticConstantFollowsFromTheOthersAndTwoAreZero) {
  const std::vector<std::pair<std::string, Vec3>> materials{
      {"15.,,.25", {15, 6, 0.25}}, {",6.,.25", {15, 6, 0.25}}, {"15.,6.", {15, 6, 0.25}},
      {"15.,2.,.5", {15, 2, 0.5}}, {"15.,,0.", {15, 7.5, 0}},  {"15.", {15, 0, 0}},
      {",6.", {0, 6, 0}},
  };
  for (const auto& [fields, expected] : materials) {
    const auto material = read("GRID,1\nPROD,1,1\nMAT1,1," + fields).mesh.rod_sections[0].material;
    EXPECT_EQ(Vec3(material.young, material.shear, material.poisson), expected) << fields;
    EXPECT_EQ(material.density, 0);
  }
}

TEST_F(StructureCards, APshellTakesEachStiffnessFromItsOwnMaterialAndRatio) {
  struct Row {
    std::string fields;
    double membrane, bending;  ///< multiples of the round plane-stress matrix
    double shear, mass, non_structural_mass;
  };
  const std::vector<Row> rows{
      {"2,6.,2,,2", 6, 18, 30, 18, 0}, {"2,6.,3,10.,3,.5,7.\n,-3.,3.", 6, 360, 36, 18, 7},
      {"2,6.,2", 6, 18, 0, 18, 0},     {"2,6.", 6, 0, 0, 18, 0},
      {",6.,3", 0, 36, 0, 30, 0},
  };
  for (const auto& row : rows) {
    SCOPED_TRACE(row.fields);
    const auto section = read(round_materials + "PSHELL,1," + row.fields).mesh.shell_sections.at(0);
    EXPECT_EQ(section.thickness, 6);
    EXPECT_TRUE(section.membrane.isApprox(row.membrane * round_plane_stress));
    EXPECT_TRUE(section.bending.isApprox(row.bending * round_plane_stress));
    EXPECT_TRUE(section.shear.isApprox(row.shear * Mat2::Identity()));
    EXPECT_EQ(section.mass, row.mass);
    EXPECT_EQ(section.non_structural_mass, row.non_structural_mass);
  }
}

TEST_F(StructureCards, AShellWithoutAShearModulusGetsAWarning) {
  read("GRID,1\nMAT1,1,15.\nPSHELL,4,1,.1,1\n");
  EXPECT_THAT(remarks(), HasSubstr(":3: PSHELL 4: its material has G = 0"));
}

TEST_F(StructureCards, APbarIsRigidInShearWithoutFactorsOrWithAProductOfInertia) {
  const std::string full = "2.,3.,4.,5.,6.\n,9.,9.,9.,9.,9.,9.,9.,9.\n,.7,.8";
  const std::vector<std::pair<std::string, std::array<double, 8>>> rows{
      {"2.", {2, 0, 0, 0, 0, 0, 0, 0}},
      {full, {2, 3, 4, 5, 6, 0.7, 0.8, 0}},
      {full + ",-1.", {2, 3, 4, 5, 6, 0, 0, -1}},
  };
  for (const auto& [fields, expected] : rows) {
    const auto bar = read(round_materials + "PBAR,1,3," + fields).mesh.beam_sections.at(0);
    EXPECT_EQ((std::array{bar.area, bar.i1, bar.i2, bar.torsion, bar.non_structural_mass,
                          bar.shear_factor1, bar.shear_factor2, bar.i12}),
              expected);
    EXPECT_EQ(bar.material.young, 30);
  }
}

TEST_F(StructureCards, AProdsMassFollowsItsStressCoefficient) {
  const auto rod = read(round_materials + "PROD,1,3,2.,3.,9.,4.").mesh.rod_sections.at(0);
  EXPECT_EQ(Vec3(rod.area, rod.torsion, rod.non_structural_mass), Vec3(2, 3, 4));
  EXPECT_EQ(rod.material.density, 5);
}

TEST_F(StructureCards, ALoneIntegerOrientsABarFromItsFirstNodeToThatGrid) {
  const std::vector<std::pair<std::string, Vec3>> rows{
      {"14", {2, 1, 0}}, {"14,1,0", {14, 1, 0}}, {",,2.,GGG\n,0,0,0.,0.", {0, 0, 2}}};
  for (const auto& [fields, expected] : rows) {
    EXPECT_EQ(read(line_sections + "CBAR,9,7,2,3," + fields).mesh.beams.at(0).orientation,
              expected);
  }
}

TEST_F(StructureCards, AConm2GivesTheMassMatrixOfAnOffsetBody) {
  // Mass 2 at (1, 2, 3) from the node: parallel axes, with the products of inertia negated.
  const Mat6 expected{{2, 0, 0, 0, 6, -4},    {0, 2, 0, -6, 0, 2},     {0, 0, 2, 4, -2, 0},
                      {0, -6, 4, 36, -5, -8}, {6, 0, -2, -5, 40, -15}, {-4, 2, 0, -8, -15, 40}};
  for (const std::string fields : {",2.,1.,2.,3.", "-1,2.,2.,3.,3."}) {
    const Model model = read(strip + "CONM2,1,12," + fields + "\n,10.,1.,20.,2.,3.,30.");
    EXPECT_EQ(model.mesh.nodes.at(model.mesh.masses.at(0).node).id, 12);
    EXPECT_TRUE(model.mesh.masses[0].matrix.isApprox(expected)) << fields;
  }
}

TEST_F(StructureCards, SupportsOfOneSetAddUp) {
  EXPECT_EQ(supports_of(read(strip + "GRID,20,,,,,,6\nSPC,1,1,12,,20,3,.5\nSPC,1,2,4\n"
                                     "SPC1,1,5,1,,13\nSPC1,1,26,4,THRU,11")),
            "1:125 2:4 4:26 11:26 13:5 20:36");
  EXPECT_THAT(remarks(), HasSubstr("SPC displacements, which modes take as zero"));
}

TEST_F(StructureCards, UnsupportedFieldsAreRefusedByName) {
  expect_refusals(line_sections,
                  {
                      {"GRID,20,,,,,-1", "CD is -1, but acoustic"},
                      {"PSHELL,2,1,.1,-1", "MID2 is -1, but plane-strain"},
                      {"PBEAM,2,1,1.\n+\n,,,.1", "S1 is .1, but shear relief"},
                      {"PBEAM,2,1,1.\nCBEAM,9,2,1,2,11\n+\n,5", "SA is 5, but warping"},
                      {"PBARL,2,1,MINE,ROD\n,1.", "GROUP names a library"},
                      {"PCOMP,2,,,,,,,SMCORE\n,1,.1", "LAM is SMCORE"},
                  });
}

TEST_F(StructureCards, MistakesAreRefusedWithCardAndField) {
  expect_refusals(line_sections,
                  {
                      {"GRID,0", "ID is \"0\", but must be a positive integer"},
                      {"GRID,2", "deck.bdf:17: GRID 2: duplicate id"},
                      {"GRID,20,,,,,,17", "PS is \"17\""},
                      {"CROD,5,8,1,2", "element 5 is also defined at"},
                      {"CQUAD4,9,7,1,2,12,11", "PID refers to shell property 7"},
                      {"CQUAD4,9,1,1,2,12", "G4 is blank"},
                      {"CQUAD4,9,1,1,2,12,1", "G4 repeats GRID 1"},
                      {"CTRIA3,9,1,1,2,99", "G3 refers to GRID 99"},
                      {"CQUAD4,9,1,1,2,3,4", "deck.bdf:17: CQUAD4 9: has no area"},
                      {"GRID,20,,1.+99", "at most 1e+60"},
                      {"CBAR,9,7,1,2", "orientation vector that is zero or along"},
                      {"CBAR,9,7,1,2,3", "orientation vector that is zero or along"},
                      {"CBAR,9,7,1,11,14,0.,0.", "X1 may be a vector's component or G0"},
                      {"CBAR,9,7,1,2,,0.,1.,1.", "OFFT is 1."},
                      {"GRID,20\nCROD,9,8,1,20", "lie at the same point"},
                      {"CROD,9,8,1,2,10,8,2,3", "\"10\" stands in a field"},
                      {"CONM2,9,1,,1.\n,-1.", "I11 is \"-1.\""},
                      {"CONM2,9,1,,1.,,,,5.", "\"5.\" stands in a field"},
                      {"MAT1,2,,,.3", "E and G are both blank"},
                      {"MAT1,2,-1.", "E is \"-1.\""},
                      {"MAT1,2,1.,,.6", "NU is .6"},
                      {"MAT1,2,1.,,.3,-1.", "RHO is \"-1.\""},
                      {"MAT1,2,8.,1.\nPSHELL,2,2,.1", "give NU = 3"},
                      {"MAT1,2,8.\nPSHELL,2,1,.1,1,,2", "MID3 refers to a material without"},
                      {"PSHELL,2,,.1", "MID1 and MID2 are both blank"},
                      {"PSHELL,2,1,0.", "T is \"0.\", but must be positive"},
                      {"PSHELL,2,1,.1,1,-1.", "12I/T**3 is \"-1.\""},
                      {"PBAR,2,9", "MID refers to material 9"},
                      {"PBAR,2,1,1.,1.,4.\n+\n,,,2.", "I12 is too large"},
                      {"MAT11,2,1.,1.,1.,0.,0.,0.,1.\n,1.,x", "G23"},
                      {"PROD,2,1,-1.", "A is \"-1.\""},
                      {"SPC,1,1,7", "C1 is \"7\""},
                      {"SPC,1,1,1,,,2", "G2 is blank"},
                      {"SPC1,1,1", "at least one id"},
                      {"SPC1,1,1,5", "refers to GRID 5"},
                      {"SPC1,1,1,1,THRU", "does not stand between two ids"},
                      {"SPC1,1,1,5,THRU,10", "5 THRU 10 holds no GRID"},
                  });
}

}  // namespace
}  // namespace wetmodes
