#pragma once

/// \file
/// Materials and cross-sections. Values are in the model's units. These are plain values that own
/// all they hold. Nothing here is collective.

#include <array>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

struct IsotropicMaterial {
  double young = 0;
  double shear = 0;
  double poisson = 0;
  double density = 0;

  /// A material with the shear modulus that follows from the other two constants.
  static IsotropicMaterial of(double young, double poisson, double density) {
    return {young, young / (2 * (1 + poisson)), poisson, density};
  }

  /// Stresses (xx, yy, xy) from strains (xx, yy, engineering xy).
  Mat3 plane_stress() const;
};

/// A shell's stiffness and mass per unit area. Strains and curvatures are (xx, yy, engineering xy).
/// The strain at height z above the reference surface is ε + z κ.
struct ShellSection {
  Id id = 0;
  double thickness = 0;
  Mat3 membrane = Mat3::Zero();
  Mat3 bending = Mat3::Zero();  ///< zero for a membrane, whose rotations then have no stiffness
  Mat2 shear = Mat2::Zero();    ///< transverse; zero beside a bending stiffness means rigid
  double mass = 0;
  double non_structural_mass = 0;
  Mat3 coupling = Mat3::Zero();  ///< symmetric: membrane forces from κ, and moments from ε

  /// For stresses: the moment of inertia over t³/12, and the two fibres' heights over t.
  double bending_ratio = 1;
  Vec2 fibres{-0.5, 0.5};

  /// A shear panel carries only shear along its sides, with the modulus `membrane(2, 2)`. Rods of
  /// half its section along sides 1 and 3 have `membrane(0, 0)`; along 2 and 4, `membrane(1, 1)`.
  bool shear_panel = false;

  /// Shells of such a section are the free faces of solids. They have no stiffness or mass, and are
  /// there to be wetted, loaded and drawn.
  bool solid_face = false;

  /// A plain plate, with a shear factor of 5/6.
  static ShellSection plate(Id id, const IsotropicMaterial& material, double thickness);
};

/// The values of a tapered beam's section at one place; see BeamSection.
struct BeamStation {
  double place = 1;  ///< from 0 at the first end to 1 at the second
  double area = 0;
  double i1 = 0;
  double i2 = 0;
  double i12 = 0;
  double torsion = 0;
  double non_structural_mass = 0;
};

/// What may differ between a beam's ends besides its stations. Points are (y, z) from the shear
/// centre.
struct BeamEnd {
  Vec2 centroid = Vec2::Zero();
  Vec2 non_structural_centre = Vec2::Zero();
  double non_structural_inertia = 0;  ///< per length, about the beam's axis through that centre
};

/// A beam's section. The x axis runs from its first node to its second; y lies in the plane of x
/// and the orientation vector (Nastran's plane 1).
struct BeamSection {
  Id id = 0;
  IsotropicMaterial material;
  double area = 0;
  double i1 = 0;   ///< ∫ y² dA, which resists bending in plane 1
  double i2 = 0;   ///< ∫ z² dA
  double i12 = 0;  ///< ∫ y z dA
  double torsion = 0;
  double shear_factor1 = 0;  ///< shear area over area in plane 1; zero means rigid in shear
  double shear_factor2 = 0;
  double non_structural_mass = 0;  ///< per length

  /// If there are stations, the values above hold at the first end, and vary linearly from one
  /// station to the next. The last station lies at the second end.
  int station_count = 0;
  std::array<BeamStation, 10> stations{};
  std::array<BeamEnd, 2> ends{};

  /// Whether twisting moves the mass ρ (I1 + I2), as in Nastran's CBEAM and not in its CBAR.
  bool torsional_inertia = false;
};

/// A bar that only stretches and twists.
struct RodSection {
  Id id = 0;
  IsotropicMaterial material;
  double area = 0;
  double torsion = 0;
  double non_structural_mass = 0;  ///< per length
};

/// A solid's material. Stresses and strains are (xx, yy, zz, xy, yz, zx) along the basic axes, with
/// engineering shear strains.
struct SolidSection {
  Id id = 0;
  Mat6 moduli = Mat6::Zero();
  double density = 0;

  /// From Young's modulus and Poisson's ratio, which must be below a half.
  static SolidSection isotropic(Id id, const IsotropicMaterial& material);
};

}  // namespace wetmodes
