#pragma once

#include <functional>

#include "geometry/flood/flood.hpp"

/// The places where a space narrows, and the parts of it that lie behind them.
namespace wetmodes {

struct Opening {
  /// The vertices around it, as the cavity's sides run along them. Where it ends on one of the
  /// basin's planes, a chord closes it.
  std::vector<Index> rim;
  /// The cavity's sides along the rim.
  std::vector<Side> sides;

  Vec3 centre = Vec3::Zero();  ///< in the walls' coordinates
  double width = 0;            ///< the greatest distance across it
  double area = 0;
};

struct Cavity {
  std::vector<Side> sides;        ///< ascending
  std::vector<Opening> openings;  ///< the largest first; at least one
  double volume = 0;
  /// The largest opening's area, over the cavity's mean section: 1 for a pipe, and less behind a
  /// hole in a wall.
  double openness = 1;

  bool is_behind_hole() const { return openness < 0.4; }
};

/// The parts of open water that lie hidden behind plating, the largest first.
///
/// They show as walls with open water in sight on one side, and with water but no way out in sight
/// on the other. The shortest lines that part those two kinds of sides are the openings' rims.
std::vector<Cavity> find_cavities(const Flood& flood);

/// The cavity around a point of open water, given in the basin's coordinates.
std::optional<Cavity> cavity_around(const Flood& flood, const Vec3& point);

/// Those within the shortest lines that part the `inner` sides from all that `is_outer` holds for.
std::vector<Cavity> cavities_between(const Flood& flood, std::span<const Side> inner,
                                     const std::function<bool(Side)>& is_outer);

}  // namespace wetmodes
