#include <fmt/format.h>

#include <algorithm>

#include "input/text/packed_file.hpp"
#include "input/text/words.hpp"
#include "input/toml/entries.hpp"

namespace wetmodes {
namespace {

std::filesystem::path read_mesh_path(const TomlValue& value, const std::filesystem::path& folder) {
  std::error_code failure;
  std::string name = value.text();
  if (!std::filesystem::exists(folder / name, failure)) {
    std::ranges::replace(name, '\\', '/');
  }

  auto mesh = folder / name;
  if (!std::filesystem::exists(mesh, failure) &&
      std::filesystem::exists(folder / (name + ".gz"), failure)) {
    mesh += ".gz";
  }
  if (same_word(unpacked_name(mesh).extension().string(), ".toml")) {
    value.fail_expecting("a deck or a mesh, not another case");
  }
  if (!std::filesystem::is_regular_file(mesh, failure)) {
    value.fail(
        fmt::format("names no file: {} (paths start from the case's folder)", mesh.string()));
  }
  return mesh;
}

}  // namespace

MeshChoice choose_mesh(const TomlTable& root, const std::filesystem::path& folder,
                       std::optional<int> choice) {
  std::vector<std::filesystem::path> meshes;
  if (const auto converge = root.find("converge")) {
    const auto list = converge->table({"meshes"}).require("meshes");
    for (const auto& item : list.list()) {
      const auto mesh = read_mesh_path(item, folder);
      if (std::ranges::count(meshes, mesh) > 0) {
        item.fail(fmt::format("has \"{}\" twice; each level needs its own mesh", item.text()));
      }
      meshes.push_back(mesh);
    }
    if (meshes.size() < 2) {
      list.fail("needs at least two meshes, the coarsest first");
    }
  }

  const auto count = static_cast<int>(meshes.size());
  if (choice && (*choice < 1 || *choice > count)) {
    root.fail(fmt::format("has no mesh {}: converge.meshes lists {}", *choice, count));
  }

  const bool has_own = meshes.empty() || root.find("mesh");
  const auto usual = has_own ? read_mesh_path(root.require("mesh"), folder) : meshes.back();
  return {choice ? meshes[*choice - 1] : usual, count};
}

}  // namespace wetmodes
