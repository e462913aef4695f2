#include <Eigen/Cholesky>

#include "input/nastran/cards.hpp"
#include "model/shapes/solid_shape.hpp"

namespace wetmodes::nastran {
namespace {

struct SolidCard {
  std::string_view name;
  SolidShape linear;
  SolidShape quadratic;
};

constexpr std::array<SolidCard, 4> solid_cards{
    {{"CTETRA", SolidShape::tet4, SolidShape::tet10},
     {"CPYRAM", SolidShape::pyramid5, SolidShape::pyramid13},
     {"CPENTA", SolidShape::wedge6, SolidShape::wedge15},
     {"CHEXA", SolidShape::hex8, SolidShape::hex20}}};

constexpr Field material_system{3, "CORDM"};

/// Takes a solid's strains to the axes that are these columns.
Mat6 solid_strains_to(const Mat3& axes) {
  Mat6 map;
  for (int row = 0; row < 6; ++row) {
    const Mat3 dyad = axes.col(row % 3) * axes.col(row < 3 ? row : (row + 1) % 3).transpose();
    const Mat3 even = (row < 3 ? 0.5 : 1) * (dyad + dyad.transpose());
    map.row(row) << even(0, 0), even(1, 1), even(2, 2), even(0, 1), even(1, 2), even(2, 0);
  }
  return map;
}

Index add_solid_section(const SolidProperty& property, const Mat3& axes, Deck& deck) {
  const Material& material = deck.materials.entries[property.material];
  SolidSection section = SolidSection::isotropic(property.card.id({1, "PID"}), material.constants);
  if (material.kind == Material::Kind::solid) {
    const Mat6 map = solid_strains_to(axes);
    section.moduli = map.transpose().lazyProduct(Mat6(material.moduli.lazyProduct(map)));
  }
  deck.properties.solid_expansions.push_back(
      {solid_strains_to(axes.transpose()) * material.expansion, material.reference_temperature});
  deck.mesh().solid_sections.push_back(section);
  return static_cast<Index>(deck.mesh().solid_sections.size() - 1);
}

}  // namespace

void read_psolid(const Card& card, Deck& deck) {
  deck.properties.solids.define(card, {1, "PID"});
  if (!card.blank(7) && !same_word(card.text(7), "SMECH")) {
    card.fail({7, "FCTN"},
              "must be blank or SMECH; give a liquid as a waterline, a tank or an MFLUID");
  }
  constexpr Field field{2, "MID"};
  SolidProperty property{card, deck.materials.find(card, field)};
  const Material& material = deck.materials.entries[property.material];

  if (material.kind == Material::Kind::isotropic) {
    if (!(material.constants.young > 0 && material.constants.poisson < 0.5)) {
      card.fail(field,
                "refers to a MAT1 without a positive E and a NU below 0.5, which a solid needs");
    }
  } else if (material.kind != Material::Kind::solid) {
    card.fail(field, "refers to a material for shells, but needs a MAT1, MAT9 or MAT11");
  } else if (Matrix(material.moduli).llt().info() != Eigen::Success) {
    card.fail(field,
              "refers to a material that some strain meets without stiffness; check its moduli");
  } else if (card.integer(material_system, 0) < 0) {
    card.fail(
        material_system,
        "asks for each element's own axes, which are not supported; name a coordinate system");
  }

  if (material.kind == Material::Kind::isotropic || card.integer(material_system, 0) == 0) {
    property.section = add_solid_section(property, Mat3::Identity(), deck);
  }
  deck.properties.solids.entries.push_back(std::move(property));
}

void read_solid(const Card& card, Deck& deck) {
  const auto& [name, linear, quadratic] =
      *std::ranges::find(solid_cards, card.name(), &SolidCard::name);
  const int corners = corner_count(linear);
  Solid solid{.id = deck.elements.ids.define(card, {1, "EID"}), .shape = quadratic};
  const SolidProperty& property =
      deck.properties.solids.entries[property_of(card, deck.properties.solids)];

  static const auto names =
      split_words("G1 G2 G3 G4 G5 G6 G7 G8 G9 G10 G11 G12 G13 G14 G15 G16 G17 G18 G19 G20");
  const auto nodes = solid.nodes();
  read_nodes(card, 3, names, nodes, deck, corners);
  card.expect_end_after(2 + node_count(quadratic));
  if (std::ranges::count(nodes, no_index) == std::ssize(nodes) - corners) {
    solid.shape = linear;
  }
  for (int slot = corners; slot < node_count(solid.shape); ++slot) {
    if (const auto& ends = layout_of(quadratic).node_corners[slot]; nodes[slot] == no_index) {
      nodes[slot] = side_node_between(card, nodes[ends[0]], nodes[ends[1]], Vec3::Zero(), deck);
    }
  }

  Mesh& mesh = deck.mesh();
  if (const auto defect = shape_defect(mesh, solid)) {
    card.fail(*defect);
  }
  solid.section = property.section;
  if (solid.section == no_index) {
    const Vec3 centre = node_positions(mesh, solid).leftCols(corners).rowwise().mean();
    solid.section = add_solid_section(
        property, deck.points.systems.find(property.card, material_system).axes_at(centre), deck);
  }
  mesh.solids.push_back(solid);
}

}  // namespace wetmodes::nastran
