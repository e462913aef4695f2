#pragma once

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "wetmodes/model/mesh.hpp"

/// What a Gmsh file holds, whatever its version, before any section is given to it.
namespace wetmodes::gmsh {

inline constexpr std::array<std::string_view, 4> dimension_names{"point", "curve", "surface",
                                                                 "volume"};

struct Element {
  Id id = 0;
  int dimension = 0;
  int node_count = 0;
  ShellShape shape{};  ///< of a surface element
  /// A line has its two ends first, and then the nodes between them.
  std::array<Index, 27> node_slots{};
  SolidShape solid_shape{};  ///< of a volume element, whose nodes are in the order of a Solid

  std::span<Index> nodes() { return std::span(node_slots).first(node_count); }
  std::span<const Index> nodes() const { return std::span(node_slots).first(node_count); }
};

struct PhysicalGroup {
  int dimension = 0;
  Id number = 0;
  std::string name;  ///< may be empty
  std::vector<Index> elements;

  /// "surface 3", which names a group whether or not it has a name.
  std::string label() const;
};

struct MshFile {
  std::string name;  ///< its path, for messages
  std::vector<Node> nodes;
  /// Each once. A group that lists an entity with a minus sign turns its elements over; the first
  /// group of an element decides.
  std::vector<Element> elements;
  std::vector<PhysicalGroup> groups;
};

/// Versions 2.2 and 4.1, as text or binary in either byte order.
MshFile read_msh_file(const std::filesystem::path& path);

}  // namespace wetmodes::gmsh
