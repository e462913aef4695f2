#include "algebra/noise.hpp"
#include "fluid/source/source_method.hpp"
#include "fluid/surface/wetting.hpp"
#include "support/meshes.hpp"
#include "support/near.hpp"

namespace wetmodes::test {
namespace {

/// The largest change of the added mass among smooth and rough motions, over the diagonal's.
double compression_error(const Mesh& mesh, const Fluid& fluid) {
  const auto surface = wetted_surface(mesh, fluid);
  const Matrix waves = 6 * noise(0, 3, 8);
  const Matrix motions =
      Matrix::NullaryExpr(surface.size(), 8, [&](Eigen::Index panel, Eigen::Index wave) {
        const Triangle triangle = surface.triangle(panel);
        return triangle.normal().sum() *
               std::cos(triangle.centroid().dot(waves.col(wave)) * static_cast<double>(wave) / 8);
      });

  const Matrix dense =
      product(motions, source_method(surface, Comm())->impulses(motions), Transposed::yes);
  const Matrix compressed =
      product(motions, hmatrix_source_method(surface, Comm())->impulses(motions), Transposed::yes);
  const Vector scales = dense.diagonal().cwiseSqrt().cwiseInverse();
  return recorded(
      (scales.asDiagonal() * (compressed - dense) * scales.asDiagonal()).cwiseAbs().maxCoeff());
}

TEST(HMatrixSources, MatchDenseOnesOnAMirroredHullOfFlatSides) {
  const Mesh mesh = MeshBuilder().box({0, 1, -1}, {20, 3, 1}, {80, 6, 6}).mesh();
  Fluid fluid = wetting_all(mesh, WetSide::front);
  fluid.waterline = 0.1;
  fluid.mirrors[1] = Mirror::antisymmetric;
  EXPECT_LT(compression_error(mesh, fluid), 1e-4);
}

TEST(HMatrixSources, MatchDenseOnesOnATwoSidedPlate) {
  const Mesh mesh = MeshBuilder().rectangle({0, 0, 0}, {12, 0, 0}, {0, 2, 1}, 60, 10).mesh();
  EXPECT_LT(compression_error(mesh, wetting_all(mesh, WetSide::both)), 1e-4);
}

}  // namespace
}  // namespace wetmodes::test
