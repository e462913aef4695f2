#pragma once

#include "fluid/surface/neighbours.hpp"

namespace wetmodes {

/// Panels that hang together as the liquid sees them.
struct Sheet {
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
class Sheets {
 public:
  explicit Sheets(const WettedSurface& surface);

  const Neighbours& neighbours() const { return neighbours_; }
  const std::vector<Sheet>& all() const { return sheets_; }
  bool any_encloses() const;
  /// Whether none has a rim.
  bool is_closed() const;

  /// Whether an edge ends on a boundary without pressure.
  bool is_vented(Index panel, int corner) const;

  /// The innermost sheet that closes around a point of the liquid; null in open water.
  const Sheet* around(const Vec3& point) const;

  /// The panels of a sheet that encloses liquid and of the bodies in that liquid; or, for null, of
  /// the bodies in open water.
  std::vector<Index> panels_facing(const Sheet* enclosure) const;

  /// A column for each sealed volume: the areas of the panels that bound it.
  Matrix sealed_areas() const;

 private:
  void describe(Sheet& sheet) const;
  int crossings(const Sheet& sheet, const Vec3& point) const;

  const WettedSurface& surface_;
  Neighbours neighbours_;
  std::vector<Sheet> sheets_;
};

}  // namespace wetmodes
