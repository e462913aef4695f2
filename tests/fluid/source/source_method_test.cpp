#include "fluid/source/source_method.hpp"

#include <gtest/gtest.h>

#include "algebra/noise.hpp"
#include "fluid/surface/wetting.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"

namespace wetmodes::test {
namespace {

using std::numbers::pi;

double source_added_mass(const WettedSurface& surface, const Vector& velocities) {
  return velocities.dot(source_method(surface, Comm())->impulses(velocities).col(0));
}

/// m / (8 ρ r³) of a sphere in heave, from one octant.
double octant_added_mass(int rows) {
  const Mesh mesh = MeshBuilder().sphere_octant(rows).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  fluid.mirrors = {Mirror::symmetric, Mirror::symmetric, Mirror::antisymmetric};
  const auto surface = wetted_surface(mesh, fluid);
  return source_added_mass(surface, surface.rigid_velocities().col(2));
}

TEST(SourceMethod, PlateInAWallFollowsKaleffsFigure44) {
  const double infinite_plate = 1 / (4 * pi * std::numbers::sqrt2);
  for (const auto& [divisions, factor] :
       {std::pair(2, 2.062), {4, 1.867}, {6, 1.839}, {8, 1.830}, {10, 1.826}, {12, 1.824}}) {
    const Mesh mesh =
        MeshBuilder()
            .rectangle({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, divisions, divisions, ShellShape::tri3)
            .mesh();
    const auto surface = wetted_surface(mesh, wetting_all(mesh, WetSide::front));
    const Vector shape = Vector::NullaryExpr(surface.size(), [&](Eigen::Index panel) {
      const Vec3 centroid = surface.triangle(panel).centroid();
      return std::sin(pi * centroid.x()) * std::sin(pi * centroid.y());
    });
    EXPECT_NEAR(recorded(source_added_mass(surface, shape) / infinite_plate), factor, 0.002)
        << divisions;
  }
}

TEST(SourceMethod, SphereFollowsKaleffsFigure45) {
  for (const auto& [rows, mass] : {std::pair(2, .23738), {4, .26516}, {6, .26799}, {8, .26796}}) {
    EXPECT_NEAR(recorded(octant_added_mass(rows) / mass), 1, 0.02) << rows;
  }
}

TEST(SourceMethod, SphereConvergesOnHalfItsDisplacedMassAtFirstOrder) {
  const double coarse = octant_added_mass(20) / (pi / 12) - 1;
  const double fine = octant_added_mass(40) / (pi / 12) - 1;
  EXPECT_NEAR(recorded(std::log2(coarse / fine)), 1, 0.25);
  EXPECT_NEAR(recorded(2 * fine - coarse), 0, 0.002);
}

TEST(SourceMethod, AFreeSurfaceHalvesASpheresAddedMassInHeave) {
  const Mesh mesh = MeshBuilder().sphere(1, 6).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  const auto whole = wetted_surface(mesh, fluid);
  fluid.waterline = 0;
  const auto half = wetted_surface(mesh, fluid);

  EXPECT_NEAR(source_added_mass(half, half.rigid_velocities().col(2)) /
                  source_added_mass(whole, whole.rigid_velocities().col(2)),
              0.5, 1e-4);
}

TEST(SourceMethod, IsSymmetricOnAnUnevenBody) {
  const Mesh mesh = MeshBuilder().box({0, 0, -1}, {5, 2, 1}, {7, 3, 3}).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  fluid.waterline = 0.1;
  const auto surface = wetted_surface(mesh, fluid);

  const Matrix velocities = noise(0, surface.size(), 4);
  const Matrix work = velocities.transpose() * source_method(surface, Comm())->impulses(velocities);
  EXPECT_TRUE(work.isApprox(work.transpose(), 1e-12));
}

}  // namespace
}  // namespace wetmodes::test
