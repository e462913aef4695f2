#pragma once

#include <map>
#include <string>

#include "input/toml/table.hpp"
#include "wetmodes/model/sections.hpp"

/// The values in a case's materials and sections.
namespace wetmodes {

using Materials = std::map<std::string, IsotropicMaterial>;

Materials read_materials(const std::vector<TomlValue>& entries);

ShellSection read_shell_section(const TomlTable& table, const Materials& materials);
BeamSection read_beam_section(const TomlTable& table, const Materials& materials);
SolidSection read_solid_section(const TomlTable& table, const Materials& materials);
RodSection read_rod_section(const TomlTable& table, const Materials& materials);

}  // namespace wetmodes
