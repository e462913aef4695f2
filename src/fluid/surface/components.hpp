#pragma once

#include "fluid/surface/neighbours.hpp"

namespace wetmodes {

/// Panels that hang together as the liquid sees them.
struct ConnectedComponent {
  std::vector<Index> panels;
  Eigen::AlignedBox3d box;

  /// Between it and the boundaries: positive around a body, negative around its own liquid.
  double volume = 0;
  bool encloses = false;

  /// Whether it reaches a boundary without pressure, such as a free surface.
  bool vented = false;

  /// Edges that end neither on another panel nor on a boundary.
  std::vector<PanelEdge> rims;
};

/// How a wetted surface hangs together. It must outlive this.
class ConnectedComponents {
 public:
  explicit ConnectedComponents(const WettedSurface& surface);

  const Neighbours& neighbours() const { return neighbours_; }
  const std::vector<ConnectedComponent>& all() const { return components_; }
  bool any_encloses() const;
  /// Whether none has a rim.
  bool is_closed() const;

  /// Whether an edge ends on a boundary without pressure.
  bool is_vented(Index panel, int corner) const;

  /// The innermost component that closes around a point of the liquid; null in open water.
  const ConnectedComponent* around(const Vec3& point) const;

  /// The panels of a component that encloses liquid and of the bodies in that liquid; or, for null,
  /// of the bodies in open water.
  std::vector<Index> panels_facing(const ConnectedComponent* enclosure) const;

  /// A column for each sealed volume: the areas of the panels that bound it.
  Matrix sealed_areas() const;

 private:
  void describe(ConnectedComponent& component) const;
  int crossings(const ConnectedComponent& component, const Vec3& point) const;

  const WettedSurface& surface_;
  Neighbours neighbours_;
  std::vector<ConnectedComponent> components_;
};

}  // namespace wetmodes
