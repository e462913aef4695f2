#include <algorithm>

#include "input/sesam/properties.hpp"
#include "model/shapes/solid_shape.hpp"

namespace wetmodes::sesam {
namespace {

SolidShape solid_shape_of(std::size_t nodes) {
  using enum SolidShape;
  constexpr std::array shapes{tet4, tet10, wedge6, wedge15, hex8, hex20};
  return *std::ranges::find(shapes, static_cast<int>(nodes),
                            [](SolidShape shape) { return node_count(shape); });
}

SolidSection make_solid_section(const Record& material) {
  if (material.name == "MORSSOL") {
    return {0, elasticity_matrix(material, 2, 6), material.non_negative(1, "RHO")};
  }
  const IsotropicMaterial constants = isotropic_material(material);
  if (constants.poisson == 0.5) {
    material.fail("POISS is 0.5, but must be below that for a solid");
  }
  return SolidSection::isotropic(0, constants);
}

}  // namespace

void add_solid(const ElementRecords& element, Superelement& part) {
  const Record* material = material_of(element, "MISOSEL MORSSOL", part);
  if (material == nullptr) {
    return;
  }
  const auto is_turned = [](const ElementNode& at) { return at.axes != 0; };
  if (material->name == "MORSSOL" &&
      (material->real_or_zero(29) != 0 || std::ranges::any_of(element.nodes, is_turned))) {
    part.omissions.refuse(*material, "turned axes of anisotropy; give D along the global axes");
  }

  Solid solid{.id = element.id, .shape = solid_shape_of(element.nodes.size())};
  std::ranges::transform(element.nodes, solid.node_slots.begin(), &ElementNode::node);
  if (const auto defect = shape_defect(part.mesh(), solid)) {
    element.fail(*defect);
  }
  solid.section = section_of(element, false, part.mesh().solid_sections, part,
                             [&] { return make_solid_section(*material); });
  part.mesh().solids.push_back(solid);
}

}  // namespace wetmodes::sesam
