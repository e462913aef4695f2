#include "input/toml/structure/mesh_formats.hpp"

#include <algorithm>

#include "input/line_checks.hpp"
#include "input/moordyn/reader.hpp"
#include "input/nastran/reader.hpp"
#include "input/sesam/reader.hpp"
#include "input/surface/reader.hpp"
#include "input/text/packed_file.hpp"
#include "input/text/words.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

bool is_gmsh_path(const std::filesystem::path& mesh) {
  return to_upper(unpacked_name(mesh).extension().string()).starts_with(".MSH");
}

/// The file's own name stays: if it is a link, its INCLUDEs start from the link's folder.
std::filesystem::path from_any_folder(const std::filesystem::path& mesh) {
  return std::filesystem::canonical(std::filesystem::absolute(mesh).parent_path()) /
         mesh.filename();
}

CaseFile read_moordyn_as_case(const std::filesystem::path& path) {
  CaseFile file;
  const LineSystem system = moordyn::read_file(path, file.draft.model.title);
  check_line_system(system, path.string());
  file.draft.model.mooring = std::make_shared<const LineSystem>(system);
  file.carried =
      toml_text(toml::table{{"mooring", toml::table{{"file", from_any_folder(path).string()}}}});
  return file;
}

}  // namespace

CaseFile read_mesh_as_case(const std::filesystem::path& mesh, Purpose purpose) {
  if (same_word(unpacked_name(mesh).extension().string(), ".toml")) {
    throw InputError("{} is a packed case, but only meshes and decks may be packed; unpack it",
                     mesh.string());
  }
  if (sesam::is_sesam_file(mesh)) {
    Draft draft = sesam::read_file(mesh, purpose);
    return {from_any_folder(mesh), std::move(draft)};
  }
  if (is_for_lines(purpose)) {
    return read_moordyn_as_case(mesh);
  }
  if (surface::is_surface_file(mesh)) {
    if (purpose != Purpose::added_mass) {
      throw InputError(
          "{} is a surface without a structure, which only wetmodes added-mass reads; give a deck, "
          "or a Gmsh mesh with sections",
          mesh.string());
    }
    Draft draft = surface::read_surface_file(mesh);
    return {from_any_folder(mesh), std::move(draft)};
  }

  if (is_gmsh_path(mesh) && purpose == Purpose::added_mass) {
    Draft draft = surface::read_gmsh_surface(gmsh::read_msh_file(mesh));
    return {from_any_folder(mesh), std::move(draft)};
  }
  if (is_gmsh_path(mesh)) {
    throw InputError(
        "{} is a Gmsh mesh, which has no sections; name it in a .toml case such as\n\n"
        "mesh = \"{}\"\n\n"
        "[[material]]\nyoung = 2.06e11\npoisson = 0.3\ndensity = 7850.0\n\n"
        "[[shell]]\ngroups = \"all\"\nthickness = 0.01",
        mesh.string(), mesh.filename().string());
  }

  if (moordyn::is_moordyn_file(mesh)) {
    return read_moordyn_as_case(mesh);
  }
  Draft draft = nastran::read_deck(mesh, has_load_cases(purpose) ? purpose : Purpose::modes);
  return {from_any_folder(mesh), std::move(draft)};
}

CaseFile read_named_mesh(const TomlTable& root, const std::filesystem::path& mesh,
                         Purpose purpose) {
  const bool has_sections = std::ranges::any_of(
      section_keys, [&](std::string_view key) { return root.find(key).has_value(); });
  if (is_gmsh_path(mesh) && (has_sections || purpose != Purpose::added_mass)) {
    return {from_any_folder(mesh), read_section_entries(root, gmsh::read_msh_file(mesh))};
  }

  for (const auto key : section_keys) {
    if (const auto value = root.find(key)) {
      value->fail("is for Gmsh meshes; a deck has cards for it, and a bare surface needs none");
    }
  }
  return read_mesh_as_case(mesh, purpose);
}

}  // namespace wetmodes
