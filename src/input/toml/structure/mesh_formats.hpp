#pragma once

#include "input/toml/entries.hpp"

/// Chooses the reader for a mesh.
namespace wetmodes {

/// The case that names this deck, surface or MoorDyn file and changes nothing.
CaseFile read_mesh_as_case(const std::filesystem::path& mesh, Purpose purpose);

/// The same for the mesh of a case, whose sections a Gmsh mesh takes.
CaseFile read_named_mesh(const TomlTable& root, const std::filesystem::path& mesh, Purpose purpose);

}  // namespace wetmodes
