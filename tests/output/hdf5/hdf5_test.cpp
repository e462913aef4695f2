#include <gmock/gmock.h>

#include "output/hdf5/cells.hpp"
#include "output/hdf5/hdf5_reader.hpp"
#include "output/hdf5/xdmf.hpp"
#include "output/shared_folder.hpp"

namespace wetmodes::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Hdf5, JoinsTheRanksRowsInTheirOrderEvenIfOneHasNone) {
  const Comm world;
  const SharedFolder shared;
  const Slice own = world.slice(2);
  const Matrix whole = (Matrix(3, 2) << 1, 4, 2, 5, 3, 6).finished();

  Hdf5Writer writer(shared.path / "a.h5", world);
  writer.set_attribute("format", 1);
  writer.write("/a/b/rows", std::span(whole.data() + 3 * own.begin, 3 * own.size()), 3);
  writer.write_matrix("/matrix", whole);
  writer.close();

  const Hdf5Reader reader(shared.path / "a.h5", "try again");
  EXPECT_EQ(reader.columns("/a/b/rows"), whole);
  EXPECT_EQ(reader.columns("/matrix"), whole.transpose());
  EXPECT_THAT(reader.datasets_in("/a"), ElementsAre("/a/b/rows"));
  EXPECT_THROW(reader.columns("/missing"), InputError);
}

TEST(Cells, FollowXdmfsMixedTopologyAndAreReadBack) {
  Mesh mesh{
      .nodes = std::vector<Node>(4), .shell_sections = {{.id = 20}}, .rod_sections = {{.id = 30}}};
  mesh.shells.push_back({.id = 1, .shape = ShellShape::tri3, .node_slots = {0, 1, 2}});
  mesh.rods.push_back({.id = 2, .ends = {2, 3}});
  mesh.masses.push_back({.id = 3, .node = 3});

  const Cells cells = cells_of(mesh);
  EXPECT_THAT(cells.topology, ElementsAre(4, 0, 1, 2, 2, 2, 2, 3, 1, 1, 3));
  EXPECT_THAT(cells.property_ids, ElementsAre(20, 30, 0));

  std::vector<int> corners;
  const auto visit = [&](auto /*nodes*/, int count) { corners.push_back(count); };
  EXPECT_TRUE(for_each_cell(cells.topology, 4, visit));
  EXPECT_THAT(corners, ElementsAre(3, 2, 1));
  EXPECT_FALSE(for_each_cell(cells.topology, 3, visit));
  EXPECT_FALSE(for_each_cell(std::span(cells.topology).first(7), 4, visit));
}

TEST(Xdmf, GivesEachFieldTheSizeOfWhatItLiesOn) {
  const std::string text = xdmf_text(
      "r.h5",
      {{"hull",
        "/mesh",
        12,
        5,
        25,
        {{"wet 001", "/u", XdmfField::node_vector}, {"property", "/p", XdmfField::cell_id}}}});
  EXPECT_THAT(text, HasSubstr(R"(Center="Node"><DataItem Dimensions="12 3" NumberType="Float")"));
  EXPECT_THAT(text, HasSubstr(R"(Center="Cell"><DataItem Dimensions="5" NumberType="Int")"));
  EXPECT_THAT(text, HasSubstr(">r.h5:/mesh/topology<"));
}

}  // namespace
}  // namespace wetmodes::test
