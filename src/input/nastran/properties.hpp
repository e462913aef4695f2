#pragma once

#include <optional>

#include "input/nastran/definitions.hpp"
#include "wetmodes/model/sections.hpp"

namespace wetmodes::nastran {

/// A MAT1, MAT2 or MAT8.
struct Material {
  enum class Kind { isotropic, anisotropic, orthotropic };

  Kind kind = Kind::isotropic;
  IsotropicMaterial constants;  ///< only the density, unless it is isotropic
  Mat3 plane = Mat3::Zero();
  Mat2 transverse = Mat2::Zero();  ///< zero means rigid
  double expansion = 0;
  double reference_temperature = 0;
};

/// What a shell's property holds besides its section.
struct ShellProperty {
  bool directional = false;
  double offset = 0;  ///< of a laminate's middle

  /// A PSHELL without T, whose section is made for the first element that uses it.
  std::optional<Card> without_thickness;

  /// For a shear panel's two pairs of rods, E A of a pair if it does not grow with the panel.
  Vec2 rod_stiffness = Vec2::Zero();
};

struct BushProperty {
  Vec6 stiffness = Vec6::Zero();
  double mass = 0;
};

/// The property cards that were read. The sections among them are in the mesh, in the same order.
struct Properties {
  explicit Properties(const Source& source)
      : shells(source, "shell property"),
        beams(source, "beam property"),
        rods(source, "rod property"),
        springs(source, "PELAS"),
        masses(source, "PMASS"),
        bushes(source, "PBUSH") {}

  Catalogue<ShellProperty> shells;
  Catalogue<Index> beams;  ///< each one's material
  Catalogue<Index> rods;   ///< likewise
  Catalogue<double> springs;
  Catalogue<double> masses;
  Catalogue<BushProperty> bushes;
};

}  // namespace wetmodes::nastran
