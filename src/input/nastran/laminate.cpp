#include "input/nastran/laminate.hpp"

#include <cmath>

namespace wetmodes::nastran {
namespace {

Mat3 strains_to_ply(const Ply& ply) {
  const double c = std::cos(ply.angle);
  const double s = std::sin(ply.angle);
  return Mat3{
      {c * c, s * s, c * s}, {s * s, c * c, -c * s}, {-2 * c * s, 2 * c * s, c * c - s * s}};
}

Mat3 turned_stiffness(const Ply& ply) {
  const Mat3 to_ply = strains_to_ply(ply);
  return to_ply.transpose() * ply.plane * to_ply;
}

Mat2 turned_compliance(const Ply& ply) {
  if (ply.transverse.isZero(0)) {
    return Mat2::Zero();
  }
  const double c = std::cos(ply.angle);
  const double s = std::sin(ply.angle);
  const Mat2 to_ply{{c, s}, {-s, c}};
  return to_ply.transpose() * ply.transverse.inverse() * to_ply;
}

/// The energy of the shear stresses that balance cylindrical bending about each axis (Rolfes and
/// Rohwer, Int. J. Numer. Meth. Engng 40, 1997). One ply gives 5/6 of its G t.
Mat2 transverse_stiffness(std::span<const Ply> plies, const ShellSection& section) {
  const Mat3 neutral = section.membrane.inverse() * section.coupling;
  const Mat3 flexibility = (section.bending - section.coupling * neutral).inverse();
  const double outer = std::sqrt(0.15);
  const std::array<Vec2, 3> gauss{Vec2(0.5 - outer, 5.0 / 18), Vec2(0.5, 8.0 / 18),
                                  Vec2(0.5 + outer, 5.0 / 18)};

  Mat2 compliance = Mat2::Zero();
  Mat3 below = Mat3::Zero();
  double bottom = -section.thickness / 2;
  for (const Ply& ply : plies) {
    const Mat3 stiffness = turned_stiffness(ply);

    // The membrane forces below a level in this ply, from unit moments.
    const auto forces_below = [&](double rise) -> Mat3 {
      const Mat3 lever = (bottom + rise / 2) * Mat3::Identity() - neutral;
      return below + rise * stiffness * lever * flexibility;
    };
    for (const Vec2& point : gauss) {
      const Mat3 forces = forces_below(point[0] * ply.thickness);
      const Mat2 stresses{{forces(0, 0), forces(2, 1)}, {forces(2, 0), forces(1, 1)}};
      compliance +=
          point[1] * ply.thickness * stresses.transpose() * turned_compliance(ply) * stresses;
    }
    below = forces_below(ply.thickness);
    bottom += ply.thickness;
  }
  return compliance.isZero(0) ? compliance : Mat2(compliance.inverse());
}

}  // namespace

ShellSection laminate_section(std::span<const Ply> plies) {
  ShellSection section;
  for (const Ply& ply : plies) {
    section.thickness += ply.thickness;
    section.mass += ply.density * ply.thickness;
  }

  double bottom = -section.thickness / 2;
  for (const Ply& ply : plies) {
    const Mat3 membrane = ply.thickness * turned_stiffness(ply);
    const double middle = bottom + ply.thickness / 2;
    section.membrane += membrane;
    section.coupling += middle * membrane;
    section.bending += (middle * middle + ply.thickness * ply.thickness / 12) * membrane;
    bottom += ply.thickness;
  }

  if (section.coupling.norm() < 1e-13 * section.thickness * section.membrane.norm()) {
    section.coupling.setZero();
  }
  section.shear = transverse_stiffness(plies, section);
  return section;
}

Eigen::Matrix<double, 6, 2> laminate_expansion(std::span<const Ply> plies,
                                               const ShellSection& section) {
  Eigen::Matrix<double, 6, 2> resultants = Eigen::Matrix<double, 6, 2>::Zero();
  double bottom = -section.thickness / 2;
  for (const Ply& ply : plies) {
    const Vec3 forces =
        ply.thickness * strains_to_ply(ply).transpose() * (ply.plane * ply.expansion);
    const double middle = bottom + ply.thickness / 2;
    resultants.topRows<3>() += forces * Vec2(1, middle).transpose();
    resultants.bottomRows<3>() +=
        forces * Vec2(middle, middle * middle + ply.thickness * ply.thickness / 12).transpose();
    bottom += ply.thickness;
  }
  if (resultants.isZero(0)) {
    return resultants;
  }
  Matrix moduli(6, 6);
  moduli << section.membrane, section.coupling, section.coupling, section.bending;
  return moduli.partialPivLu().solve(Matrix(resultants));
}

}  // namespace wetmodes::nastran
