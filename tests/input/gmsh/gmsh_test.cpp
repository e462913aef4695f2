#include <numeric>
#include <random>

#include "input/gmsh/collector.hpp"
#include "input/gmsh/gmsh_meshes.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

using GmshCases = GmshReading;

constexpr std::array msh_forms{MshForm::text, MshForm::little_endian, MshForm::big_endian};

const std::string msh_steel =
    "[[material]]\nname = 'steel'\nyoung = 2.6e11\npoisson = 0.3\ndensity = 8000\n";
const std::string msh_plating = msh_steel + "[[shell]]\ngroups = 'all'\nthickness = 0.01\n";
const std::string msh_sections =
    msh_steel +
    "[[material]]\nname = 'soft'\nyoung = 1e9\npoisson = 0\ndensity = 1000\n"
    "[[shell]]\ngroups = ['deck', 'wet side']\nmaterial = 'steel'\nthickness = 0.1\n"
    "bending_ratio = 3\nnon_structural_mass = 5\noffset = -0.30000000000000004\n"
    "[[shell]]\ngroups = 3\nmaterial = 'soft'\nthickness = 0.02\nmembrane = true\n"
    "[[beam]]\ngroups = 'edge'\nmaterial = 'steel'\nprofile = 't'\ndimensions = [4, 5, 1, 1]\n"
    "orientation = [0, 0, 2]\noffset = [0, 0, 0.5]\n"
    "[[rod]]\ngroups = 'tie'\nmaterial = 'soft'\narea = 0.5\n"
    "[[mass]]\ngroups = 'tip'\nmass = 7\noffset = [0, 0, 2]\ninertia = [1, 2, 3]\n"
    "[[support]]\nnodes = ['edge', 2]\nfix = '3'\n"
    "[[fluid]]\ndensity = 1\nwet_back = 'wet side'\nwet_front = 'surface 3'\n";

/// "4:1,2,3 " for element 4 on nodes 1, 2 and 3.
std::string topology_of(const Mesh& mesh) {
  std::string text;
  for_each_element(mesh, [&](const auto& element) {
    text += fmt::format("{}:", element.id);
    for (const Index node : element.nodes()) {
      text += fmt::format("{},", mesh.nodes[node].id);
    }
    text.back() = ' ';
  });
  return text;
}

std::string with_replaced(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

TEST_F(GmshCases, EveryVersionAndFormGivesTheSameModel) {
  for (const auto& source : {msh_2, msh_4}) {
    for (const MshForm form : msh_forms) {
      const Model model = read_msh(msh_bytes(source, form), msh_sections).model;
      EXPECT_EQ(topology_of(model.mesh), "4:1,2,3,4 5:2,5,3 2:1,6 12:6,4 3:4,5 1:5 ");
      ASSERT_EQ(model.mesh.nodes.size(), 6);
      EXPECT_EQ(model.mesh.position(5), Vec3(0, 0.5, 0));
      EXPECT_EQ(supports_of(model), "1:3 2:3 4:3 6:3");
      EXPECT_EQ(faces_of(model), "4:back 5:front");
      EXPECT_EQ(remarks(), "");
    }
  }
}

TEST_F(GmshCases, SectionsGetTheirValuesAlsoFromTheResolvedCase) {
  const Case first = read_msh(msh_bytes(msh_4), msh_sections);
  const ScratchFolder elsewhere;
  const Case second = read_case(elsewhere.write("resolved.toml", first.resolved));
  EXPECT_EQ(second.resolved, first.resolved);

  for (const Mesh& mesh : {first.model.mesh, second.model.mesh}) {
    const ShellSection& plate = mesh.shell_sections.at(mesh.shells.at(0).section);
    EXPECT_DOUBLE_EQ(plate.bending(2, 2), 3 * 1e11 * 1e-3 / 12);
    EXPECT_DOUBLE_EQ(plate.mass + plate.non_structural_mass, 805);
    EXPECT_EQ(mesh.shells[0].offset, -0.30000000000000004);

    const ShellSection& membrane = mesh.shell_sections.at(mesh.shells.at(1).section);
    EXPECT_DOUBLE_EQ(membrane.membrane(0, 0), 2e7);
    EXPECT_TRUE(membrane.bending.isZero(0));

    EXPECT_EQ(mesh.beam_sections.at(0).area, 8);
    EXPECT_EQ(mesh.beam_sections[0].ends[1].centroid, Vec2(-1.25, 0));
    EXPECT_EQ(mesh.beams.at(1).orientation, Vec3(0, 0, 1));
    EXPECT_EQ(mesh.beams[1].offsets[1], Vec3(0, 0, 0.5));
    EXPECT_EQ(mesh.rod_sections.at(0).material.young, 1e9);
    EXPECT_EQ(mesh.masses.at(0).matrix.diagonal(), Vec6(7, 7, 7, 29, 30, 3));
  }
}

TEST_F(GmshCases, LinesAndPointsWithoutASectionAreOnlyGroups) {
  const Model model =
      read_msh(msh_bytes(msh_2), msh_plating + "[[support]]\nnodes = ['tie', 'tip']\nfix = '1'")
          .model;
  EXPECT_EQ(topology_of(model.mesh), "4:1,2,3,4 5:2,5,3 ");
  EXPECT_EQ(supports_of(model), "4:1 5:1");
}

TEST_F(GmshCases, GroupsOfOppositeSenseGetAWarning) {
  for (const auto& source : {with_replaced(msh_2, "2 1 1 2 3 4\ne:5", "2 1 1 4 3 2\ne:5"),
                             with_replaced(msh_4, "2 1 2 0", "2 1 -2 0")}) {
    EXPECT_EQ(topology_of(read_msh(msh_bytes(source), msh_plating).model.mesh),
              "4:1,2,3,4 5:2,5,3 ");
    EXPECT_THAT(remarks(), HasSubstr("elements 4 are in groups with and without a minus sign"));
  }
}

TEST(GmshElements, TurningOneOverMirrorsItsNodesInTheDiagonal) {
  for (const auto shape : {ShellShape::tri3, ShellShape::quad4, ShellShape::tri6, ShellShape::quad8,
                           ShellShape::quad9, ShellShape::quad16}) {
    gmsh::Element element{.dimension = 2, .node_count = node_count(shape), .shape = shape};
    std::iota(element.node_slots.begin(), element.node_slots.end(), 0);
    gmsh::turn_over(element);
    for (int node = 0; node < element.node_count; ++node) {
      const Vec2 mirrored = node_place(shape, node).reverse();
      EXPECT_LT((node_place(shape, element.node_slots[node]) - mirrored).norm(), 1e-14);
    }
  }
}

TEST_F(GmshCases, AFileCutAnywhereIsRefusedAndDamageRaisesOnlyInputErrors) {
  std::mt19937 random(1);
  const auto error = [&](const std::string& bytes) {
    return message_of([&] { gmsh::read_msh_file(folder.write("mesh.msh", bytes)); });
  };

  for (const auto& source : {msh_2, msh_4}) {
    for (const MshForm form : {MshForm::text, MshForm::little_endian}) {
      const auto bytes = msh_bytes(source, form);
      for (std::size_t size = 0; size + 1 < bytes.size(); ++size) {
        ASSERT_THAT(error(bytes.substr(0, size)), HasSubstr("mesh.msh")) << size;

        auto damaged = bytes;
        damaged[size] = static_cast<char>(random());
        ASSERT_NO_THROW(error(damaged)) << size;
      }
    }
  }
}

TEST_F(GmshCases, BadMeshesAreRefusedWithFileAndPlace) {
  const std::vector<std::array<std::string, 3>> changes{
      {"2.2 @", "4 0 8", "mesh.msh:2: version \"4\" is not supported"},
      {"$Nodes\n7", "$Nodes\n2000000000", "cannot hold 2000000000 items"},
      {"$Nodes\n7", "$Nodes\n6", "\"9\" stands in place of $EndNodes"},
      {"9 7 7 7", "9 7 nan 7", "mesh.msh:23: node 9 has a coordinate that is not finite"},
      {"9 7 7 7", "2 7 7 7", "node 2 is given twice"},
      {"e:5 2", "e:4 2", "element 4 is given twice"},
      {"2 2 5 3", "2 2 5 8", "element 5 names node 8, which is missing"},
      {"e:5 2", "e:5 21", "element 5 has Gmsh's type 21"},
      {"2 2 5 3", "2 2 5 1", "mesh.msh: element 5 has no area"},
  };
  for (const auto& [from, to, message] : changes) {
    EXPECT_THAT(msh_error_of(msh_bytes(with_replaced(msh_2, from, to)), msh_plating),
                HasSubstr(message));
  }
}

TEST_F(GmshCases, BadSectionsAreRefused) {
  const std::string shell = msh_steel + "[[shell]]\nthickness = 1\n";
  const std::string beam = msh_plating + "[[beam]]\ngroups = 'edge'\norientation = [0, 1, 0]\n";
  const std::vector<Refusal> refusals{
      {shell + "groups = 'deck'",
       R"(elements 5 have no section; add a [[shell]] for the group "surface 3")"},
      {shell + "groups = 'dekc'", "no physical surface with elements; did you mean deck?"},
      {shell + "groups = 7", R"(choose from "deck", "wet side", "surface 3")"},
      {shell + "groups = 'all'\nmaterial = 'oak'", ":10: shell.material has \"oak\""},
      {shell + "groups = 'all'\nmembrane = true\nbending_ratio = 2", "does not bend"},
      {msh_plating + "[[shell]]\nthickness = 1\ngroups = 1", "gives element 4 a second section"},
      {"[[shell]]\nthickness = 1", "add a [[material]]"},
      {msh_steel + msh_steel, "\"steel\" is given twice"},
      {beam + "profile = 'BAR'\ndimensions = [1, 1]", "mesh.msh: element 2 has an orientation"},
      {beam + "profile = 'TUBE'\ndimensions = [1, 2]", "beam.dimensions do not fit: the tube's"},
      {beam + "profile = 'TUBE'\ndimensions = [1]", "must be a list of 2 numbers"},
      {beam + "profile = 'TUBE'\narea = 1", "cannot go with a profile"},
      {beam + "area = 1", "needs the key i1"},
      {msh_plating + "[[support]]\nfix = '1'\nnodes = 'edge'", "node 6 is on no shell"},
      {msh_plating + "[[support]]\nfix = '1'\nnodes = 'tipp'", "did you mean tip?"},
      {msh_plating + "[[fluid]]\nwet_both = 'tie'", "holds no shell element"},
  };
  for (const auto& [keys, message] : refusals) {
    EXPECT_THAT(msh_error_of(msh_bytes(msh_4), keys), HasSubstr(message));
  }
  EXPECT_THAT(case_error_of(msh_steel), HasSubstr("material is for Gmsh meshes"));
}

TEST_F(GmshCases, TheCaseThatABareMeshSuggestsWorks) {
  const auto message = message_of([&] { read_case(folder.write("a.msh", msh_bytes(msh_4))); });
  const auto suggested = folder.write("a.toml", message.substr(message.find("mesh = ")));
  EXPECT_EQ(read_case(suggested).model.mesh.shells.size(), 2);
}

}  // namespace
}  // namespace wetmodes
