#include "wetmodes/model/sections.hpp"

namespace wetmodes {

Mat3 IsotropicMaterial::plane_stress() const {
  const double modulus = young / (1 - poisson * poisson);
  Mat3 stiffness;
  stiffness << modulus, poisson * modulus, 0, poisson * modulus, modulus, 0, 0, 0, shear;
  return stiffness;
}

ShellSection ShellSection::plate(Id id, const IsotropicMaterial& material, double thickness) {
  ShellSection section;
  section.id = id;
  section.thickness = thickness;
  section.membrane = thickness * material.plane_stress();
  section.bending = thickness * thickness / 12 * section.membrane;
  section.shear = 5.0 / 6 * thickness * material.shear * Mat2::Identity();
  section.mass = material.density * thickness;
  return section;
}

SolidSection SolidSection::isotropic(Id id, const IsotropicMaterial& material) {
  const double shear = material.young / (2 * (1 + material.poisson));
  SolidSection section{.id = id, .density = material.density};
  section.moduli.topLeftCorner<3, 3>().setConstant(2 * shear * material.poisson /
                                                   (1 - 2 * material.poisson));
  section.moduli.diagonal() += shear * Vec6(2, 2, 2, 1, 1, 1);
  return section;
}

}  // namespace wetmodes
