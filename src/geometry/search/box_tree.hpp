#pragma once

#include <functional>
#include <memory>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A bounding volume hierarchy over numbered items. A search gives every item whose box it meets,
/// and may give some that it just misses.
class BoxTree {
 public:
  using Box = Eigen::AlignedBox3d;

  /// Each box is widened by `margin`.
  BoxTree(Index count, const std::function<Box(Index)>& box_of, double margin);

  void visit_near(const Box& box, const std::function<void(Index)>& visit) const;

  /// Each pair once.
  void visit_pairs(const std::function<void(Index, Index)>& visit) const;

  /// Along a ray, up to `reach` lengths of its direction. `visit` returns the reach from then on.
  void visit_along(const Vec3& start, const Vec3& direction, double reach,
                   const std::function<double(Index)>& visit) const;

  /// The item at the least squared `distance` from a point, and the first of several such; or
  /// `no_index`. No item may be nearer than its box.
  Index nearest(const Vec3& point, const std::function<double(Index)>& squared_distance) const;

 private:
  struct Hierarchy;
  std::shared_ptr<const Hierarchy> hierarchy_;
};

/// For each column of `points`, the nearest column of `candidates`, of which there must be one.
std::vector<Index> nearest_points(const Eigen::Matrix3Xd& candidates,
                                  const Eigen::Matrix3Xd& points);

}  // namespace wetmodes
