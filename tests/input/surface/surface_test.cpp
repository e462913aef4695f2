#include "input/gmsh/gmsh_meshes.hpp"

namespace wetmodes {
namespace {

using Facet = std::array<float, 9>;

/// The corner of the unit cube, with outward normals.
const std::vector<Facet> tetrahedron{{0, 0, 0, 0, 1, 0, 1, 0, 0},
                                     {0, 0, 0, 1, 0, 0, 0, 0, 1},
                                     {0, 0, 0, 0, 0, 1, 0, 1, 0},
                                     {1, 0, 0, 0, 1, 0, 0, 0, 1}};

std::string text_stl(const std::vector<Facet>& facets) {
  std::string text = "solid a hull\n";
  for (const Facet& facet : facets) {
    text += "facet normal nan nan nan\nouter loop\n";
    for (int at = 0; at < 9; at += 3) {
      text += fmt::format("vertex {} {} {}\n", facet[at], facet[at + 1], facet[at + 2]);
    }
    text += "endloop\nendfacet\n";
  }
  return text + "endsolid a hull\n";
}

std::string binary_stl(const std::vector<Facet>& facets) {
  const auto bytes_of = [](Id bits) {
    return msh_number('i', std::to_string(bits), MshForm::little_endian);
  };
  std::string bytes = fmt::format("{:80}", "solid, but binary") + bytes_of(std::ssize(facets));
  for (const Facet& facet : facets) {
    bytes.append(12, '\0');
    for (const float coordinate : facet) {
      bytes += bytes_of(std::bit_cast<std::uint32_t>(coordinate));
    }
    bytes.append(2, '\0');
  }
  return bytes;
}

/// A quarter of a box of 4 by 2 by 1, open at z = 0, with a bottom of two triangles.
const std::string quarter_gdf =
    "a box\n10. 9.81 ULEN GRAV\n1 1 ISX ISY\n4\n"
    "2 0 0  2 0 -1  2 1 -1  2 1 0 the bow\n"
    "0.2D+01 1 0\n2 1 -1\n0 1 -1\n0 1 0\n"
    "0 0 -1  0 1 -1  2 1\n-1  2 1 -1\n"
    "0, 0, -1,  2, 1, -1,  2, 0, -1,  0, 0, -1\n";

/// Half of an upturned pyramid, 2 by 2 at z = 0 and 3 deep.
const std::string half_nemoh =
    " 2 1\n1 0. 0. -3.\n2 1. 0. 0.\n3 1. 1. 0.\n4 -1. 1. 0.\n5 -1. 0. 0.\n0 0. 0. 0.\n"
    "1 3 2 1\n1 4 3 3\n1 1 5 4\n0 0 0 0\n";

std::string gdf_of(const std::string& panel) {
  return "\n1 9.81\n0 0\n1\n" + panel;
}

/// By Gauss's theorem, for flat panels that are closed or end at z = 0.
double volume_within(const Mesh& mesh) {
  double volume = 0;
  for (const Shell& shell : mesh.shells) {
    const auto at = [&](std::size_t corner) { return mesh.position(shell.nodes()[corner]); };
    for (std::size_t corner = 2; corner < shell.nodes().size(); ++corner) {
      volume += at(0).dot(at(corner - 1).cross(at(corner))) / 6;
    }
  }
  return volume;
}

class Surfaces : public Reading {
 protected:
  /// The model as it comes back from its resolved case.
  Model surface(const std::string& name, const std::string& bytes,
                const Overrides& overrides = {}) const {
    take_remarks();
    const Case first = read_case(folder.write(name, bytes), overrides, Purpose::added_mass);
    const Case second =
        read_case(folder.write("resolved.toml", first.resolved), {}, Purpose::added_mass);
    EXPECT_EQ(second.resolved, first.resolved);
    return second.model;
  }

  void expect_refused(const std::string& name, const std::vector<Refusal>& refusals) const {
    for (const Refusal& refusal : refusals) {
      EXPECT_THAT(message_of([&] { surface(name, refusal.input); }), HasSubstr(refusal.message));
    }
  }
};

TEST_F(Surfaces, TextAndBinaryStlGiveOneClosedBodyInUnboundedWater) {
  const auto two_solids =
      text_stl({tetrahedron[0]}) + to_upper(text_stl({tetrahedron.begin() + 1, tetrahedron.end()}));
  for (const auto& bytes : {text_stl(tetrahedron), binary_stl(tetrahedron), two_solids}) {
    const Model model = surface("hull.STL", bytes);
    EXPECT_THAT(remarks(), HasSubstr("density 1025"));
    EXPECT_EQ(model.mesh.nodes.size(), 4);
    EXPECT_EQ(model.mesh.shells.back().id, 4);
    EXPECT_DOUBLE_EQ(volume_within(model.mesh), 1.0 / 6);
    EXPECT_EQ(model.mesh.shell_sections.at(0).thickness, 0);
    EXPECT_EQ(model.fluids.at(0).wetting, Wetting::outside);
    EXPECT_EQ(model.fluids.at(0).density, 1025);
    EXPECT_FALSE(model.fluids.at(0).waterline);
  }
}

TEST_F(Surfaces, AQuarterFromWamitBecomesTheWholeBodyWithNormalsOutward) {
  const Model model = surface("box.gdf", quarter_gdf);
  EXPECT_EQ(model.mesh.nodes.size(), 17);
  EXPECT_EQ(model.mesh.shells.back().id, 16);
  EXPECT_NEAR(volume_within(model.mesh), 8, 1e-12);
  EXPECT_EQ(model.fluids.at(0).faces.size(), 16);
  EXPECT_EQ(model.fluids.at(0).waterline, 0.0);
}

TEST_F(Surfaces, AHalfFromNemohKeepsItsListUnderTheOptions) {
  const Model model = surface("hull.dat", half_nemoh, {.waterline = -1.0, .fluid_density = 2.0});
  EXPECT_EQ(remarks(), "");
  EXPECT_NEAR(volume_within(model.mesh), 4, 1e-12);
  EXPECT_EQ(faces_of(model), "1:front 2:front 3:front 4:front 5:front 6:front");
  EXPECT_EQ(model.fluids.at(0).waterline, -1.0);
  EXPECT_EQ(model.fluids.at(0).density, 2);
}

TEST_F(Surfaces, ADeckEndingInDatStaysADeck) {
  EXPECT_EQ(surface("deck.dat", strip).mesh.shell_sections.at(0).thickness, 0.01);
}

TEST_F(Surfaces, GmshKeepsItsIdsAndGroupsWithoutSections) {
  const Model model = surface("mesh.msh", msh_bytes(msh_4));
  EXPECT_EQ(model.mesh.nodes.size(), 5);
  EXPECT_EQ(model.fluids.at(0).wetting, Wetting::outside);

  const Model listed =
      surface("case.toml", "mesh = 'mesh.msh'\n[[fluid]]\ndensity = 1\nwet_both = ['wet side']");
  EXPECT_EQ(remarks(), "");
  EXPECT_EQ(listed.fluids.size(), 1);
  EXPECT_EQ(faces_of(listed), "4:both");
}

TEST_F(Surfaces, ACaseChangesTheSeaByItsName) {
  folder.write("box.gdf", quarter_gdf);
  const Model model =
      surface("case.toml", "mesh = 'box.gdf'\n[[fluid]]\nname = 'sea'\ndepth = 3\ndensity = 1");
  EXPECT_EQ(remarks(), "");
  EXPECT_EQ(model.fluids.at(0).depth, 3.0);
  EXPECT_EQ(model.fluids.at(0).faces.size(), 16);
}

TEST_F(Surfaces, NearVerticesMergeAndSliversGoInAnyUnits) {
  for (const float unit : {1e-6F, 1.0F, 1e6F}) {
    auto facets = tetrahedron;
    facets[1][0] = -3e-7F;
    facets.insert(facets.begin(), {0, 0, 0, 0.5, 0, 0, 1, 0, 0});
    for (Facet& facet : facets) {
      std::ranges::for_each(facet, [&](float& coordinate) { coordinate *= unit; });
    }

    const Mesh mesh = surface("hull.stl", binary_stl(facets)).mesh;
    EXPECT_THAT(remarks(), HasSubstr("without area are left out, 1 of 5: 1"));
    EXPECT_EQ(mesh.nodes.size(), 4);
    EXPECT_EQ(mesh.shells.front().id, 2);
  }
}

TEST_F(Surfaces, AConcavePanelIsSplitThroughItsInnerCorner) {
  const std::array<std::string, 4> dart{"0 0 -3 ", "2 1 -3 ", "0 2 -3 ", "1 1 -3 "};
  for (int first = 0; first < 4; ++first) {
    std::string panel;
    for (int corner = 0; corner < 4; ++corner) {
      panel += dart[(first + corner) % 4];
    }
    Mesh mesh = surface("dart.gdf", gdf_of(panel)).mesh;
    ASSERT_EQ(mesh.shells.size(), 2);
    EXPECT_EQ(mesh.shells.back().id, 2);
    mesh.shells.pop_back();
    EXPECT_NEAR(volume_within(mesh), -0.5, 1e-12);
  }
}

TEST_F(Surfaces, OtherCommandsRefuseThem) {
  EXPECT_THAT(message_of([&] { read_case(folder.write("box.gdf", quarter_gdf)); }),
              HasSubstr("only wetmodes added-mass"));
}

TEST_F(Surfaces, EveryFileThatIsCutShortIsRefused) {
  const std::vector<std::array<std::string, 2>> files{
      {"a.stl", binary_stl(tetrahedron)},
      {"b.stl", text_stl(tetrahedron).substr(0, text_stl(tetrahedron).rfind(" a hull"))},
      {"c.gdf", quarter_gdf.substr(0, quarter_gdf.size() - 1)},
      {"d.mar", half_nemoh.substr(0, half_nemoh.size() - 7)}};
  for (const auto& file : files) {
    for (std::size_t size = 0; size < file[1].size(); ++size) {
      expect_refused(file[0], {{file[1].substr(0, size), file[0]}});
    }
  }
}

TEST_F(Surfaces, DamageIsRefusedWithItsPlace) {
  const std::vector<Facet> lost{{0, 0, 0, 1, 0, 0, 0, NAN, 0}};
  expect_refused("a.stl",
                 {{text_stl(lost), "a.stl:6: \"nan\" stands where a number"},
                  {binary_stl(lost), "triangle 1 has the coordinate nan"},
                  {binary_stl({}).replace(80, 4, "\xFF\xFF\xFF\0", 4), "16777215 triangles"},
                  {text_stl({Facet{}}), "no panel has an area"}});
  expect_refused("a.gdf", {{"\n1 1\n0 0\n99999999999999\n1 2", "a.gdf:5: the file ends"},
                           {"\n1 1\n0 -1\n", "a.gdf:3: ISY is -1"},
                           {"\n1 1\n0 0\n1 -1\n", "higher-order"},
                           {gdf_of("1e300"), "a.gdf:5: \"1e300\""},
                           {quarter_gdf + "1 2 3", "a.gdf:13: numbers follow the 4 panels"},
                           {gdf_of("0 0 0 1 1 0 1 0 0 0 1 0"), "sides of panel 1 cross"},
                           {"\n1 1\n0 1\n1\n0 -1 0 1 -1 0 1 1 0 0 1 0", "on both sides"}});
  expect_refused("a.dat", {{"8\n6\n", "a.dat:1: a Nemoh mesh starts with"},
                           {"2 0\n2 0 0 0\n", "a.dat:2: node 2 stands where node 1"},
                           {"2 0\n1 0,5 0 0\n", "not commas"},
                           {"2 0\n1 0 0 0\n0 0 0 0\n1 1 1 7\n", "a.dat:4: a panel names node 7"}});
}

}  // namespace
}  // namespace wetmodes
