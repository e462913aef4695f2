#include "wetmodes/analysis/added_mass.hpp"

#include "support/meshes.hpp"
#include "support/near.hpp"

namespace wetmodes::test {
namespace {

using std::numbers::pi;

Mat6 rigid_mass(const MeshBuilder& builder, Fluid fluid,
                FluidMethod method = FluidMethod::galerkin) {
  Model model = builder.model();
  fluid.method = method;
  model.fluids = {fluid};
  return solve_added_mass(model).fluids[0].added_mass;
}

/// Asserts the observed order over three meshes, and the limit that this order gives.
void expect_limit(const std::function<double(int)>& value_at, int coarsest, double order,
                  double exact) {
  const double coarse = value_at(coarsest);
  const double middle = value_at(2 * coarsest);
  const double fine = value_at(4 * coarsest);
  const double ratio = (middle - coarse) / (fine - middle);
  EXPECT_NEAR(recorded(std::log2(ratio)), order, 0.25);
  EXPECT_NEAR(recorded((fine + (fine - middle) / (ratio - 1)) / exact - 1), 0, 0.003);
  recorded(fine / exact - 1);
}

/// Water around the first octant, for motion along an axis.
Fluid octant_sea(int axis) {
  Fluid sea = sea_outside({});
  sea.mirrors.fill(Mirror::symmetric);
  sea.mirrors[axis] = Mirror::antisymmetric;
  return sea;
}

/// The edges' singularity r^(2/3) limits the order to 4/3.
TEST(Galerkin, CubeConvergesOnItsExactMass) {
  const auto mass = [](int n) {
    MeshBuilder builder;
    for (int axis = 0; axis < 3; ++axis) {
      builder.rectangle(Vec3::Unit(axis) / 2, Vec3::Unit((axis + 1) % 3) / 2,
                        Vec3::Unit((axis + 2) % 3) / 2, n, n);
    }
    return 8 * rigid_mass(builder, octant_sea(0))(0, 0);
  };
  expect_limit(mass, 3, 4.0 / 3, 0.638416);
}

TEST(Galerkin, SpheroidConvergesOnLambsCoefficients) {
  for (const auto& [axis, coefficient] : {std::pair(2, 0.059121), {0, 0.894261}}) {
    const auto mass = [axis = axis](int rows) {
      Model model = MeshBuilder().sphere_octant(rows).model();
      for (auto& node : model.mesh.nodes) {
        node.position.z() *= 5;
      }
      model.fluids = {octant_sea(axis)};
      model.fluids[0].method = FluidMethod::galerkin;
      return solve_added_mass(model).fluids[0].added_mass(axis, axis) / (5 * pi / 6);
    };
    expect_limit(mass, 7, 2, coefficient);
  }
}

TEST(Galerkin, HemisphereHeavesWithHalfItsMassOrHulmesUnderALid) {
  for (const auto& [lid, coefficient] : {std::pair(false, 0.5), {true, 0.8310}}) {
    Fluid sea = sea_outside(0);
    sea.rigid_lid = lid;
    expect_limit(
        [&](int n) { return rigid_mass(MeshBuilder().sphere(1, n), sea)(2, 2) / (2 * pi / 3); }, 4,
        2, coefficient);
  }
}

/// Mirrors for one quarter of a plate in z = 0.
Fluid quarter_sea() {
  Fluid sea = sea_outside({});
  sea.mirrors = {Mirror::symmetric, Mirror::symmetric, Mirror::none};
  return sea;
}

/// A free edge's singularity r^(1/2) limits the order to 1.
TEST(Galerkin, DiscAndRectanglesConvergeOnTheirExactMasses) {
  const auto disc = [](double u, double v) {
    return Vec3(u * std::sqrt(1 - v * v / 2), v * std::sqrt(1 - u * u / 2), 0);
  };
  const auto round = [&](double u, double v) -> Vec3 {
    const Vec3 point = disc(u, v);
    return u + v == 0 ? point : Vec3(std::max(u, v) * point.normalized());
  };
  expect_limit(
      [&](int n) {
        return 4 *
               rigid_mass(MeshBuilder().patch(round, n, n, ShellShape::tri3), quarter_sea())(2, 2);
      },
      8, 1, 8.0 / 3);

  for (const auto& [ratio, coefficient] : {std::pair(1, 0.579), {2, 0.757}, {4, 0.872}}) {
    const auto mass = [ratio = ratio](int n) {
      const auto builder =
          MeshBuilder().rectangle({0, 0, 0}, {0.5, 0, 0}, {0, 0.5 * ratio, 0}, n, n * ratio);
      return 4 * rigid_mass(builder, quarter_sea())(2, 2) / (pi * ratio / 4);
    };
    expect_limit(mass, 4, 1, coefficient);
  }
}

TEST(ShallowWater, ACylinderFromBedToSurfaceHasItsSeriesMassByBothMethods) {
  for (const auto& [radius, coefficient] : {std::pair(0.25, 0.74912), {0.5, 0.57998}}) {
    const auto quarter = [radius = radius](double u, double v) {
      return Vec3(radius * std::cos(pi / 2 * u), radius * std::sin(pi / 2 * u), -v * v);
    };
    Fluid sea = sea_outside(0);
    sea.depth = 1;
    sea.mirrors = {Mirror::antisymmetric, Mirror::symmetric, Mirror::none};
    for (const auto& [method, around] :
         {std::pair(FluidMethod::galerkin, 12), {FluidMethod::source, 40}}) {
      const double mass =
          4 * rigid_mass(MeshBuilder().patch(quarter, around, 16), sea, method)(0, 0);
      EXPECT_NEAR(recorded(mass / (pi * radius * radius * coefficient) - 1), 0, 0.015);
    }
  }
}

TEST(QuayWall, ActsAsTheBodysMirrorImage) {
  const auto hull = [](MeshBuilder builder, double y) {
    return builder.box({0, y, -1}, {4, y + 1, 1}, {6, 2, 2});
  };
  Fluid at_quay = sea_outside(0.2);
  at_quay.mirrors[1] = Mirror::symmetric;
  at_quay.mirror_places.y() = 1.5;

  for (const auto method : {FluidMethod::galerkin, FluidMethod::source}) {
    const double one = rigid_mass(hull(MeshBuilder(), 0), at_quay, method)(2, 2);
    const double two = rigid_mass(hull(hull(MeshBuilder(), 0), 2), sea_outside(0.2), method)(2, 2);
    EXPECT_NEAR(two / one, 2, 0.004);
  }
}

double tank_surge_share(double half_length, double depth) {
  double sum = 0;
  for (int term = 0; term < 3200; ++term) {
    const double wave = (term + 0.5) * pi;
    sum += 2 * std::tanh(wave * half_length / depth) / (std::pow(wave, 3) * half_length / depth);
  }
  return sum;
}

TEST(RectangularTank, HasItsExactMassesWhereverTheLevelLiesAmongTheNodes) {
  const auto tank = MeshBuilder().box({-1, -1, 0}, {1, 1, 5}, {8, 8, 20});
  for (const double level : {1.0, 4.0, 2.13, 2 + 1e-6, 2 - 1e-6, 2 + 1e-3, 2 - 1e-3}) {
    const Mat6 mass = rigid_mass(tank, tank_around({0, 0, 0.5}, level), FluidMethod::automatic);
    EXPECT_TRUE(
        all_near(Vec2(mass(0, 0), mass(2, 2)) / (4 * level), {tank_surge_share(1, level), 1}, 0.01))
        << level;
  }
}

TEST(RectangularTank, SealedFullItCarriesAllItsLiquidWhateverStandsInIt) {
  auto tank = MeshBuilder().box({0, 0, 0}, {4, 2, 2}, {8, 4, 4});
  tank.rectangle({2, 0, 0}, {0, 2, 0}, {0, 0, 1}, 4, 2)
      .box({0.5, 0.5, 0.5}, {1.5, 1.5, 1.5}, {2, 2, 2});
  const Mat6 mass = rigid_mass(tank, tank_around({3, 1, 1}, {}));
  EXPECT_TRUE(all_near(mass.diagonal(), {15, 15, 15}, 0.002));
}

TEST(RectangularTank, ABaffleThatReachesTheSurfaceMakesTwoTanks) {
  auto tank = MeshBuilder().box({-2, -1, 0}, {2, 1, 2}, {16, 8, 8});
  tank.rectangle({0, -1, 0}, {0, 2, 0}, {0, 0, 1.5}, 8, 6);

  // From above it, the point finds both sides.
  const Mat6 mass = rigid_mass(tank, tank_around({1, 0, 1.8}, 1));
  EXPECT_TRUE(all_near(mass.diagonal() / 8, {0.5, 0.5, 1}, 0.01));
}

TEST(TwoSidedPlates, ACrossOfThemActsAsItsUprightPlateAlone) {
  // By symmetry the flow along x does not pass through the plane of the second plate.
  auto plates = MeshBuilder().rectangle({0, -1, -1}, {0, 2, 0}, {0, 0, 2}, 8, 8);
  const double alone = rigid_mass(plates, sea_outside({}))(0, 0);
  plates.rectangle({0, 0, -1}, {1, 0, 0}, {0, 0, 2}, 4, 8);
  EXPECT_NEAR(rigid_mass(plates, sea_outside({}))(0, 0) / alone, 1, 1e-3);
}

TEST(HalfModel, ItsKeelPlateInTheMirrorCountsInSwayOnly) {
  const auto half_hull = [](MeshBuilder builder, double y) {
    return builder.rectangle({0, 0, -1}, {4, 0, 0}, {0, y, 1.5}, 8, 3, ShellShape::tri3)
        .shell(ShellShape::tri3, {{0, 0, -1}, {0, y / 3, -0.5}, {0, 0, 0.5}})
        .shell(ShellShape::tri3, {{0, y / 3, -0.5}, {0, 2 * y / 3, 0}, {0, 0, 0.5}})
        .shell(ShellShape::tri3, {{4, 0, -1}, {4, y / 3, -0.5}, {4, 0, 0.5}})
        .shell(ShellShape::tri3, {{4, y / 3, -0.5}, {4, 2 * y / 3, 0}, {4, 0, 0.5}});
  };
  const auto keel = [](double thickness) {
    return MeshBuilder(ShellSection::plate(1, steel, thickness))
        .rectangle({1, 0, -2}, {2, 0, 0}, {0, 0, 1}, 4, 3);
  };

  for (const auto method : {FluidMethod::galerkin, FluidMethod::source}) {
    const Mat6 whole = rigid_mass(half_hull(half_hull(keel(0.02), 1), -1), sea_outside(0), method);
    Fluid sea = sea_outside(0);
    sea.mirrors[1] = Mirror::antisymmetric;
    EXPECT_NEAR(2 * rigid_mass(half_hull(keel(0.01), 1), sea, method)(1, 1) / whole(1, 1), 1, 1e-6);
    sea.mirrors[1] = Mirror::symmetric;
    EXPECT_NEAR(2 * rigid_mass(half_hull(keel(0.01), 1), sea, method)(2, 2) / whole(2, 2), 1, 0.01);
  }
}

}  // namespace
}  // namespace wetmodes::test
