#pragma once

#include <map>
#include <set>

#include "input/gmsh/msh_file.hpp"
#include "input/toml/case_file.hpp"
#include "input/toml/structure/selection.hpp"
#include "input/toml/table.hpp"

namespace wetmodes {

/// The keys that give a Gmsh mesh its sections.
inline constexpr std::array<std::string_view, 6> section_keys{"material", "shell", "solid",
                                                              "beam",     "rod",   "mass"};

struct MeshChoice {
  std::filesystem::path path;
  int count = 0;  ///< of the meshes in [converge]
};

struct Condition {
  std::string name;
  TomlTable table;
  bool chosen = false;
};

/// From the names of fluids to the entries that a message about them points to.
using FluidTables = std::map<std::string, TomlTable>;

MeshChoice choose_mesh(const TomlTable& root, const std::filesystem::path& folder,
                       std::optional<int> choice);
std::vector<Condition> read_conditions(const TomlTable& root,
                                       const std::optional<std::string>& choice);

/// The fluids and the cargo, in the chosen condition if there is one. Checks the others too.
void read_loading(const TomlTable& root, const std::vector<Condition>& conditions,
                  const Selector& selector, CaseFile& file);

/// A condition's [[condition.fluid]], while the disabled fluids are still in the model.
void change_fluids(const Condition& condition, Draft& draft, FluidTables& enabled,
                   std::set<std::string>& disabled);
/// Its keys for the sea, once they are gone.
void change_sea(const Condition& condition, Draft& draft);

Draft read_section_entries(const TomlTable& root, const gmsh::MshFile& file);
void read_support_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                          CaseFile& file);
void read_cargo_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                        Draft& draft);
/// `condition` may be null.
void read_fluid_entries(const std::vector<TomlValue>& entries, const Condition* condition,
                        const Selector& selector, CaseFile& file);
void read_load_case_entries(const std::vector<TomlValue>& entries, const Selector& selector,
                            Model& model);

/// The surface, bed, walls and mirrors in a [[fluid]], whose wetting is known.
void read_water_bounds(const TomlTable& table, UpAxis up, Fluid& fluid);
/// A condition's changes to them.
void change_water_bounds(const TomlTable& table, UpAxis up, Fluid& fluid);

/// Adds the lists of loads in a [[load_case]].
void read_load_lists(const TomlTable& table, const Selector& selector, const Mesh& mesh,
                     LoadCase& loads);

/// The keys `force` and `moment`, of which at least one must be there.
Vec6 read_force_and_moment(const TomlTable& table);

/// Among those of elements; nothing if it is a twentieth of the model away.
std::optional<Index> nearest_node(const Mesh& mesh, const Vec3& point);

/// The nodes that `nodes` or `node` lists, or the one nearest to the point `at`. A remark names
/// that node: a warning if it is far, or if another is as near.
std::vector<Index> read_nodes_or_place(const TomlTable& table, std::string_view key,
                                       const Selector& selector, const Mesh& mesh);

std::shared_ptr<const ResponseSettings> read_response_table(const TomlValue& value,
                                                            const Selector& selector,
                                                            const Mesh& mesh);

/// From digits in quotes.
Components read_components(const TomlValue& value);

}  // namespace wetmodes
