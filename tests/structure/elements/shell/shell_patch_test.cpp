#include "structure/elements/shell/shell_samples.hpp"
#include "structure/elements/shell/shell_statics.hpp"

/// A patch passes if the exact motion needs no force at its inner nodes, and has the exact energy
/// and stresses.
namespace wetmodes::dense {
namespace {

/// MacNeal and Harder's patch.
const std::vector<Vec3> patch_points = {{0.04, 0.02, 0}, {0.18, 0.03, 0}, {0.16, 0.08, 0},
                                        {0.08, 0.08, 0}, {0, 0, 0},       {0.24, 0, 0},
                                        {0.24, 0.12, 0}, {0, 0.12, 0}};
constexpr std::array<std::array<Index, 4>, 5> patch_cells = {
    {{0, 1, 2, 3}, {4, 5, 1, 0}, {5, 6, 2, 1}, {6, 7, 3, 2}, {7, 4, 0, 3}}};

/// The first two cells have the first shape.
class ShellPatch : public testing::TestWithParam<std::pair<ShellShape, ShellShape>> {
 protected:
  static Mesh patch(const ShellSection& section, double offset) {
    test::MeshBuilder builder(section);
    for (int cell = 0; cell < 5; ++cell) {
      const ShellShape shape = cell < 2 ? GetParam().first : GetParam().second;
      const auto add = [&](int a, int b, int c, int d) {
        const auto at = [&](int corner) { return patch_points[patch_cells[cell][corner]]; };
        std::vector<Vec3> positions;
        for (const Node& node : one_shell(shape, {at(a), at(b), at(c), at(d)}, section).nodes) {
          positions.push_back(node.position);
        }
        builder.shell(shape, positions);
      };
      add(0, 1, 2, 3);
      if (corner_count(shape) == 3) {
        add(2, 3, 0, 1);
      }
    }

    Mesh mesh = builder.mesh();
    for (Shell& shell : mesh.shells) {
      shell.offset = offset;
      shell.material_axis = skew_axes() * Vec3(2, 0, 1);
    }
    return mesh;
  }

  /// The plane of the nodes takes the strain and the curvature.
  static void expect_exact(const ShellSection& section, const Vec3& strain, const Vec3& curvature,
                           double offset = 0) {
    const Mesh mesh = patch(section, offset);
    const Vector motion = motion_in(mesh, [&](double x, double y) {
      const Vec2 tilt(curvature[0] * x + curvature[2] * y / 2,
                      curvature[1] * y + curvature[2] * x / 2);
      return Vec6(strain[0] * x, strain[1] * y + strain[2] * x, -tilt.dot(Vec2(x, y)) / 2,
                  -tilt.y(), tilt.x(), strain[2] / 2);
    });

    // In a thin plate the forces are small differences of large terms in shear.
    const Matrix stiffness = assemble(mesh).stiffness;
    const Vector needed = product(stiffness, motion);
    const double round_off = 1e-14 * product(stiffness.cwiseAbs(), motion.cwiseAbs()).norm();
    for (Index node = 0; node < std::ssize(mesh.nodes); ++node) {
      const Vec3 at = skew_axes().transpose() * mesh.position(node);
      if (std::min({at.x(), 0.24 - at.x(), at.y(), 0.12 - at.y()}) > 1e-9) {
        EXPECT_LT(needed.segment<6>(6 * node).norm(), 1e-8 * needed.norm() + round_off) << node;
      }
    }

    const Vec3 stretch = strain + offset * curvature;
    const Vec3 forces = section.membrane * stretch + section.coupling * curvature;
    const Vec3 moments = section.coupling * stretch + section.bending * curvature;
    const double work = 0.24 * 0.12 * (forces.dot(stretch) + moments.dot(curvature));
    EXPECT_NEAR(needed.dot(motion), work, 1e-8 * work + round_off * motion.norm());

    for (const Shell& shell : mesh.shells) {
      Vector own(6 * shell.nodes().size());
      for (Index slot = 0; slot < std::ssize(shell.nodes()); ++slot) {
        own.segment<6>(6 * slot) = motion.segment<6>(6 * shell.nodes()[slot]);
      }
      const ShellStress stress = shell_stress(mesh, shell, own);
      const double tolerance = 1e-7 * (forces.norm() + moments.norm() / section.thickness);
      EXPECT_LT((stress.x_axis - skew_axes().col(0)).norm(), 1e-12);
      EXPECT_LT((stress.forces - forces).norm(), tolerance);
      EXPECT_LT((stress.moments - moments).norm(), tolerance * section.thickness);
      EXPECT_LT(stress.shear.norm(), tolerance);
    }
  }
};

TEST_P(ShellPatch, HoldsConstantMembraneStrainExactly) {
  for (const auto& section : {steel_plate(1e-4), steel_plate(0.1), steel_membrane()}) {
    expect_exact(section, Vec3(2, -3, 5), Vec3::Zero());
  }
}

TEST_P(ShellPatch, HoldsConstantCurvatureExactly) {
  ShellSection only_bends = steel_plate();
  only_bends.membrane.setZero();
  only_bends.shear.setZero();

  for (const auto& section : {steel_plate(1e-4), steel_plate(0.1), only_bends}) {
    expect_exact(section, Vec3::Zero(), Vec3(-2, 4, -6));
  }
}

TEST_P(ShellPatch, CouplesALaminatesStretchAndBendingAlongItsMaterialAxis) {
  expect_exact(laminate(0.01), Vec3(2, -3, 5), Vec3(-200, 400, -600));
}

TEST_P(ShellPatch, WithAnOffsetFollowsTheParallelAxisRule) {
  expect_exact(steel_plate(0.01), Vec3(2, -3, 5), Vec3(-200, 400, -600), 0.03);
}

INSTANTIATE_TEST_SUITE_P(Distorted, ShellPatch,
                         testing::Values(std::pair(ShellShape::tri3, ShellShape::tri3),
                                         std::pair(ShellShape::tri3, ShellShape::quad4),
                                         std::pair(ShellShape::quad4, ShellShape::quad4),
                                         std::pair(ShellShape::tri6, ShellShape::tri6),
                                         std::pair(ShellShape::tri6, ShellShape::quad8),
                                         std::pair(ShellShape::quad8, ShellShape::quad9),
                                         std::pair(ShellShape::quad16, ShellShape::quad16)));

}  // namespace
}  // namespace wetmodes::dense
