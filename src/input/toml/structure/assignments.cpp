#include <fmt/format.h>

#include "input/gmsh/structure.hpp"
#include "input/toml/entries.hpp"
#include "input/toml/structure/sections.hpp"

namespace wetmodes {
namespace {

/// The elements of a physical group of this dimension, given by name or number, or "all".
std::vector<Index> physical_elements(const TomlValue& item, const gmsh::MshFile& file,
                                     int dimension) {
  const auto kind = gmsh::dimension_names[dimension];
  const auto name = item.is_text() ? item.text() : fmt::format("{} {}", kind, item.integer());

  std::vector<Index> elements;
  std::vector<std::string> names;
  for (const auto& group : file.groups) {
    if (group.dimension != dimension || group.elements.empty()) {
      continue;
    }
    names.push_back(group.name.empty() ? group.label() : group.name);
    if (names.back() == name || group.label() == name) {
      elements.insert(elements.end(), group.elements.begin(), group.elements.end());
    }
  }

  if (elements.empty() && name == "all") {
    for (Index element = 0; element < std::ssize(file.elements); ++element) {
      if (file.elements[element].dimension == dimension) {
        elements.push_back(element);
      }
    }
  }
  if (elements.empty()) {
    item.fail_naming(fmt::format("physical {} with elements", kind), names);
  }
  return elements;
}

void assign_pattern(const TomlTable& table, const gmsh::MshFile& file, int dimension,
                    const gmsh::Pattern& pattern, gmsh::Assignments& assignments) {
  const auto index = static_cast<Index>(assignments.patterns.size());
  assignments.patterns.push_back(pattern);

  const auto groups = table.require("groups");
  const auto items = groups.one_or_list();
  if (items.empty()) {
    groups.fail("names no group");
  }
  for (const auto& item : items) {
    for (const Index element : physical_elements(item, file, dimension)) {
      Index& assigned = assignments.pattern_of[element];
      if (assigned != no_index && assigned != index) {
        item.fail(fmt::format("gives element {} a second section; use groups that do not overlap",
                              file.elements[element].id));
      }
      assigned = index;
    }
  }
}

/// Sections are numbered from 1 in the order of their entries.
template <class Section>
Index append_section(std::vector<Section>& sections, const Section& section) {
  sections.push_back(section);
  sections.back().id = std::ssize(sections);
  return static_cast<Index>(sections.size() - 1);
}

PointMass read_point_mass(const TomlTable& table) {
  const Vec3 inertia = table.vector_or_zero("inertia");
  if (inertia.minCoeff() < 0) {
    table.require("inertia").fail("must not be negative");
  }
  return PointMass::body(0, 0, table.require("mass").not_negative(), table.vector_or_zero("offset"),
                         inertia.asDiagonal());
}

}  // namespace

Draft read_section_entries(const TomlTable& root, const gmsh::MshFile& file) {
  Draft draft;
  Mesh& mesh = draft.model.mesh;
  const Materials materials = read_materials(root.entries("material"));
  gmsh::Assignments assignments{{}, std::vector(file.elements.size(), no_index)};

  for (const auto& entry : root.entries("shell")) {
    const auto table = entry.table({"groups", "material", "thickness", "bending_ratio", "membrane",
                                    "non_structural_mass", "offset"});
    const Shell shell{
        .section = append_section(mesh.shell_sections, read_shell_section(table, materials)),
        .offset = table.number_or("offset", 0)};
    assign_pattern(table, file, 2, shell, assignments);
  }

  for (const auto& entry : root.entries("solid")) {
    const auto table = entry.table({"groups", "material"});
    const Solid solid{
        .section = append_section(mesh.solid_sections, read_solid_section(table, materials))};
    assign_pattern(table, file, 3, solid, assignments);
  }

  for (const auto& entry : root.entries("beam")) {
    const auto table =
        entry.table({"groups", "material", "orientation", "offset", "profile", "dimensions", "area",
                     "i1", "i2", "i12", "torsion", "shear_factors", "non_structural_mass"});
    const Vec3 offset = table.vector_or_zero("offset");
    const Beam beam{
        .section = append_section(mesh.beam_sections, read_beam_section(table, materials)),
        .orientation = table.require("orientation").direction(),
        .offsets = {offset, offset}};
    assign_pattern(table, file, 1, beam, assignments);
  }

  for (const auto& entry : root.entries("rod")) {
    const auto table =
        entry.table({"groups", "material", "area", "torsion", "non_structural_mass"});
    const Rod rod{.section = append_section(mesh.rod_sections, read_rod_section(table, materials))};
    assign_pattern(table, file, 1, rod, assignments);
  }

  for (const auto& entry : root.entries("mass")) {
    const auto table = entry.table({"groups", "mass", "offset", "inertia"});
    assign_pattern(table, file, 0, read_point_mass(table), assignments);
  }

  gmsh::build_structure(file, assignments, draft);
  return draft;
}

}  // namespace wetmodes
