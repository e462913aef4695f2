#include <gmock/gmock.h>

#include "structure/elements/beam/line_statics.hpp"
#include "structure/elements/dense_model.hpp"

namespace wetmodes::dense {
namespace {

constexpr double span = 2;
constexpr double bar_area = 0.03;
constexpr double bar_torsion = 2e-4;
constexpr double bar_mass = span * (8000 * bar_area + 60);

Mesh one_beam(const Mat3& axes = skew_axes()) {
  Mesh mesh = mesh_of({{0, 0, 0}, {span, 0, 0}}, axes);
  mesh.beam_sections = {{5, steel, bar_area, 9e-4, 4e-4, 0, bar_torsion, 0.8, 0.5, 60}};
  mesh.beams = {{72, {0, 1}, 0, axes * Vec3(1, 2, 0)}};
  return mesh;
}

Mesh one_rod() {
  Mesh mesh = mesh_of({{0, 0, 0}, {span, 0, 0}}, skew_axes());
  mesh.rod_sections = {{6, steel, bar_area, bar_torsion, 60}};
  mesh.rods = {{73, {0, 1}, 0}};
  return mesh;
}

/// In the element's own axes, with the first end clamped.
Matrix tip_stiffness(const Mesh& mesh) {
  Matrix tip = Matrix::Zero(12, 6);
  tip.block<3, 3>(6, 0) = skew_axes();
  tip.block<3, 3>(9, 3) = skew_axes();
  return project(assemble(mesh).stiffness, tip);
}

/// Timoshenko's cantilever: the tip's motion under each unit load.
Matrix tip_flexibility(const BeamSection& section) {
  const double determinant = steel.young * (section.i1 * section.i2 - section.i12 * section.i12);
  const double yy = section.i2 / determinant;
  const double zz = section.i1 / determinant;
  const double yz = -section.i12 / determinant;
  const auto shear = [](double factor) {
    return factor == 0 ? 0 : span / (factor * steel.shear * bar_area);
  };

  const double square = span * span / 2;
  const double cube = span * span * span / 3;
  return Matrix{
      {span / (steel.young * bar_area), 0, 0, 0, 0, 0},
      {0, cube * yy + shear(section.shear_factor1), cube * yz, 0, -square * yz, square * yy},
      {0, cube * yz, cube * zz + shear(section.shear_factor2), 0, -square * zz, square * yz},
      {0, 0, 0, span / (steel.shear * bar_torsion), 0, 0},
      {0, -square * yz, -square * zz, 0, span * zz, -span * yz},
      {0, square * yy, square * yz, 0, -span * yz, span * yy}};
}

TEST(Beam, IsTimoshenkosCantileverWithOrWithoutShearAndProductOfInertia) {
  for (const double i12 : {0.0, 3e-4}) {
    for (const double shear_factor : {0.0, 0.8}) {
      Mesh mesh = one_beam();
      BeamSection& section = mesh.beam_sections[0];
      section.i12 = i12;
      section.shear_factor1 = shear_factor;

      const Matrix unit = product(tip_stiffness(mesh), tip_flexibility(section));
      EXPECT_LT(mismatch(unit, Matrix::Identity(6, 6)), 1e-12) << i12 << " " << shear_factor;
      EXPECT_LT(rigid_motion_forces(mesh), 1e-14);
    }
  }
}

TEST(Beam, HasTheConsistentMassOfCubicDeflections) {
  const Matrix mass = assemble(one_beam(Mat3::Identity()), MassForm::consistent).mass;
  const Matrix textbook{{156, 22, 54, -13}, {22, 4, 13, -3}, {54, 13, 156, -22}, {-13, -3, -22, 4}};

  for (const int axis : {1, 2}) {
    Matrix plane = Matrix::Zero(12, 4);
    for (const int end : {0, 1}) {
      plane(6 * end + axis, 2 * end) = 1;
      plane(6 * end + 6 - axis, 2 * end + 1) = (axis == 1 ? 1 : -1) / span;
    }
    EXPECT_LT(mismatch(project(mass, plane), bar_mass / 420 * textbook), 1e-14) << axis;
  }
}

TEST(Rod, OnlyStretchesAndTwists) {
  Matrix expected = Matrix::Zero(6, 6);
  expected(0, 0) = steel.young * bar_area / span;
  expected(3, 3) = steel.shear * bar_torsion / span;

  EXPECT_LT(mismatch(tip_stiffness(one_rod()), expected), 1e-14);
  EXPECT_LT(rigid_motion_forces(one_rod()), 1e-14);
}

TEST(Rod, CarriesOnlyTheStrainThatWasNotImposed) {
  const Mesh mesh = one_rod();
  Vector motion = Vector::Zero(12);
  motion.tail<6>() << skew_axes() * Vec3(1e-3 * span, 5, 6), skew_axes() * Vec3(0.1 * span, 7, 8);

  const Vec6 forces(-2e-3 * steel.young * bar_area, 0, 0, 0.1 * steel.shear * bar_torsion, 0, 0);
  EXPECT_LT(mismatch(section_forces(mesh, mesh.rods[0], 3e-3, motion), forces), 1e-11);

  motion.tail<6>() << skew_axes().col(0) * 1e-3 * span, Vec3::Zero();
  const Vector loads = equivalent_loads(mesh, mesh.rods[0], 1e-3);
  EXPECT_LT(mismatch(product(assemble(mesh).stiffness, motion), loads), 1e-14);
}

TEST(BeamAndRod, HaveTheirMassCentredAtMidspan) {
  const Matrix expected = mass_and_moments(bar_mass, skew_axes().col(0) * span / 2);
  for (const Mesh& mesh : {one_beam(), one_rod()}) {
    for (const auto form : {MassForm::lumped, MassForm::consistent}) {
      EXPECT_LT(mismatch(rigid_mass(mesh, form).leftCols(3), expected), 1e-14);
    }
  }
}

TEST(BeamAndRod, AreRefusedByIdIfDegenerate) {
  using testing::HasSubstr;

  Mesh rod = one_rod();
  rod.nodes[1].position.setZero();
  EXPECT_THAT(refusal(rod), HasSubstr("rod element 73 has no length"));

  Mesh beam = one_beam();
  beam.beam_sections[0].area = 0;
  EXPECT_THAT(refusal(beam), HasSubstr("beam element 72 has a shear factor but no shear"));
  beam.beams[0].orientation = beam.position(1);
  EXPECT_THAT(refusal(beam), HasSubstr("beam element 72 has an orientation vector that is zero"));
  beam.nodes[1].position.setZero();
  EXPECT_THAT(refusal(beam), HasSubstr("beam element 72 has no length"));
}

TEST(PointMass, ActsAtItsOffsetAsSteinersRuleSays) {
  Mesh mesh = mesh_of({{1, 0, 1}});
  mesh.masses = {PointMass::body(74, 0, 10, Vec3(0, 2, 2), 7 * Mat3::Identity())};
  const Matrix inertia{{137, -20, -30}, {-20, 107, -60}, {-30, -60, 57}};

  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    const Mat6 mass = rigid_mass(mesh, form);
    EXPECT_LT(mismatch(mass.leftCols(3), mass_and_moments(10, Vec3(1, 2, 3))), 1e-14);
    EXPECT_LT(mismatch(mass.bottomRightCorner(3, 3), inertia), 1e-14);
  }
  EXPECT_EQ(assemble(mesh).stiffness.norm(), 0);
}

}  // namespace
}  // namespace wetmodes::dense
