#include <cmath>

#include "input/nastran/cards.hpp"
#include "input/nastran/laminate.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes::nastran {
namespace {

constexpr std::array<Field, 4> pshell_materials{
    {{2, "MID1"}, {4, "MID2"}, {6, "MID3"}, {11, "MID4"}}};

/// Null for a blank or zero field.
const Material* optional_material(const Card& card, Field field, const Deck& deck) {
  return card.integer(field, 0) == 0 ? nullptr : &shell_material(card, field, deck);
}

Mat2 transverse_moduli(const Card& card, const Material& material) {
  const bool from_plane = material.kind == Material::Kind::anisotropic;
  Mat2 moduli = from_plane ? Mat2(material.plane.topLeftCorner<2, 2>()) : material.transverse;
  if (material.kind != Material::Kind::orthotropic && !(moduli.determinant() > 0)) {
    card.fail(pshell_materials[2], "refers to a material without a shear modulus; give it one");
  }
  return moduli;
}

/// A blank material or thickness is that of the ply before.
std::vector<Ply> read_plies(const Card& card, const Deck& deck) {
  const bool numbered = card.name() == "PCOMPG";
  const int size = card.size();

  std::vector<Ply> plies;
  Ply ply;
  for (int first = numbered ? 10 : 9; first <= size; first += numbered ? 8 : 4) {
    if (card.all_blank(first, first + 3) && (!numbered || card.blank(first - 1))) {
      continue;
    }
    if (plies.empty() || !card.blank(first)) {
      const Material& material = shell_material(card, {first, "MID"}, deck);
      ply.plane = material.plane;
      ply.transverse = material.transverse;
      ply.expansion = material.plane_expansion();
      ply.density = material.constants.density;
    }
    if (plies.empty() || !card.blank(first + 1)) {
      ply.thickness = card.positive({first + 1, "T"});
    }
    ply.angle = radians(card.real({first + 2, "THETA"}, 0));
    plies.push_back(ply);
  }

  if (plies.empty()) {
    card.fail("has no plies; list them on continuation lines");
  }
  return plies;
}

/// Keeps the stiffnesses that LAM asks for. `offset` is that of the laminate's middle.
void reduce_laminate(std::string_view option, ShellSection& section, double& offset) {
  if (option == "MEM") {
    section.bending.setZero();
    offset = 0;
  } else if (option == "BEND") {
    section.bending += 2 * offset * section.coupling + offset * offset * section.membrane;
    section.membrane.setZero();
    offset = 0;
  } else if (option == "SMEAR") {
    section.bending = section.thickness * section.thickness / 12 * section.membrane;
  } else {
    return;
  }
  section.coupling.setZero();
  section.shear.setZero();
}

}  // namespace

ShellSection pshell_section(const Card& card, double thickness, const Deck& deck) {
  ShellSection section{.id = card.id({1, "PID"}), .thickness = thickness};
  section.non_structural_mass = deck.mass_scale * card.real({8, "NSM"}, 0);
  section.fibres =
      Vec2(card.real({9, "Z1"}, -thickness / 2), card.real({10, "Z2"}, thickness / 2)) / thickness;

  const auto* membrane = optional_material(card, pshell_materials[0], deck);
  const auto* bending = optional_material(card, pshell_materials[1], deck);
  const auto* shear = optional_material(card, pshell_materials[2], deck);
  if (membrane == nullptr && bending == nullptr) {
    card.fail("MID1 and MID2 are both blank; give at least one");
  }
  section.mass = thickness * (membrane != nullptr ? membrane : bending)->constants.density;

  if (membrane != nullptr) {
    section.membrane = thickness * membrane->plane;
  }
  if (bending != nullptr) {
    section.bending_ratio = card.positive({5, "12I/T**3"}, 1);
    section.bending = section.bending_ratio * std::pow(thickness, 3) / 12 * bending->plane;
  }
  if (bending != nullptr && shear != nullptr) {
    section.shear =
        card.positive({7, "TS/T"}, 5.0 / 6) * thickness * transverse_moduli(card, *shear);
  }

  if (const Field field = pshell_materials[3]; card.integer(field, 0) != 0) {
    if (membrane == nullptr || bending == nullptr) {
      card.fail(field, "couples membrane and bending, so it needs both MID1 and MID2");
    }
    // Nastran's strain is ε − z κ.
    section.coupling =
        -thickness * thickness * deck.materials.entries[deck.materials.find(card, field)].plane;
  }
  return section;
}

void read_pshell(const Card& card, Deck& deck) {
  deck.properties.shells.define(card, {1, "PID"});
  if (card.integer(pshell_materials[1], 0) < 0) {
    card.refuse(pshell_materials[1], "plane-strain elements");
  }
  card.expect_end_after(11);

  ShellSection section = pshell_section(card, card.positive({3, "T"}, 1), deck);
  ShellProperty property;
  for (const Field field : pshell_materials) {
    if (card.integer(field, 0) != 0) {
      const Material& material = deck.materials.entries[deck.materials.find(card, field)];
      property.directional = property.directional || material.kind != Material::Kind::isotropic;
    }
  }
  for (const int part : {1, 0}) {
    if (const Material* material = optional_material(card, pshell_materials[part], deck)) {
      property.expansion.block<3, 1>(3 * part, part) = material->plane_expansion();
      property.reference_temperature = material->reference_temperature;
    }
  }

  const Mat3& stiffness = section.membrane.isZero(0) ? section.bending : section.membrane;
  if (stiffness(0, 0) > 0 && stiffness(2, 2) == 0) {
    warn("{}", card.message("its material has G = 0, so it does not resist shear; give G or NU"));
  }

  if (card.blank(3)) {
    property.without_thickness = card;
    section.thickness = 0;
  }
  deck.mesh().shell_sections.push_back(section);
  deck.properties.shells.entries.push_back(std::move(property));
}

void read_pcomp(const Card& card, Deck& deck) {
  const Id id = deck.properties.shells.define(card, {1, "PID"});
  const auto option = to_upper(card.text(8));
  if (!option.empty() && !is_among(option, "SYM MEM BEND SMEAR")) {
    card.fail({8, "LAM"}, fmt::format("is {}, but must be blank, SYM, MEM, BEND or SMEAR", option));
  }

  auto plies = read_plies(card, deck);
  if (option == "SYM") {
    const auto half = plies;
    plies.insert(plies.end(), half.rbegin(), half.rend());
  }

  ShellSection section = laminate_section(plies);
  const auto expansion = laminate_expansion(plies, section);
  section.id = id;
  section.non_structural_mass = deck.mass_scale * card.real({3, "NSM"}, 0);
  double offset = card.real({2, "Z0"}, -section.thickness / 2) + section.thickness / 2;
  reduce_laminate(option, section, offset);
  if (!section.shear.allFinite()) {
    card.fail("its plies leave a strain without stiffness; give their materials a shear modulus");
  }

  deck.mesh().shell_sections.push_back(section);
  deck.properties.shells.entries.push_back({.directional = true,
                                            .offset = offset,
                                            .expansion = expansion,
                                            .reference_temperature = card.real({6, "TREF"}, 0)});
}

void read_pshear(const Card& card, Deck& deck) {
  ShellSection section{.id = deck.properties.shells.define(card, {1, "PID"}), .shear_panel = true};
  const auto& material =
      deck.materials.entries[isotropic_material(card, {2, "MID"}, deck)].constants;
  const double thickness = card.positive({3, "T"});
  section.thickness = thickness;
  section.mass = thickness * material.density;
  section.non_structural_mass = deck.mass_scale * card.real({4, "NSM"}, 0);
  section.membrane(2, 2) = thickness * material.shear;
  card.expect_end_after(6);

  // A factor is a share of the panel's width, or above 1.01 a width in thicknesses.
  ShellProperty property;
  for (int side = 0; side < 2; ++side) {
    const double factor = card.non_negative({5 + side, side == 0 ? "F1" : "F2"});
    if (factor <= 1.01) {
      section.membrane(side, side) = factor * thickness * material.young;
    } else {
      property.rod_stiffness[side] = factor * thickness * thickness * material.young;
    }
  }
  deck.mesh().shell_sections.push_back(section);
  deck.properties.shells.entries.push_back(std::move(property));
}

}  // namespace wetmodes::nastran
