#pragma once

#include <optional>

#include "geometry/axis_plane.hpp"
#include "geometry/flood/walls.hpp"

namespace wetmodes {

/// The part of all space that a liquid may fill, in coordinates whose third axis points up.
struct Basin {
  Eigen::Isometry3d to_walls = Eigen::Isometry3d::Identity();
  /// The walls' vertices. Those that are meant to lie in a plane do so exactly.
  std::vector<Vec3> vertices;
  std::vector<AxisPlane> planes;
  /// Whether one of the planes is a surface at zero height. Only that one may cut through walls.
  bool has_surface = false;
};

/// The separate spaces into which walls divide a basin.
///
/// Sides that follow each other around the edges bound the same space. Such a connected component
/// either encloses its space, which the sign of its volume shows, or stands in one, which a ray
/// finds. Neither the walls' normals nor the shape of their free edges play a part.
class Flood {
 public:
  /// The number of the space that has no end.
  static constexpr Index open_water = no_index;

  /// Among all sides, or among `some`, which must be all that bound some spaces of a larger basin.
  /// The walls must outlive this.
  Flood(const Walls& walls, Basin basin, std::optional<std::span<const Side>> some = {});

  const Walls& walls() const { return walls_; }
  const Basin& basin() const { return basin_; }

  /// The whole of a side, in the basin's coordinates. Its normal points into its space.
  Triangle triangle(Side side) const;

  /// Whether any of a side is in the basin.
  bool reaches(Side side) const { return component_of_[side] != no_index; }

  /// As the walls' `beyond`, but `no_index` where one of the planes is in the way.
  Side beyond(Side side, int corner) const;

  /// The spaces that have an end.
  std::vector<Index> closed_spaces() const;
  Index space_of(Side side) const { return components_[component_of_[side]].space; }
  Index space_at(const Vec3& point) const;

  /// Those that bound any of the spaces; ascending.
  std::vector<Side> sides_of(std::span<const Index> spaces) const;

  /// Of a closed space; of open water, minus that of the bodies in it.
  double volume(Index space) const;
  /// Around the walls of a closed space, in the basin's coordinates.
  const Eigen::AlignedBox3d& box(Index space) const { return components_[space].box; }

  /// A triangle's part, below a height, in the volume of the space that its normal points into.
  /// The parts add up once the triangles and the planes close around that space.
  double volume_share(const Triangle& triangle, double height) const;

  /// The first side that a ray meets within `reach`, and how far away that is.
  std::optional<std::pair<Side, double>> first_hit(const Vec3& start, const Vec3& direction,
                                                   double reach = HUGE_VAL) const;

  /// A point just off the part of a side that is in the basin.
  Vec3 point_beside(Side side) const;

 private:
  struct Component {
    Eigen::AlignedBox3d box;
    double volume = 0;  ///< positive if it encloses its space
    Index space = open_water;
    Side largest = no_index;
  };

  bool is_in_basin(Side side) const;
  bool parts_sides(const AxisPlane& plane, Side side, int corner) const;
  /// Until then, `component_of_` holds each side's place in `sides_`.
  void find_components();
  void measure_components();

  const Walls& walls_;
  Basin basin_;
  double top_;
  Vec3 origin_ = Vec3::Zero();
  std::vector<Side> sides_;
  std::vector<Index> component_of_;
  std::vector<Component> components_;
};

}  // namespace wetmodes
