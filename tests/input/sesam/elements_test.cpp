#include "input/sesam/sesam_files.hpp"

namespace wetmodes {
namespace {

using SesamElements = SesamFile;

/// Beam 102 from node 1 to node 2, with these last fields of its GELREF1.
std::string sesam_beam(const std::string& references) {
  return "GELMNT1 102 2 15 0 1 2\nGELREF1 2 3 0 0 0 0 0 0 " + references + "\n";
}

/// One element of this type on new nodes, with these last fields of its GELREF1.
std::string sesam_element_on(int type, const std::vector<Vec3>& places,
                             const std::string& references) {
  std::string text;
  std::string element = fmt::format("GELMNT1 50 1 {} 0", type);
  int node = 21;
  for (const Vec3& place : places) {
    text += fmt::format("GNODE {0} {0} 6 123456\nGCOORD {0} {1} {2} {3}\n", node, place.x(),
                        place.y(), place.z());
    element += fmt::format(" {}", node++);
  }
  return text + element + "\nGELREF1 1 3 0 0 0 0 0 0 " + references + "\n";
}

/// The nodes after the corners must lie in the middle of these edges, whose corners count from 1.
void expect_edge_nodes(const Mesh& mesh, std::span<const Index> nodes,
                       const std::vector<int>& edges) {
  const auto first = nodes.size() - edges.size();
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const Vec3 middle =
        (mesh.position(nodes[edges[edge] / 10 - 1]) + mesh.position(nodes[edges[edge] % 10 - 1])) /
        2;
    EXPECT_TRUE(same_values(mesh.position(nodes[first + edge]), middle)) << edges[edge];
  }
}

TEST_F(SesamElements, AShellHasTheExternalNumbersAndAPlatesStiffness) {
  const Mesh mesh = read_sesam(sesam_panel).mesh;
  ASSERT_EQ(mesh.shells.size(), 1);
  EXPECT_EQ(mesh.shells[0].id, 101);
  EXPECT_EQ(mesh.nodes[mesh.shells[0].nodes()[2]].id, 13);

  const ShellSection& section = mesh.shell_sections[0];
  EXPECT_EQ(section.id, 1003);
  EXPECT_NEAR(section.bending(0, 0), 2.6e11 * 1e-6 / (12 * 0.91), 1e-6);
  EXPECT_DOUBLE_EQ(section.mass, 80);
}

TEST_F(SesamElements, ABeamsEccentricityEndsAtItsCentroid) {
  const Mesh mesh =
      read_sesam(sesam_corners + "GECCEN 5 0.1 0 0.3\nGECC 6 1 0.3\n" + sesam_beam("2 0 -1 1 5 6"))
          .mesh;
  const Beam& beam = mesh.beams.at(0);
  const BeamSection& section = mesh.beam_sections.at(0);
  EXPECT_TRUE(same_values(beam.orientation, Vec3::UnitY()));
  EXPECT_TRUE(same_values(beam.offsets[0], Vec3(0.1, -0.02, 0.25)));
  EXPECT_TRUE(same_values(beam.offsets[1], Vec3(0, -0.02, 0.25)));
  EXPECT_TRUE(same_values(section.ends[1].centroid, Vec2(0.02, 0.05)));

  EXPECT_EQ(section.id, 2003);
  EXPECT_TRUE(same_values(1e5 * Vec3(section.i1, section.i2, section.i12), Vec3(2, 4, -1)));
  EXPECT_TRUE(same_values(Vec2(section.shear_factor1, section.shear_factor2), Vec2(0.2, 0.5)));
  EXPECT_EQ(section.torsion, 1e-6);
}

TEST_F(SesamElements, HingesAreTurnedIntoTheBeamsAxesAndActOnItsCentroid) {
  const std::string hinges = "BELFIX 1 3 0 0 1 1 1 1 0 1\nBELFIX 2 2 7 0 -1 -1 0 -1 0 -1\n";
  const Mesh mesh =
      read_sesam(sesam_corners + sesam_turn + hinges + sesam_beam("2 -1 0 1 1 2")).mesh;
  EXPECT_EQ(mesh.beams.at(0).released[0], Components(0b010000));
  EXPECT_EQ(mesh.beams[0].released[1], Components(0b100001));
  EXPECT_TRUE(mesh.beams[0].offsets[0].isZero(0));
  EXPECT_THAT(remarks(), HasSubstr("shear centre put on their centroid"));
}

TEST_F(SesamElements, ABeamOfThreeNodesBecomesTwoWhereverItsMiddleNodeIsListed) {
  const Vec3 middle(1, 0, 0);
  for (const auto& places : {std::vector<Vec3>{Vec3::Zero(), middle, 2 * middle},
                             std::vector<Vec3>{Vec3::Zero(), 2 * middle, middle}}) {
    const Mesh mesh = read_sesam(sesam_corners + sesam_element_on(23, places, "2 0 0 1")).mesh;
    ASSERT_EQ(mesh.beams.size(), 2);
    EXPECT_EQ(mesh.beams[1].id, 1050);
    EXPECT_EQ(mesh.position(mesh.beams[0].ends[1]), middle);
    EXPECT_EQ(mesh.position(mesh.beams[1].ends[0]), middle);
    EXPECT_EQ(mesh.position(mesh.beams[1].ends[1]), 2 * middle);
  }
}

TEST_F(SesamElements, AFlatShellTakesTheMeanThicknessAndAnOffsetAlongItsNormal) {
  const Mesh mesh = read_sesam(sesam_corners + R"(
GELTH 4 0.04
GECCEN 1 0 0 0.2
GELMNT1 101 1 25 0 1 3 2
GELREF1 1 3 0 0 0 0 0 0 -1 0 1 0 1 1 4)")
                        .mesh;
  EXPECT_DOUBLE_EQ(mesh.shells.at(0).offset, -0.2);
  for (int corner = 0; corner < 3; ++corner) {
    EXPECT_DOUBLE_EQ(mesh.shells[0].thickness_ratios[corner] * mesh.shell_sections[0].thickness,
                     0.02);
  }
}

TEST_F(SesamElements, AnEightNodeShellIsNumberedAroundItsEdge) {
  const std::vector<Vec3> places{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0},
                                 {2, 2, 0}, {1, 2, 0}, {0, 2, 0}, {0, 1, 0}};
  const Mesh mesh = read_sesam(sesam_corners + "GELTH 4 0.02\nGELTH 5 0.03\n" +
                               sesam_element_on(28, places, "-1 0 0 0 1 4 5 5 5 4 1 1"))
                        .mesh;
  expect_edge_nodes(mesh, mesh.shells.at(0).nodes(), {12, 23, 34, 41});
  EXPECT_TRUE(same_values(Eigen::Vector4d(mesh.shells[0].thickness_ratios.data()),
                          Eigen::Vector4d(1, 3, 3, 1)));
}

TEST_F(SesamElements, QuadraticSolidsAreNumberedLayerByLayer) {
  const auto prism = [](const std::vector<Vec2>& base, bool has_apex) {
    std::vector<Vec3> places;
    for (int layer = 0; layer < (has_apex ? 2 : 3); ++layer) {
      for (std::size_t corner = 0; corner < base.size(); ++corner) {
        const Vec2 at = base[corner] / (has_apex ? 1 + layer : 1);
        const Vec2 middle = (at + base[(corner + 1) % base.size()]) / 2;
        places.emplace_back(at.x(), at.y(), layer);
        if (layer != 1) {
          places.emplace_back(middle.x(), middle.y(), layer);
        }
      }
    }
    if (has_apex) {
      places.emplace_back(0, 0, 2);
    }
    return places;
  };
  const auto expect_solid = [&](int type, const std::vector<Vec3>& places,
                                const std::vector<int>& edges, std::size_t faces) {
    const Mesh mesh = read_sesam(sesam_corners + sesam_element_on(type, places, "0 0 0 0")).mesh;
    expect_edge_nodes(mesh, mesh.solids.at(0).nodes(), edges);
    EXPECT_EQ(mesh.shells.size(), faces);
    EXPECT_EQ(mesh.solid_sections.at(0).id, 3);
    EXPECT_DOUBLE_EQ(mesh.solid_sections[0].moduli(3, 3), 1e11);
  };

  const std::vector<Vec2> triangle{{0, 0}, {2, 0}, {0, 2}};
  expect_solid(20, prism({{0, 0}, {2, 0}, {2, 2}, {0, 2}}, false),
               {12, 23, 34, 41, 15, 26, 37, 48, 56, 67, 78, 85}, 6);
  expect_solid(30, prism(triangle, false), {12, 23, 31, 14, 25, 36, 45, 56, 64}, 5);
  expect_solid(31, prism(triangle, true), {12, 23, 31, 14, 24, 34}, 4);
}

TEST_F(SesamElements, AnAnisotropicMembraneAndATrussOnlyStretch) {
  const Mesh mesh = read_sesam(sesam_corners + R"(
MORSMEL 4 0 1 0 500 900 100 400 0 0 200
GELMNT1 101 1 9 0 1 2 3 4
GELREF1 1 4 0 0 0 0 0 0 1 0 0 0
GELMNT1 102 2 10 0 1 3
GELREF1 2 3 0 0 0 0 0 0 2 0 0 0)")
                        .mesh;
  EXPECT_TRUE(
      same_values(mesh.shell_sections.at(0).membrane, Mat3{{9, 1, 0}, {1, 4, 0}, {0, 0, 2}}));
  EXPECT_TRUE(mesh.shell_sections[0].bending.isZero(0));
  EXPECT_EQ(mesh.shells[0].material_axis, Vec3::UnitY());
  EXPECT_EQ(mesh.rod_sections.at(0).area, 0.01);
  EXPECT_EQ(mesh.rod_sections[0].torsion, 0);
}

TEST_F(SesamElements, MassesFollowTheirAxesAndEccentricities) {
  const Mesh mesh = read_sesam(sesam_corners + sesam_turn + R"(
BNDOF 2 7 7
BNMASS 2 6 1 2 3 4 5 6
MGMASS 4 3 10 0 0 10 0 10
GECCEN 1 0 0 2
GELMNT1 101 1 11 0 1 0 0 0
GELREF1 1 4 0 0 0 0 0 0 0 0 1 0)")
                        .mesh;
  EXPECT_TRUE(same_values(mesh.nodes[1].axes, turned_axes));
  EXPECT_TRUE(same_values(mesh.masses.at(0).matrix.diagonal(), Vec6(3, 1, 2, 6, 4, 5)));
  EXPECT_TRUE(same_values(mesh.masses.at(1).matrix.diagonal(), Vec6(10, 10, 10, 40, 40, 0)));
  EXPECT_DOUBLE_EQ(mesh.masses[1].matrix(0, 4), 20);
}

TEST_F(SesamElements, SpringsKeepTheirDirections) {
  const Mesh mesh = read_sesam(sesam_corners + sesam_turn + R"(
MAXSPR 4 50
MGSPRNG 5 3 1 0 0 2 0 3
MSHGLSP 6 2 1 1 8 -8 8
GELMNT1 101 1 16 0 1 4
GELREF1 1 4 0 0 0 0 0 0 0 0 0 0
GELMNT1 102 2 18 0 2
GELREF1 2 5 0 0 0 0 0 0 0 0 0 7
GELMNT1 103 3 40 0 2 3
GELREF1 3 6 0 0 0 0 0 0 0 0 0 7)")
                        .mesh;
  EXPECT_TRUE(
      same_values(mesh.bushes.at(0).axes * mesh.bushes[0].stiffness.head<3>(), Vec3(0, 50, 0)));
  EXPECT_TRUE(
      same_values(mesh.bushes.at(1).axes * mesh.bushes[1].stiffness.head<3>(), Vec3(3, 1, 2)));

  ASSERT_EQ(mesh.couplings.size(), 3);
  for (const Coupling& coupling : mesh.couplings) {
    const Mat6 along_y = Vec6::Unit(1).asDiagonal();
    EXPECT_TRUE(same_values(coupling.stiffness, (coupling.nodes().size() == 1 ? 8 : -8) * along_y));
  }
}

TEST_F(SesamElements, DampersMatterOnlyToAResponse) {
  const std::string damped =
      sesam_panel + "MAXDMP 4 9\nGELMNT1 103 3 17 0 1 3\n" + "GELREF1 3 4 0 0 0 0 0 0 0 0 0 0\n";
  read_sesam(damped);
  EXPECT_THAT(remarks(), HasSubstr("the dampers are left out"));
  EXPECT_THAT(sesam_error(damped, Purpose::response), HasSubstr("GELMNT1: dampers; remove them"));
}

TEST_F(SesamElements, FaultsAreNamed) {
  const std::string shell = "GELMNT1 101 1 24 0 1 2 3 4\nGELREF1 1 3 0 0 0 0 0 0 ";
  expect_sesam_errors(
      sesam_corners,
      {{"GELMNT1 101 1 24 0 1 2 3 4", "needs GELREF1 1, which is not in the file"},
       {"GELMNT1 101 1 24 0 1 2 3 9", "a node is 9, but must be the internal number of a GNODE"},
       {"GELMNT1 101 1 24 0 1 2 3 3", "element 101 has node 13 twice"},
       {"GELMNT1 101 1 25 0 1 2 3 4", "has more than the 7 fields"},
       {shell + "8 0 0 0", "needs GELTH 8"},
       {shell + "-1 0 0 0", "ends before GEONO"},
       {shell + "1 0 1 0\nGECCEN 1 0.2 0 0", "eccentricity that varies or lies in its plane"},
       {"GUNIVEC 2 1 0 0\n" + sesam_beam("2 0 0 2"), "GUNIVEC that is zero or along its axis"},
       {"BELFIX 1 1 0 0 1 1 1 1 0.5 1\n" + sesam_beam("2 1 0 1"), "BELFIX (2 times): a flexible"},
       {"BELFIX 1 1 8 0 1 1 1 0 1 1\nBNTRCOS 8 0.6 -0.8 0 0.8 0.6 0 0 0 1\n" +
            sesam_beam("2 1 0 1"),
        "a hinge askew to its beam"},
       {"GBEAMG 4 0 1 1 1 1 0 0 0 0 0 0\n" + sesam_beam("-1 0 0 1 2 4"), "several sections"},
       {"GELTH 1 0.02", "number 1 is also that of the GELTH on line"}});
}

}  // namespace
}  // namespace wetmodes
