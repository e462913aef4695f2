#include "geometry/flood/walls.hpp"

#include <gmock/gmock.h>

#include <set>

#include "geometry/cutting/arrangement.hpp"
#include "geometry/cutting/contacts.hpp"
#include "geometry/cutting/loop_filling.hpp"
#include "geometry/distances.hpp"
#include "geometry/search/welding.hpp"
#include "support/dice.hpp"

namespace wetmodes::test {
namespace {

TriangleMesh loose_triangles(Dice& dice, int count, bool on_lattice) {
  TriangleMesh mesh;
  while (mesh.size() < count) {
    Triangle triangle{{dice.vector(), dice.vector(), dice.vector()}};
    for (Vec3& corner : triangle.corners) {
      corner = on_lattice ? Vec3((1.5 * corner).array().round()) : corner;
    }
    if (triangle.area() > 0.1) {
      const Index first = 3 * mesh.size();
      mesh.vertices.insert(mesh.vertices.end(), triangle.corners.begin(), triangle.corners.end());
      mesh.faces.push_back({{first, first + 1, first + 2}, mesh.size()});
    }
  }
  return mesh;
}

TEST(Contacts, TheQuickProofsMissNoVertexOnAFace) {
  for (int seed = 0; seed < 3000; ++seed) {
    Dice dice(seed);
    TriangleMesh mesh = loose_triangles(dice, 6, true);
    mesh.replace_vertices(weld_points(mesh.vertices, 1e-9));

    std::set<Index> expected;
    for (Index face = 0; face < mesh.size(); ++face) {
      for (const Face& other : mesh.faces) {
        for (const Index vertex : other.corners) {
          if (!mesh.faces[face].has(vertex) &&
              distance_to(mesh.triangle(face), mesh.vertices[vertex]) < 1e-9) {
            expected.insert(vertex);
          }
        }
      }
    }
    EXPECT_THAT(find_contacts(mesh, FaceTree(mesh, 1e-9), 1e-9).vertices,
                testing::ElementsAreArray(expected))
        << seed;
  }
}

TEST(Walls, CutTrianglesKeepTheirAreasAndMeetOnlyInCornersAndEdges) {
  for (int seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    // On a lattice, many lie in one plane or on one line.
    const TriangleMesh loose = loose_triangles(dice, 6, seed % 2 == 0);
    TriangleMesh cut = loose;
    cut.replace_vertices(weld_points(cut.vertices, 1e-9));
    FaceTree tree(cut, 1e-9);
    arrange(cut, tree, 1e-9);

    Vector areas = Vector::Zero(loose.size());
    for (Index face = 0; face < cut.size(); ++face) {
      areas[cut.faces[face].origin] += cut.triangle(face).area();
    }
    for (Index face = 0; face < loose.size(); ++face) {
      EXPECT_NEAR(areas[face], loose.triangle(face).area(), 1e-9);
    }
    EXPECT_TRUE(find_contacts(cut, tree, 1e-11).empty());
  }
}

TEST(Walls, EachSideLeadsToOneThatLeadsBack) {
  Dice dice(1);
  const Walls walls(loose_triangles(dice, 10, false));
  EXPECT_GT(walls.mesh().size(), 10);
  for (Side side = 0; side < walls.side_count(); ++side) {
    for (int corner = 0; corner < 3; ++corner) {
      const Side next = walls.beyond(side, corner);
      const Corners theirs = walls.corners(next);
      const auto back = std::ranges::find(theirs, walls.corners(side)[(corner + 1) % 3]);
      EXPECT_EQ(walls.beyond(next, static_cast<int>(back - theirs.begin())), side);
    }
  }
}

TEST(LoopFilling, AnOpeningShapedLikeAnLIsCoveredOnce) {
  const std::vector<Vec3> rim{{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0},
                              {1, 1, 0}, {1, 2, 0}, {0, 2, 0}};
  double area = 0;
  for (const auto& [a, b, c] : fill_loop(rim, std::array<Index, 7>{0, 1, 2, 3, 4, 5, 6}, 1e-6)) {
    const Triangle piece{{rim[a], rim[b], rim[c]}};
    EXPECT_GT(piece.width(), 0.1);
    area += piece.area();
  }
  EXPECT_NEAR(area, 3, 1e-12);
}

}  // namespace
}  // namespace wetmodes::test
