#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "structure/elements/beam/line_statics.hpp"
#include "structure/elements/dense_model.hpp"

namespace wetmodes::dense {
namespace {

/// A beam along x, with its own axes on the basic ones.
class GeneralBeam : public testing::Test {
 protected:
  static constexpr double l = 3;
  static constexpr double area = 0.03;
  static constexpr double ea = 200e9 * area;
  static constexpr double ei = 200e9 * 9e-4;  ///< in plane 1
  static constexpr double ei2 = 200e9 * 4e-4;

  Mesh mesh = mesh_of({{0, 0, 0}, {l, 0, 0}});
  BeamSection& section =
      mesh.beam_sections.emplace_back(BeamSection{5, steel, area, 9e-4, 4e-4, 0, 2e-4});
  Beam& beam = mesh.beams.emplace_back(Beam{72, {0, 1}, 0, Vec3::UnitY()});
  BeamLoading loading;

  static Vec6 along(int component, double value) { return value * Vec6::Unit(component); }

  /// Nastran's pin flags, such as "56".
  void pin(std::string_view first, std::string_view second) {
    beam.released = {};
    for (const int end : {0, 1}) {
      for (const char digit : end == 0 ? first : second) {
        beam.released[end].set(digit - '1');
      }
    }
  }

  /// Adds a station whose values are the first end's times `factor`.
  void taper(double place, double factor) {
    section.stations[section.station_count++] = {place,
                                                 factor * section.area,
                                                 factor * section.i1,
                                                 factor * section.i2,
                                                 factor * section.i12,
                                                 factor * section.torsion,
                                                 factor * section.non_structural_mass};
  }

  /// A skew beam with every feature but pins.
  void complicate() {
    section.i12 = 2e-4;
    section.shear_factor1 = 0.7;
    section.non_structural_mass = 50;
    section.torsional_inertia = true;
    section.ends = {BeamEnd{{0.1, 0.2}, {0.3, 0}, 2}, BeamEnd{{-0.1, 0.1}, {0, 0.2}, 1}};
    taper(0.3, 2);
    taper(1, 0.4);
    beam.offsets = {Vec3(0.1, 0.2, -0.3), Vec3(-0.2, 0.4, 0.1)};
  }

  Matrix stiffness() const { return assemble(mesh).stiffness; }

  /// With the first node clamped.
  Vec6 tip_motion(const Vec6& load) const {
    const Mat6 tip = stiffness().bottomRightCorner<6, 6>();
    return tip.inverse() * (load + equivalent_loads(mesh, beam, loading).tail<6>());
  }

  Vec6 forces_at(double place, const Vec6& tip = Vec6::Zero()) const {
    Vector motion = Vector::Zero(12);
    motion.tail<6>() = tip;
    return section_forces(mesh, beam, loading, motion, std::array{place})[0];
  }

  /// Expects forces along y and moments about z at both nodes, and nothing else.
  void expect_plane_loads(double v1, double m1, double v2, double m2) const {
    const Vector expected{{0, v1, 0, 0, 0, m1, 0, v2, 0, 0, 0, m2}};
    EXPECT_LT(mismatch(equivalent_loads(mesh, beam, loading), expected), 1e-12);
  }
};

testing::Matcher<double> close_to(double value) {
  return testing::DoubleNear(value, 1e-11 * std::abs(value));
}

TEST_F(GeneralBeam, TaperedCantileverFollowsTheLogarithmicLaw) {
  for (const double ratio : {1e-4, 0.5, 30.0}) {
    section.station_count = 0;
    taper(0.25, 0.75 + 0.25 * ratio);
    taper(1, ratio);

    // The integrals of 1 and of (1 - s)² over 1 + (ratio - 1) s.
    const double rise = ratio - 1;
    const double mean = std::log(ratio) / rise;
    const double second = (ratio * ratio * mean - ratio - rise / 2) / (rise * rise);
    EXPECT_THAT(tip_motion(along(0, 1))[0], close_to(l / ea * mean));
    EXPECT_THAT(tip_motion(along(1, 1))[1], close_to(l * l * l / ei * second));
    EXPECT_THAT(tip_motion(along(4, 1))[4], close_to(l / ei2 * mean));
  }
}

TEST_F(GeneralBeam, OffsetOrCentroidAddsSteinersTerm) {
  beam.offsets = {Vec3(0, 0.4, 0), Vec3(0, 0.4, 0)};
  const Matrix offset = stiffness();
  EXPECT_THAT(offset(11, 11), close_to((4 * ei + ea * 0.16) / l));
  EXPECT_THAT(offset(6, 11), close_to(-ea * 0.4 / l));

  beam.offsets = {Vec3::Zero(), Vec3::Zero()};
  section.ends[0].centroid = section.ends[1].centroid = {0.4, 0};
  EXPECT_LT(mismatch(stiffness().col(11), offset.col(11)), 1e-13);
}

TEST_F(GeneralBeam, TwistsOnlyUnderLoadsThatMissTheShearCentre) {
  section.ends[0].centroid = section.ends[1].centroid = {0, 0.2};
  loading.spans = {{{0, 1}, {along(1, 5), along(1, 5)}}};
  EXPECT_NEAR(tip_motion(along(1, 1))[3], 0, 1e-20);

  loading = {};
  beam.offsets = {Vec3(0, 0, -0.2), Vec3(0, 0, -0.2)};
  EXPECT_THAT(tip_motion(along(1, 1))[3], close_to(-0.2 * l / (steel.shear * section.torsion)));
}

TEST_F(GeneralBeam, InclinedCentroidBendsUnderAxialForce) {
  section.ends[0].centroid = {0.2, 0};
  const Vec6 tip = tip_motion(along(0, 1));

  EXPECT_THAT(tip[0], close_to(l / ea + 0.04 * l / (3 * ei)));
  EXPECT_THAT(tip[1], close_to(0.2 * l * l / (3 * ei)));
  EXPECT_THAT(forces_at(0.5, tip)[5], close_to(0.1));
}

TEST_F(GeneralBeam, PinsLeaveAProppedBeamOrARodAndNoRoundOff) {
  pin("6", "");
  EXPECT_THAT(stiffness()(7, 7), close_to(3 * ei / (l * l * l)));
  EXPECT_THAT(stiffness()(11, 11), close_to(3 * ei / l));
  EXPECT_EQ(stiffness().col(5).norm(), 0);

  pin("456", "56");
  EXPECT_THAT(stiffness()(0, 0), close_to(ea / l));
  EXPECT_EQ((stiffness().array() != 0).count(), 4);
}

TEST_F(GeneralBeam, PinsThatFreeItAreRefusedUnlessNothingWasHeld) {
  for (const auto& [first, second] : {std::pair{"1", "1"}, {"2", "2"}, {"26", "6"}, {"4", "4"}}) {
    pin(first, second);
    EXPECT_THAT(refusal(mesh), testing::HasSubstr("beam element 72 is a mechanism"));
  }

  section.torsion = 0;
  EXPECT_EQ(zero_energy_modes(stiffness()), 7);
  loading.spans = {{{0.5, 0.5}, {along(3, 1), Vec6::Zero()}}};
  EXPECT_THAT([&] { forces_at(0); }, testing::ThrowsMessage<std::exception>(
                                         testing::HasSubstr("72 has a load that its pin flags")));
}

TEST_F(GeneralBeam, ImpossibleSectionsAreRefusedById) {
  section.i12 = 7e-4;
  EXPECT_THAT(refusal(mesh), testing::HasSubstr("72 has a negative stiffness; give section 5"));

  section.i12 = 0;
  taper(1, 0);
  EXPECT_THAT(refusal(mesh), testing::HasSubstr("72 loses a stiffness along its span"));
}

TEST_F(GeneralBeam, WithoutAStiffnessPassesLoadsOnByTheLeverRule) {
  section.i12 = 6e-4;
  EXPECT_EQ(zero_energy_modes(stiffness()), 8);

  section.area = section.i1 = section.i12 = section.torsion = 0;
  EXPECT_EQ(zero_energy_modes(stiffness()), 10);
  EXPECT_THAT(stiffness()(10, 10), close_to(4 * ei2 / l));

  const Vec6 load(4, 8, 0, 12, 0, 0);
  loading.spans = {{{0.25, 0.25}, {load, load}}};
  const Vector expected{{3, 6, 0, 9, 0, 0, 1, 2, 0, 3, 0, 0}};
  EXPECT_LT(mismatch(equivalent_loads(mesh, beam, loading), expected), 1e-13);
}

TEST_F(GeneralBeam, HasTheTabulatedFixedEndForces) {
  loading.spans = {{{0, 1}, {Vec6::Zero(), along(1, 1)}}};
  expect_plane_loads(3 * l / 20, l * l / 30, 7 * l / 20, -l * l / 20);

  loading.spans = {{{0, 0.5}, {along(1, 1), along(1, 1)}}};
  expect_plane_loads(13 * l / 32, 11 * l * l / 192, 3 * l / 32, -5 * l * l / 192);

  const double a = 0.3;
  const double b = 0.7;
  loading.spans = {{{a, a}, {along(1, 1), Vec6::Zero()}}};
  expect_plane_loads(b * b * (1 + 2 * a), l * a * b * b, a * a * (1 + 2 * b), -l * a * a * b);

  loading.spans = {{{a, a}, {along(5, 1), Vec6::Zero()}}};
  expect_plane_loads(-6 * a * b / l, b * (b - 2 * a), 6 * a * b / l, a * (a - 2 * b));

  loading.spans = {{{0, 1}, {along(5, 1), along(5, 1)}}};
  expect_plane_loads(-1, 0, 1, 0);
}

TEST_F(GeneralBeam, HasTheTextbookMomentLinesWhenClampedProppedOrPinned) {
  loading.spans = {{{0, 1}, {along(1, 1), along(1, 1)}}};
  const auto expect_line = [&](double shear, double moment) {
    for (const double x : {0.0, 0.8, 1.5, l}) {
      const Vec6 expected(0, shear - x, 0, 0, 0, moment - shear * x + x * x / 2);
      EXPECT_LT(mismatch(forces_at(x / l), expected), 1e-12) << x;
    }
  };
  expect_line(l / 2, l * l / 12);

  pin("", "6");
  expect_line(5 * l / 8, l * l / 8);
  expect_plane_loads(5 * l / 8, l * l / 8, 3 * l / 8, 0);

  pin("6", "6");
  expect_line(l / 2, 0);
}

TEST_F(GeneralBeam, ShearFlexibilityEasesAProppedBeamsMoment) {
  section.shear_factor1 = 0.5;
  pin("", "6");
  loading.spans = {{{0, 1}, {along(2, 1) + along(1, 1), along(2, 1) + along(1, 1)}}};

  const double softening = 3 * ei / (0.5 * steel.shear * area * l * l);
  EXPECT_THAT(forces_at(0)[5], close_to(l * l / 8 / (1 + softening)));
  EXPECT_THAT(forces_at(0)[4], close_to(-l * l / 12));
}

TEST_F(GeneralBeam, CountsAPointLoadAsBeyondItsPlaceExceptAtTheFirstEnd) {
  const Vec6 load(4, 0, 0, 8, 0, 0);
  loading.spans = {{{0, 0}, {load, load}}, {{0.25, 0.25}, {load, load}}, {{1, 1}, {load, load}}};

  for (const double place : {0.0, 0.25, 0.3, 1.0}) {
    EXPECT_LT(mismatch(forces_at(place), (place <= 0.25 ? 0.75 : -0.25) * load), 1e-13) << place;
  }
}

TEST_F(GeneralBeam, ImposedStrainsMoveAFreeBeamAndStressAHeldOne) {
  loading.strains.fill(Vec3(1e-3, 2e-3, 3e-3));
  EXPECT_LT(mismatch(forces_at(0.4), Vec6(-ea, 0, 0, 0, -3 * ei2, 2 * ei) * 1e-3), 1e-13);
  pin("", "6");
  EXPECT_THAT(forces_at(0)[5], close_to(1.5 * ei * 2e-3));

  pin("", "");
  taper(1, 0.3);
  loading.strains[1].setZero();
  const Vec6 tip = tip_motion(Vec6::Zero());
  EXPECT_LT(mismatch(tip, Vec6(l / 2, -2 * l * l / 3, -l * l, 0, 1.5 * l, -l) * 1e-3), 1e-12);
  EXPECT_LT(forces_at(0.4, tip).norm(), 1e-14 * ea);
}

TEST_F(GeneralBeam, StaysInEquilibriumWithAnyPinsAndLoads) {
  complicate();
  const Vec3 start = beam.offsets[0];
  const Vec3 chord = mesh.position(1) + beam.offsets[1] - start;

  std::mt19937 random(7);
  const auto any = [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); };
  for (const auto& [first, second] :
       {std::pair{"", ""}, {"456", "56"}, {"13", "26"}, {"", "123"}}) {
    pin(first, second);
    const Vec6 load = Vec6::NullaryExpr(any);
    loading.spans = {{{0.2, 0.8}, {Vec6::Zero(), load}}};
    loading.strains[0] = 1e-9 * Vec3::NullaryExpr(any);

    const Vec6 total = rigid_link(start + 0.6 * chord).transpose() * load * 0.3 * chord.norm();
    const Vector loads = equivalent_loads(mesh, beam, loading);
    EXPECT_LT(mismatch(product(rigid_motions(mesh).transpose(), loads), total), 1e-12);
    EXPECT_LT(rigid_motion_forces(mesh), 1e-14);
    EXPECT_EQ(zero_energy_modes(stiffness()),
              6 + beam.released[0].count() + beam.released[1].count());

    for (int component = 0; component < 4; ++component) {
      if (beam.released[1][component]) {
        EXPECT_NEAR(forces_at(1, 1e-9 * load)[component], 0, 1e-12);
      }
    }
  }
}

TEST_F(GeneralBeam, KeepsItsMassAndCentreWithTaperOffsetsAndPins) {
  section.non_structural_mass = 60;
  section.ends[0].centroid = {0.3, 0};
  section.ends[0].non_structural_centre = section.ends[1].non_structural_centre = {0, 0.5};
  taper(1, 2);
  beam.offsets = {Vec3(1, 2, 3), Vec3(1, 2, 3)};
  pin("6", "45");

  const Vec3 centre = beam.offsets[0] + Vec3(5 * l / 9, 0, 0);
  const Matrix expected = mass_and_moments(1.5 * l * 240, centre + Vec3(0, 0.3 * 4 / 9, 0)) +
                          mass_and_moments(1.5 * l * 60, centre + Vec3(0, 0, 0.5));
  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    EXPECT_LT(mismatch(rigid_mass(mesh, form).leftCols(3), expected), 1e-13);
  }
}

TEST_F(GeneralBeam, HasTwistInertiaOnlyIfAskedAndNoneOnAReleasedEnd) {
  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    EXPECT_EQ(rigid_mass(mesh, form)(3, 3), 0);
  }

  section.torsional_inertia = true;
  section.ends[0].non_structural_inertia = section.ends[1].non_structural_inertia = 2;
  const double inertia = l * (8000 * 13e-4 + 2);
  EXPECT_THAT(assemble(mesh).mass(3, 3), close_to(inertia / 2));
  EXPECT_THAT(assemble(mesh, MassForm::consistent).mass(3, 9), close_to(inertia / 6));

  pin("4", "");
  for (const auto form : {MassForm::lumped, MassForm::consistent}) {
    EXPECT_THAT(assemble(mesh, form).mass(9, 9), close_to(inertia));
    EXPECT_EQ(assemble(mesh, form).mass(3, 3), 0);
  }
}

TEST_F(GeneralBeam, CoupledMassFollowsTheProppedShapeAndNastransAxialRule) {
  pin("", "6");
  const Matrix mass = assemble(mesh, MassForm::consistent).mass / (240 * l);

  EXPECT_THAT(mass(7, 7), close_to(33.0 / 140));
  EXPECT_THAT(mass(0, 6), close_to(1.0 / 12));
  EXPECT_EQ(mass.col(11).norm(), 0);
}

}  // namespace
}  // namespace wetmodes::dense
