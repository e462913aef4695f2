#include "input/toml/structure/sections.hpp"

#include <fmt/format.h>

#include "input/text/words.hpp"
#include "model/shapes/beam_profiles.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

IsotropicMaterial chosen_material(const TomlTable& table, const Materials& materials) {
  if (materials.empty()) {
    table.fail("needs a material; add a [[material]]");
  }
  if (materials.size() == 1 && !table.find("material")) {
    return materials.begin()->second;
  }

  const auto name = table.require("material");
  const auto found = materials.find(name.text());
  if (found == materials.end()) {
    std::vector<std::string> names;
    for (const auto& material : materials) {
      names.push_back(material.first);
    }
    name.fail_naming("material", names);
  }
  return found->second;
}

BeamProfile read_named_profile(const TomlTable& table, const TomlValue& name) {
  for (const auto* key : {"area", "i1", "i2", "i12", "torsion"}) {
    if (const auto value = table.find(key)) {
      value->fail("cannot go with a profile; keep one");
    }
  }
  const auto profile = to_upper(name.text());
  const int count = profile_dimension_count(profile);
  if (count == 0) {
    const auto names = profile_names();
    name.fail_naming("profile", {names.begin(), names.end()});
  }

  const auto dimensions = table.require("dimensions");
  const auto numbers = dimensions.numbers(count);
  try {
    return beam_profile(profile, numbers);
  } catch (const InputError& error) {
    dimensions.fail(fmt::format("do not fit: {}", error.what()));
  }
}

BeamProfile read_profile_values(const TomlTable& table) {
  if (const auto dimensions = table.find("dimensions")) {
    dimensions->fail("need the key profile");
  }

  BeamStation values;
  values.area = table.require("area").positive();
  values.i1 = table.require("i1").positive();
  values.i2 = table.require("i2").positive();
  values.torsion = table.require("torsion").not_negative();
  if (const auto i12 = table.find("i12")) {
    values.i12 = i12->number();
    if (values.i12 * values.i12 >= values.i1 * values.i2) {
      i12->fail_expecting("smaller in size than the root of i1 times i2");
    }
  }
  return {values};
}

}  // namespace

Materials read_materials(const std::vector<TomlValue>& entries) {
  Materials materials;
  for (const auto& entry : entries) {
    const auto table = entry.table({"name", "young", "poisson", "density"});
    const auto poisson = table.require("poisson");
    if (poisson.number() <= -1 || poisson.number() > 0.5) {
      poisson.fail_expecting("above -1 and at most 0.5");
    }
    const double young = table.require("young").positive();
    const double density = table.require("density").not_negative();

    const auto name =
        entries.size() > 1 || table.find("name") ? table.require("name").text() : std::string();
    if (!materials.emplace(name, IsotropicMaterial::of(young, poisson.number(), density)).second) {
      table.fail(fmt::format("\"{}\" is given twice; each material needs its own name", name));
    }
  }
  return materials;
}

ShellSection read_shell_section(const TomlTable& table, const Materials& materials) {
  const double thickness = table.require("thickness").positive();
  auto section = ShellSection::plate(0, chosen_material(table, materials), thickness);
  section.non_structural_mass = table.not_negative_or("non_structural_mass", 0);

  const auto ratio = table.find("bending_ratio");
  if (ratio) {
    section.bending_ratio = ratio->positive();
    section.bending *= section.bending_ratio;
  }
  if (const auto membrane = table.find("membrane"); membrane && membrane->flag()) {
    if (ratio) {
      ratio->fail("cannot go with a membrane, which does not bend; keep one");
    }
    section.bending.setZero();
    section.shear.setZero();
  }
  return section;
}

BeamSection read_beam_section(const TomlTable& table, const Materials& materials) {
  const auto name = table.find("profile");
  BeamProfile profile = name ? read_named_profile(table, *name) : read_profile_values(table);
  if (const auto factors = table.find("shear_factors")) {
    profile.shear_factors = Vec2(factors->numbers(2).data());
    if (profile.shear_factors.minCoeff() < 0) {
      factors->fail("must not be negative");
    }
  }

  return {.material = chosen_material(table, materials),
          .area = profile.values.area,
          .i1 = profile.values.i1,
          .i2 = profile.values.i2,
          .i12 = profile.values.i12,
          .torsion = profile.values.torsion,
          .shear_factor1 = profile.shear_factors[0],
          .shear_factor2 = profile.shear_factors[1],
          .non_structural_mass = table.not_negative_or("non_structural_mass", 0),
          .ends = {BeamEnd{profile.centroid, profile.centroid},
                   BeamEnd{profile.centroid, profile.centroid}},
          .torsional_inertia = true};
}

SolidSection read_solid_section(const TomlTable& table, const Materials& materials) {
  const IsotropicMaterial material = chosen_material(table, materials);
  if (!(material.poisson < 0.5)) {
    table.fail("needs a material whose Poisson's ratio is below 0.5, such as 0.4999");
  }
  return SolidSection::isotropic(0, material);
}

RodSection read_rod_section(const TomlTable& table, const Materials& materials) {
  return {.material = chosen_material(table, materials),
          .area = table.require("area").positive(),
          .torsion = table.not_negative_or("torsion", 0),
          .non_structural_mass = table.not_negative_or("non_structural_mass", 0)};
}

}  // namespace wetmodes
