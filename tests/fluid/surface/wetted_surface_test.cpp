#include "fluid/surface/wetting.hpp"

#include <gmock/gmock.h>

#include "fluid/added_mass.hpp"
#include "support/meshes.hpp"

namespace wetmodes::test {
namespace {

const Mesh barge = MeshBuilder().box({0, -1, 0}, {6, 1, 2}, {3, 2, 2}).mesh();

Fluid around_barge(WetSide side, std::optional<double> waterline) {
  Fluid fluid = wetting_all(barge, side);
  fluid.waterline = waterline;
  return fluid;
}

TEST(WettedSurface, ElementsAreCutAtTheWaterline) {
  for (const double draught : {0.3, 1.0, 1.7}) {
    const auto surface = wetted_surface(barge, around_barge(WetSide::front, draught));
    EXPECT_NEAR(surface.areas().sum(), 12 + 16 * draught, 1e-12);
  }
}

TEST(WettedSurface, AWaterlineAHairFromARowOfNodesLeavesNoSlivers) {
  const auto on_row = wetted_surface(barge, around_barge(WetSide::front, 1));
  for (const double draught : {1 - 1e-5, 1 + 1e-5}) {
    EXPECT_EQ(wetted_surface(barge, around_barge(WetSide::front, draught)).size(), on_row.size());
  }
}

TEST(WettedSurface, RigidMotionsOfWarpedCutElementsReachThePanelsExactly) {
  const auto warp = [](const Vec3& p) -> Vec3 {
    return p + 0.2 * Vec3(p.y() * p.z(), std::sin(p.x() * p.z()), p.x() * p.y());
  };
  const Mesh mesh = MeshBuilder().box({0, -1, 0}, {3, 1, 2}, {3, 2, 2}, warp).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  fluid.frame = Eigen::Translation3d(1, 2, 0.5) * Eigen::AngleAxisd(0.2, Vec3::UnitX());
  fluid.waterline = 0.9;

  const Slice own = Comm().slice(static_cast<Index>(mesh.nodes.size()));
  Matrix motions(6 * own.size(), 6);
  for (Index node = own.begin; node < own.end; ++node) {
    motions.middleRows<6>(6 * (node - own.begin)) = rigid_link(mesh.position(node));
  }
  for (const int halvings : {0, 1}) {
    fluid.panel_halvings = halvings;
    const auto surface = wetted_surface(mesh, fluid);
    EXPECT_TRUE(
        PanelMotion(surface, own, Comm()).of(motions).isApprox(surface.rigid_velocities(), 1e-12));
  }
}

TEST(WettedSurface, HalvedPanelsCoverTheSameAreaWithoutGaps) {
  Fluid fluid = around_barge(WetSide::front, 0.7);
  fluid.panel_halvings = 2;
  EXPECT_NEAR(wetted_surface(barge, fluid).areas().sum(), 12 + 16 * 0.7, 1e-12);

  fluid.waterline.reset();
  const auto closed = wetted_surface(barge, fluid);
  EXPECT_EQ(closed.size(), 16 * 2 * std::ssize(barge.shells));
  EXPECT_EQ(std::ssize(closed.vertices), closed.size() / 2 + 2);  // Euler's formula
}

TEST(WettedSurface, HalvedPanelsFollowACurvedShellAndStayJoinedToFlatOnes) {
  const auto trough = [](double from) {
    return [from](double u, double v) { return Vec3(from + u, v, v * v); };
  };
  const Mesh mesh =
      MeshBuilder().patch(trough(0), 1, 2).patch(trough(1), 1, 1, ShellShape::quad8).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  fluid.panel_halvings = 1;

  const auto surface = wetted_surface(mesh, fluid);
  EXPECT_EQ(surface.vertices.size(), 7 * 5);
  for (const Vec3& vertex : surface.vertices) {
    if (vertex.x() > 0.99) {
      EXPECT_NEAR(vertex.z(), vertex.y() * vertex.y(), 1e-14);
    }
  }
}

}  // namespace
}  // namespace wetmodes::test
