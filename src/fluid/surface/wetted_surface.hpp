#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "fluid/images.hpp"
#include "geometry/axis_plane.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// One wet side of a flat piece of a shell's mid-surface. Its normal points into the liquid.
struct Panel {
  std::array<Index, 3> vertices{};
  Id element = 0;
  Index shell = 0;  ///< or cap
  WetSide side = WetSide::front;
  std::array<Vec2, 3> places;  ///< of the vertices, in the shell

  /// The other side of a plate with this liquid on both. Its second and third corner are swapped.
  Index twin = no_index;
  /// From the mid-surface to the face of such a plate, or of one that lies in a mirror.
  double offset = 0;

  bool two_sided() const { return twin != no_index; }
};

/// A node's share in the motion of a panel's centroid.
struct PanelWeight {
  Index panel = 0;
  Index node = 0;
  double weight = 0;
};

/// A plane that bounds the liquid.
struct Boundary : AxisPlane {
  enum class Kind { mirror, surface, bed };

  Kind kind = Kind::mirror;
  Mirror flow = Mirror::symmetric;

  bool operator==(const Boundary&) const = default;
};

/// A shell of the mesh, or beyond their count one of the caps that close openings. A cap is a
/// triangle between nodes that moves panels, and is no part of the structure.
inline const Shell& shell_or_cap(const Mesh& mesh, std::span<const Shell> caps, Index index) {
  return index < std::ssize(mesh.shells) ? mesh.shells[index] : caps[index - mesh.shells.size()];
}

/// A fluid's boundary, in its own coordinates with the waterline and the mirrors moved to zero.
/// Every rank holds the whole of it.
struct WettedSurface {
  std::vector<Vec3> vertices;
  std::vector<Panel> panels;
  std::vector<PanelWeight> weights;
  std::vector<Boundary> boundaries;
  Eigen::Isometry3d to_basic = Eigen::Isometry3d::Identity();

  /// Elements that were left out because they lie in the surface or on the bed.
  std::vector<Id> left_out;
  std::vector<Shell> caps;

  Index size() const { return static_cast<Index>(panels.size()); }

  Triangle triangle(Index panel) const {
    const auto [a, b, c] = panels[panel].vertices;
    return {{vertices[a], vertices[b], vertices[c]}};
  }

  const Shell& shell(const Mesh& mesh, Index panel) const {
    return shell_or_cap(mesh, caps, panels[panel].shell);
  }

  Vector areas() const;
  std::vector<Image> images() const;
  bool has(Boundary::Kind kind) const;

  /// Whether a panel's edge from `corner` to the next lies in a boundary.
  bool edge_lies_in(const Boundary& boundary, Index panel, int corner) const;

  /// The boundary in which a whole panel lies, if any.
  const Boundary* boundary_of(Index panel) const;

  /// Each panel's normal velocity in the six rigid motions about the basic origin.
  Matrix rigid_velocities() const;

  /// The ids of some panels' elements, ascending and once each.
  std::vector<Id> elements_of(std::span<const Index> some) const;
};

inline auto members(WettedSurface& surface) {
  auto& [vertices, panels, weights, boundaries, to_basic, left_out, caps] = surface;
  return std::tie(vertices, panels, weights, boundaries, to_basic, left_out, caps);
}

}  // namespace wetmodes
