#pragma once

#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "wetmodes/model/mesh.hpp"

/// Files that hold only the surface of a body.
namespace wetmodes::surface {

/// A surface as its file gives it.
struct Panels {
  std::string name;  ///< the file's path, for messages
  Mesh mesh;         ///< nodes and shells, whose corners may repeat

  /// Whether the planes x = 0 and y = 0 mirror the panels into the whole body.
  std::array<bool, 2> mirrored{};
  /// Whether the format has the normals point into the water, and its surface at z = 0.
  bool face_water = false;

  /// For each panel, or empty: whether it is a plate without thickness, wet on both sides.
  std::vector<bool> dipoles;
  /// For each panel, or empty: the patch that it is a part of, from 1.
  std::vector<Index> patch_numbers;

  /// Both count their ids from 1. A panel has three or four corners.
  Index add_vertex(const Vec3& position);
  void add_panel(std::span<const Index> corners);
};

/// Larger coordinates are damage, and their powers would overflow.
inline constexpr double largest_coordinate = 1e15;

Panels read_stl(const std::filesystem::path& path);
Panels read_gdf(const std::filesystem::path& path);
Panels read_nemoh(const std::filesystem::path& path);

/// A file's first ASCII characters in any encoding of text, from the first word on.
std::string opening_of(const std::filesystem::path& path);

/// Leaves one node of those within `tolerance` of each other, and none that no shell uses.
void merge_vertices(Mesh& mesh, double tolerance);

struct Body {
  Mesh mesh;
  /// For each shell, the panel that it is, or is the image or a half of.
  std::vector<Index> origins;
};

/// The whole body, as sound shells that share their nodes. Mirror images and the second halves of
/// split panels get ids above the file's.
Body build_body(Panels panels);

}  // namespace wetmodes::surface
