#include "input/sesam/properties.hpp"

#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <algorithm>

#include "input/text/words.hpp"

namespace wetmodes::sesam {
namespace {

std::string name_in(const std::map<Id, std::string>& names, Id number) {
  const auto found = names.find(number);
  return found == names.end() ? "" : found->second;
}

}  // namespace

const Record* material_of(const ElementRecords& element, std::string_view names,
                          Superelement& part) {
  const Record& material = part.materials.find(element.material, element.references);
  const auto allowed = split_words(names);
  if (std::ranges::count(allowed, material.name) > 0) {
    return &material;
  }
  part.omissions.refuse(material, fmt::format("as the material of elements of type {}; use {}",
                                              element.type->number, allowed.front()));
  return nullptr;
}

IsotropicMaterial isotropic_material(const Record& record) {
  const double poisson = record.real(2, "POISS");
  if (poisson <= -1 || poisson > 0.5) {
    record.fail(fmt::format("POISS is {:g}, but must be above -1 and at most 0.5", poisson));
  }
  return IsotropicMaterial::of(record.non_negative(1, "YOUNG"), poisson,
                               record.non_negative(3, "RHO"));
}

Matrix elasticity_matrix(const Record& record, int first, int size) {
  Matrix moduli(size, size);
  for (int row = 0; row < size; ++row) {
    for (int column = 0; column <= row; ++column) {
      moduli(row, column) = moduli(column, row) = record.real(first++, "the end of its matrix D");
    }
  }
  if (moduli.llt().info() != Eigen::Success) {
    record.fail("its matrix D must be positive definite; check the order of its terms");
  }
  return moduli;
}

Id name_property(const ElementRecords& element, Superelement& part) {
  const Family family = element.type->family;
  const bool is_line = family == Family::beam || family == Family::truss;
  const Id geometry = family == Family::solid ? 0 : element.nodes[0].geometry;

  // Sesam's own programs never give a GELTH and a GBEAMG the same number, but others do.
  Id leading = geometry;
  if (is_line && part.thicknesses.contains(geometry)) {
    leading += decimal_step(std::max(part.thicknesses.largest(), part.beam_geometries.largest()));
  }
  const Id id = leading * decimal_step(part.materials.largest()) + element.material;

  const bool names_another = !is_line && part.beam_geometries.contains(geometry);
  std::string name = geometry == 0 || names_another ? "" : name_in(part.geometry_names, geometry);
  const std::string material = name_in(part.material_names, element.material);
  if (name.empty() && !material.empty() && geometry != 0) {
    name = is_line ? fmt::format("section {}", geometry)
                   : fmt::format("thickness {:g}",
                                 part.thicknesses.find(geometry, element.references).real(1, "TH"));
  }
  name += name.empty() || material.empty() ? material : ", " + material;
  if (!name.empty()) {
    part.draft.model.property_names[id] = name;
  }
  return id;
}

}  // namespace wetmodes::sesam
