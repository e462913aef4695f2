#pragma once

#include <optional>
#include <set>

#include "input/nastran/definitions.hpp"
#include "wetmodes/model/sections.hpp"

namespace wetmodes::nastran {

/// Any of the MAT cards.
struct Material {
  enum class Kind { isotropic, anisotropic, orthotropic, solid };

  Kind kind = Kind::isotropic;
  IsotropicMaterial constants;  ///< only the density, unless it is isotropic
  Mat3 plane = Mat3::Zero();
  Mat2 transverse = Mat2::Zero();  ///< zero means rigid
  Vec6 expansion = Vec6::Zero();   ///< the strains of one degree, as in SolidSection
  double reference_temperature = 0;
  Mat6 moduli = Mat6::Zero();  ///< of a MAT9 or MAT11

  Vec3 plane_expansion() const { return {expansion[0], expansion[1], expansion[3]}; }
};

/// What a shell's property holds besides its section.
struct ShellProperty {
  bool directional = false;
  double offset = 0;  ///< of a laminate's middle

  /// A PSHELL without T, whose section is made for the first element that uses it.
  std::optional<Card> without_thickness;

  /// For a shear panel's two pairs of rods, E A of a pair if it does not grow with the panel.
  Vec2 rod_stiffness = Vec2::Zero();

  /// The free strains ε and κ from one degree throughout, and from a unit gradient along the
  /// normal.
  Eigen::Matrix<double, 6, 2> expansion = Eigen::Matrix<double, 6, 2>::Zero();
  double reference_temperature = 0;
};

struct SolidProperty {
  Card card;
  Index material = 0;
  Index section = no_index;  ///< unless each element needs its own
};

/// Of a solid's section, along the basic axes.
struct SolidExpansion {
  Vec6 strains;
  double reference_temperature = 0;
};

struct BushProperty {
  Vec6 stiffness = Vec6::Zero();
  double mass = 0;
  bool is_axial = false;  ///< a PBUSH1D
};

/// The property cards that were read. The sections among them are in the mesh, in the same order.
struct Properties {
  explicit Properties(const Source& source)
      : shells(source, "shell property"),
        beams(source, "beam property"),
        rods(source, "rod property"),
        springs(source, "PELAS"),
        masses(source, "PMASS"),
        bushes(source, "PBUSH"),
        solids(source, "PSOLID") {}

  Catalogue<ShellProperty> shells;
  Catalogue<Index> beams;  ///< each one's material
  Catalogue<Index> rods;   ///< likewise
  Catalogue<double> springs;
  Catalogue<double> masses;
  Catalogue<BushProperty> bushes;
  Catalogue<SolidProperty> solids;

  std::vector<SolidExpansion> solid_expansions;  ///< by section
  std::set<Id> tubes;                            ///< those of the rods that are a PTUBE
};

}  // namespace wetmodes::nastran
