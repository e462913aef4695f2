#pragma once

#include "input/toml/entries.hpp"
#include "wetmodes/model/transient.hpp"

namespace wetmodes {

/// The table [mooring]. `draft` is the structure's, or null for lines alone. `carried` are the
/// points on a linkage's pins, which come first.
LineSystem read_mooring_table(const TomlValue& value, const std::filesystem::path& folder,
                              Draft* draft, const std::vector<LinePoint>& carried);

/// Adds the points that its pins carry.
Linkage read_linkage_table(const TomlValue& value, std::vector<LinePoint>& points);
TransientSettings read_transient_table(const TomlValue& value, const LineSystem& system,
                                       Linkage linkage);
Rayleigh read_rayleigh(const TomlValue& value);

/// Its types, nets, points and lines. An entry with a known name or id changes that one.
void read_line_parts(const TomlTable& mooring, const Draft* draft, LineSystem& system);

/// The same document, with the path of its MoorDyn file from any folder.
toml::table with_whole_mooring_path(toml::table document, const std::filesystem::path& folder);

}  // namespace wetmodes
