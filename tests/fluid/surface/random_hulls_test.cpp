#include <gmock/gmock.h>

#include "fluid/hydrostatics/hydrostatics.hpp"
#include "fluid/surface/components.hpp"
#include "fluid/surface/lattice_hull.hpp"
#include "fluid/surface/openings.hpp"
#include "fluid/surface/wetting.hpp"

namespace wetmodes::test {
namespace {

constexpr int hull_count = 150;

/// Any size, attitude and place, with a waterline between the lattice's planes or above them all.
struct Placing {
  explicit Placing(Dice& dice)
      : brick(std::pow(1e3, dice.number()) * (Vec3::Ones() + 0.5 * dice.vector())),
        level(2.5 + dice.below(5) + 0.4 * dice.number()),
        sea(sea_outside(level * brick.z())) {
    if (dice.number() < 0) {
      sea.frame =
          Eigen::Translation3d(100 * brick.norm() * dice.vector()) * Eigen::Isometry3d(dice.turn());
    }
  }

  Eigen::Affine3d motion() const { return sea.frame * Eigen::Scaling(brick); }

  Vec3 brick;
  double level;
  Fluid sea;
};

void expect_skin(const Mesh& mesh, const Fluid& sea, double area, double volume, double tolerance) {
  const WettedSurface surface = WettingSearch(mesh, {&sea, 1}).place(0, sea).surface;
  EXPECT_NEAR(surface.areas().sum(), area, tolerance * area);
  EXPECT_NEAR(hydrostatics(surface).volume, volume,
              tolerance * (volume > 0 ? volume : std::pow(area, 1.5)));
  EXPECT_TRUE(ConnectedComponents(surface).is_closed());
}

TEST(RandomHulls, UnionsOfBoxesAndFinsHaveTheirExactAreaAndVolume) {
  for (int seed = 0; seed < hull_count; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const LatticeHull hull(dice);
    const Placing placing(dice);
    const auto [area, volume] = hull.wet_area_and_volume(placing.brick, placing.level);
    expect_skin(hull.mesh(placing.motion()), placing.sea, area, volume, 1e-9);
  }
}

TEST(RandomHulls, CoordinatesOfSevenDigitsLeaveTheSameSkin) {
  for (int seed = 0; seed < hull_count; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const LatticeHull hull(dice);
    Placing placing(dice);
    placing.sea.frame.translation().setZero();
    Mesh mesh = hull.mesh(placing.motion());
    for (Node& node : mesh.nodes) {
      node.position += 5e-7 * node.position.cwiseProduct(dice.vector());
    }
    const auto [area, volume] = hull.wet_area_and_volume(placing.brick, placing.level);
    expect_skin(mesh, placing.sea, area, volume, 1e-4);
  }
}

TEST(RandomHulls, AHoleIsFoundWhereItWasCutAndCanBeClosed) {
  int found = 0;
  for (int seed = 0; seed < hull_count; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    LatticeHull hull(dice);
    Placing placing(dice);
    const auto hole = hull.cut_hole(placing.level);
    if (!hole) {
      continue;
    }
    const Vec3 from = placing.motion() * (*hole)[0];
    const Vec3 to = placing.motion() * (*hole)[2];
    const double width = (to - from).norm();

    const Mesh mesh = hull.mesh(placing.motion());
    const Plating plating(mesh);
    std::vector<Opening> holes;
    for (const Cavity& cavity : find_cavities(plating.flood(placing.sea))) {
      if (cavity.is_behind_hole() &&
          cavity.openings.front().width < 0.99 * placing.brick.minCoeff()) {
        holes.push_back(cavity.openings.front());
      }
    }
    EXPECT_EQ(holes.size(), 1);
    for (const Opening& opening : holes) {
      EXPECT_LT((opening.centre - (from + to) / 2).norm(), 1e-9 * width);
      EXPECT_NEAR(opening.width, width, 1e-9 * width);
      ++found;
    }

    placing.sea.close_openings = 1.01 * width;
    const auto [area, volume] = hull.wet_area_and_volume(placing.brick, placing.level);
    expect_skin(mesh, placing.sea, area, volume, 1e-9);
  }
  EXPECT_GT(found, 0.8 * hull_count);
  take_remarks();
}

using Polygon = std::vector<Vec3>;

/// The part of a convex polygon within the cube from -1 to 1.
Polygon within_cube(Polygon polygon) {
  for (int side = 0; side < 6; ++side) {
    const auto depth = [&](const Vec3& at) { return 1 - (side % 2 == 0 ? 1 : -1) * at[side / 2]; };
    Polygon kept;
    for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
      const Vec3& from = polygon[corner];
      const Vec3& to = polygon[(corner + 1) % polygon.size()];
      if (depth(from) > 0) {
        kept.push_back(from);
      }
      if (depth(from) * depth(to) < 0) {
        kept.push_back(from + depth(from) / (depth(from) - depth(to)) * (to - from));
      }
    }
    polygon = kept;
  }
  return polygon;
}

TEST(RandomHulls, BoxesThatPierceEachOtherAtAnyAngleHaveTheirUnionsAreaAndVolume) {
  const Mesh cube = MeshBuilder().box(-Vec3::Ones(), Vec3::Ones(), {1, 1, 1}).mesh();
  for (int seed = 0; seed < hull_count; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    std::array<Eigen::Affine3d, 2> bodies;
    MeshBuilder builder;
    for (Eigen::Affine3d& body : bodies) {
      body = Eigen::Translation3d(dice.vector()) * Eigen::Isometry3d(dice.turn()) *
             Eigen::Scaling(Vec3(Vec3::Ones() + 0.7 * dice.vector()));
      builder.box(-Vec3::Ones(), Vec3::Ones(), {1 + dice.below(6), 1 + dice.below(6), 3},
                  [&](const Vec3& point) -> Vec3 { return body * point; });
    }

    // Each face counts whole, less its part within the other body.
    double area = 0;
    double volume = 0;
    const auto add = [&](const Polygon& polygon, const Eigen::Affine3d& motion, double sign) {
      for (std::size_t last = 2; last < polygon.size(); ++last) {
        const Triangle part{
            {motion * polygon[0], motion * polygon[last - 1], motion * polygon[last]}};
        area += sign * part.area();
        volume += sign * part.area_vector().dot(part.centroid()) / 3;
      }
    };
    for (const int own : {0, 1}) {
      for (const Shell& face : cube.shells) {
        Polygon polygon;
        for (const Index node : face.nodes()) {
          polygon.push_back(bodies[1 - own].inverse() * bodies[own] * cube.position(node));
        }
        add(polygon, bodies[1 - own], 1);
        add(within_cube(polygon), bodies[1 - own], -1);
      }
    }
    // Cuts that pass within 1e-5 of the hull's size from a node go through it.
    expect_skin(builder.mesh(), sea_outside({}), area, volume, 1e-5);
  }
}

}  // namespace
}  // namespace wetmodes::test
