#include <cmath>

#include "input/nastran/cards.hpp"

namespace wetmodes::nastran {
namespace {

/// Whether no strain has a negative energy, to the digits of a small field.
bool is_stable(const Mat3& stiffness) {
  if ((stiffness.diagonal().array() < 0).any()) {
    return false;
  }
  const Mat3 raised = stiffness + 1e-5 * Mat3(stiffness.diagonal().asDiagonal());
  for (int row = 0; row < 3; ++row) {
    const int column = (row + 1) % 3;
    if (raised(row, row) * raised(column, column) < std::pow(raised(row, column), 2)) {
      return false;
    }
  }
  return raised.row(0).cross(raised.row(1)).dot(raised.row(2)) >= 0;
}

}  // namespace

void read_mat1(const Card& card, Deck& deck) {
  deck.materials.define(card, {1, "MID"});
  IsotropicMaterial material;
  material.young = card.non_negative({2, "E"});
  material.shear = card.non_negative({3, "G"});
  material.poisson = card.real({4, "NU"}, 0);
  material.density = deck.mass_scale * card.non_negative({5, "RHO"});
  card.expect_end_after(12);

  if (card.blank(2) && card.blank(3)) {
    card.fail("E and G are both blank; give at least one");
  }
  if (material.poisson <= -1 || material.poisson > 0.5) {
    card.fail({4, "NU"}, fmt::format("is {}, but must be above -1 and at most 0.5", card.text(4)));
  }

  // One blank follows from E = 2 (1 + NU) G; two blanks are both zero.
  if (card.blank(4)) {
    if (material.young > 0 && material.shear > 0) {
      material.poisson = material.young / (2 * material.shear) - 1;
    }
  } else if (card.blank(2)) {
    material.young = 2 * (1 + material.poisson) * material.shear;
  } else if (card.blank(3)) {
    material.shear = material.young / (2 * (1 + material.poisson));
  }

  deck.materials.entries.push_back({.constants = material,
                                    .plane = material.plane_stress(),
                                    .transverse = material.shear * Mat2::Identity(),
                                    .expansion = card.real({6, "A"}, 0) * Vec6(1, 1, 1, 0, 0, 0),
                                    .reference_temperature = card.real({7, "TREF"}, 0)});
}

void read_mat2(const Card& card, Deck& deck) {
  deck.materials.define(card, {1, "MID"});
  Material material{.kind = Material::Kind::anisotropic};
  int number = 2;
  for (const std::string_view name : {"G11", "G12", "G13", "G22", "G23", "G33"}) {
    const int row = name[1] - '1';
    const int column = name[2] - '1';
    material.plane(row, column) = material.plane(column, row) = card.real({number++, name}, 0);
  }
  material.constants.density = deck.mass_scale * card.non_negative({8, "RHO"});
  material.expansion =
      Vec6(card.real({9, "A1"}, 0), card.real({10, "A2"}, 0), 0, card.real({11, "A3"}, 0), 0, 0);
  material.reference_temperature = card.real({12, "TREF"}, 0);
  deck.materials.entries.push_back(material);
}

void read_mat8(const Card& card, Deck& deck) {
  deck.materials.define(card, {1, "MID"});
  const double along = card.positive({2, "E1"});
  const double across = card.positive({3, "E2"});
  const double poisson = card.real({4, "NU12"}, 0);
  const double divisor = 1 - poisson * poisson * across / along;
  if (divisor <= 0) {
    card.fail({4, "NU12"}, "is too large: its square must be less than E1 over E2");
  }

  Material material{.kind = Material::Kind::orthotropic};
  material.plane(0, 0) = along / divisor;
  material.plane(1, 1) = across / divisor;
  material.plane(0, 1) = material.plane(1, 0) = poisson * across / divisor;
  material.plane(2, 2) = card.non_negative({5, "G12"});
  material.transverse(0, 0) = card.non_negative({6, "G1Z"});
  material.transverse(1, 1) = card.non_negative({7, "G2Z"});
  if ((material.transverse(0, 0) == 0) != (material.transverse(1, 1) == 0)) {
    card.fail("only one of G1Z and G2Z is given; give both, or neither for no shear flexibility");
  }
  material.constants.density = deck.mass_scale * card.non_negative({8, "RHO"});
  material.expansion.head<2>() = Vec2(card.real({9, "A1"}, 0), card.real({10, "A2"}, 0));
  material.reference_temperature = card.real({11, "TREF"}, 0);
  deck.materials.entries.push_back(material);
}

void read_mat9(const Card& card, Deck& deck) {
  deck.materials.define(card, {1, "MID"});
  Material material{.kind = Material::Kind::solid};
  int number = 2;
  for (int row = 0; row < 6; ++row) {
    for (int column = row; column < 6; ++column) {
      material.moduli(row, column) = material.moduli(column, row) = card.real({number++, "Gij"}, 0);
    }
    material.expansion[row] = card.real({24 + row, "Ai"}, 0);
  }
  material.constants.density = deck.mass_scale * card.non_negative({23, "RHO"});
  material.reference_temperature = card.real({30, "TREF"}, 0);
  deck.materials.entries.push_back(material);
}

void read_mat11(const Card& card, Deck& deck) {
  deck.materials.define(card, {1, "MID"});
  const Vec3 young(card.positive({2, "E1"}), card.positive({3, "E2"}), card.positive({4, "E3"}));
  Mat3 compliance = young.cwiseInverse().asDiagonal();
  compliance(0, 1) = compliance(1, 0) = -card.real({5, "NU12"}, 0) / young[0];
  compliance(0, 2) = compliance(2, 0) = -card.real({6, "NU13"}, 0) / young[0];
  compliance(1, 2) = compliance(2, 1) = -card.real({7, "NU23"}, 0) / young[1];

  Material material{.kind = Material::Kind::solid};
  material.moduli.topLeftCorner<3, 3>() = compliance.inverse();
  material.moduli.diagonal().tail<3>() =
      Vec3(card.positive({8, "G12"}), card.positive({10, "G23"}), card.positive({9, "G13"}));
  material.constants.density = deck.mass_scale * card.non_negative({11, "RHO"});
  material.expansion.head<3>() =
      Vec3(card.real({12, "A1"}, 0), card.real({13, "A2"}, 0), card.real({14, "A3"}, 0));
  material.reference_temperature = card.real({15, "TREF"}, 0);
  deck.materials.entries.push_back(material);
}

Index isotropic_material(const Card& card, Field field, const Deck& deck) {
  const Index material = deck.materials.find(card, field);
  if (deck.materials.entries[material].kind != Material::Kind::isotropic) {
    card.fail(field, "refers to another kind of material, but needs a MAT1");
  }
  return material;
}

const Material& shell_material(const Card& card, Field field, const Deck& deck) {
  const Material& material = deck.materials.entries[deck.materials.find(card, field)];

  if (material.kind == Material::Kind::solid) {
    card.fail(field, "refers to a material for solids, but needs a MAT1, MAT2 or MAT8");
  }

  // Beams do not use Poisson's ratio, so MAT1 itself may leave it beyond any bound.
  if (std::abs(material.constants.poisson) >= 1) {
    card.fail(field, fmt::format("refers to a material whose E and G give NU = {:g}; a shell "
                                 "needs it between -1 and 1",
                                 material.constants.poisson));
  }
  if (!is_stable(material.plane)) {
    card.fail(field, "refers to a MAT2 with a negative stiffness; check its Gij");
  }
  return material;
}

}  // namespace wetmodes::nastran
