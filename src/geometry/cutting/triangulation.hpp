#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <vector>

#include "geometry/triangle.hpp"

namespace wetmodes {

/// The constrained Delaunay triangulation of points in one triangle.
///
/// The points lie on a fine lattice of the triangle's area coordinates, so that every question of
/// left or right has an exact answer and the pieces always cover the triangle once. Points count
/// from 0 in the order of their coming, after the three corners.
class Triangulation {
 public:
  explicit Triangulation(const Triangle& triangle);

  /// On the side from `corner` to the next. A side's points come in their order along it, and
  /// before any that lie inside.
  int add_on_side(int corner, double share);

  /// Returns the number of an earlier point that has the same place.
  int add_inside(const Vec2& shares);

  /// Makes the line between two points an edge, or a chain of edges. It gives way to an earlier
  /// such line that crosses it.
  void constrain(int from, int to);

  /// Counter-clockwise, as the triangle is.
  std::vector<std::array<int, 3>> finish();

  /// The shares of the second and third corner in a point.
  Vec2 shares(int point) const { return points_[point].cast<double>() / lattice; }

 private:
  using Point = Eigen::Matrix<std::int64_t, 2, 1>;
  using Edge = std::pair<int, int>;
  static constexpr std::int64_t lattice = std::int64_t{1} << 30;

  /// The sign of a triangle's area.
  int turn(int a, int b, int c) const;
  bool cross(const Edge& first, const Edge& second) const;
  int apex(int from, int to) const;

  void add(int a, int b, int c);
  void remove(int a, int b, int c);
  void split(int from, int to, int point);

  bool can_flip(const Edge& edge) const;
  Edge flip(const Edge& edge);
  void improve(std::vector<Edge> edges);

  Mat2 to_plane_;
  std::vector<Point> points_;
  std::array<int, 3> last_on_side_{0, 1, 2};
  std::array<std::int64_t, 3> last_steps_{};
  std::map<Edge, int> apexes_;  ///< the third corner of the piece to the left of each edge
  std::set<Edge> fixed_;        ///< in both directions
};

}  // namespace wetmodes
