#pragma once

#include "input/sesam/superelement.hpp"

/// Sesam has no properties: each geometry makes one with each material that it is used with.
namespace wetmodes::sesam {

/// The element's material, if it is of one of these names. Otherwise null, and it is refused.
const Record* material_of(const ElementRecords& element, std::string_view names,
                          Superelement& part);

/// From a MISOSEL.
IsotropicMaterial isotropic_material(const Record& record);

/// From its lower triangle, row by row. It must be positive definite.
Matrix elasticity_matrix(const Record& record, int first, int size);

/// The id of the element's property, which gets its name too.
Id name_property(const ElementRecords& element, Superelement& part);

/// The position in `list` of the element's section. The first element to need it calls `make`.
template <class Section, class Make>
Index section_of(const ElementRecords& element, bool variant, std::vector<Section>& list,
                 Superelement& part, Make make) {
  const Family family = element.type->family;
  const Id geometry = family == Family::solid ? 0 : element.nodes[0].geometry;
  const auto [entry, is_new] =
      part.sections.try_emplace({family == Family::curved_shell ? Family::flat_shell : family,
                                 geometry, element.material, variant},
                                static_cast<Index>(list.size()));
  if (is_new) {
    list.push_back(make());
    list.back().id = name_property(element, part);
  }
  return entry->second;
}

}  // namespace wetmodes::sesam
