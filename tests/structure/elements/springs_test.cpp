#include <gtest/gtest.h>

#include "structure/elements/dense_model.hpp"

namespace wetmodes::dense {
namespace {

TEST(ScalarElement, ActsOnTheDifferenceOfComponentsAlongTheNodesAxes) {
  Mesh mesh = mesh_of({{0, 0, 0}, {1, 2, 3}});
  mesh.nodes[1].axes = skew_axes();
  mesh.scalar_elements = {{1, {0, 1}, {0, 4}, 7, 2}, {2, {1, no_index}, {4, 0}, 3, 1}};

  Matrix dofs = Matrix::Zero(12, 2);
  dofs(0, 0) = 1;
  dofs.block<3, 1>(9, 1) = skew_axes().col(1);

  const auto [stiffness, mass] = assemble(mesh);
  EXPECT_LT(mismatch(project(stiffness, dofs), Matrix{{7, -7}, {-7, 10}}), 1e-14);
  EXPECT_LT(mismatch(project(mass, dofs), Matrix{{2, -2}, {-2, 3}}), 1e-14);
  EXPECT_EQ(zero_energy_modes(stiffness), 10);
}

TEST(Bush, ActsAtItsPlaceAlongItsAxesAndLeavesRigidMotionFree) {
  Mesh mesh = mesh_of({{0, 0, 0}, {2, 1, 0}});
  const Vec3 place(1, -1, 3);
  const Vec6 springs(1, 2, 3, 4, 5, 6);
  mesh.bushes = {{1, {0, 1}, place, skew_axes(), springs}};
  EXPECT_LT(rigid_motion_forces(mesh), 1e-14);

  // The first node alone moves along and about the bush's axes through its place.
  Matrix motions = Matrix::Zero(12, 6);
  motions.block<3, 3>(0, 0) = motions.block<3, 3>(3, 3) = skew_axes();
  motions.block<3, 3>(0, 3) = cross_matrix(place) * skew_axes();

  for (const Index other : {1, no_index}) {
    mesh.bushes[0].ends[1] = other;
    EXPECT_LT(mismatch(project(assemble(mesh).stiffness, motions), springs.asDiagonal()), 1e-14);
  }
}

}  // namespace
}  // namespace wetmodes::dense
