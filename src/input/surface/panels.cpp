#include "input/surface/panels.hpp"

#include <algorithm>

#include "input/text/packed_file.hpp"

namespace wetmodes::surface {

Index Panels::add_vertex(const Vec3& position) {
  const auto index = static_cast<Index>(mesh.nodes.size());
  mesh.nodes.push_back({.id = index + 1, .position = position});
  return index;
}

void Panels::add_panel(std::span<const Index> corners) {
  Shell shell{.id = std::ssize(mesh.shells) + 1,
              .shape = corners.size() == 3 ? ShellShape::tri3 : ShellShape::quad4};
  std::ranges::copy(corners, shell.node_slots.begin());
  mesh.shells.push_back(shell);
}

std::string opening_of(const std::filesystem::path& path) {
  std::string text = content_start(path, 1024);
  std::erase_if(text, [](unsigned char byte) { return byte == 0 || byte >= 0x80; });
  return text.erase(0, text.find_first_not_of(" \t\r\n"));
}

}  // namespace wetmodes::surface
