#pragma once

#include "cable/statics/newton_step.hpp"

namespace wetmodes {

/// A place on a line, and the tension there as a vector towards end B.
struct LinePlace {
  Vec3 position;
  Vec3 tension;
};

/// A line system at rest. The system must outlive this.
class Equilibrium {
 public:
  /// With the held points where the system has them. Throws an InputError that names a line if
  /// there is no equilibrium.
  explicit Equilibrium(const LineSystem& system);

  /// Finds it again, with the held points at these columns of `positions`.
  void move_held_points(const Eigen::Matrix3Xd& positions);

  /// Throws an InputError if a line is stretched until it would part, and warns of one in the air.
  void check_lines() const;

  const LineSystem& system() const { return network_.system(); }
  const GapHistory& history() const { return history_; }
  LineMethod method() const { return method_; }
  double span() const { return network_.span(); }

  /// A column a point.
  Eigen::Matrix3Xd positions() const {
    return state_.positions.leftCols(std::ssize(system().points));
  }
  /// What the lines, and a vessel point's own loads, put on each point.
  Eigen::Matrix3Xd loads() const;

  /// What those loads lose in each of some motions of the held points. Both have three rows a
  /// point.
  Matrix stiffness_in(const Matrix& motions) const;

  /// What a line puts on the points at A and B.
  std::array<Vec3, 2> end_forces(Index line) const;
  /// After an unstretched length from end A.
  LinePlace place_on(Index line, double distance) const;
  double length_on_bed(Index line) const;

 private:
  void solve(double tolerance, bool from_start);

  Network network_;
  NetworkState state_;
  GapHistory history_;
  LineMethod method_;
};

}  // namespace wetmodes
