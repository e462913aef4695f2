#pragma once

#include "algebra/nonlinear/small_newton.hpp"
#include "cable/dynamics/start_of_motion.hpp"

namespace wetmodes {

/// Steps the bodies and the cables between them together. Each step is solved for the bodies'
/// accelerations with the cables' forces at its end, so the coupling has no lag and is stable.
///
/// The coordinates are the linkage's, the vessel's six, and three for each free point.
class CoupledMotion {
 public:
  /// Both must outlive this.
  CoupledMotion(const StartOfMotion& start, const TransientSettings& settings);

  /// First breaks what is due. Throws an InputError if the step cannot be solved.
  void step();

  double time() const { return static_cast<double>(steps_) * settings_.step; }
  const LinkageMotion& linkage() const { return linkage_; }
  const Coordinates& state() const { return state_; }
  Vec6 vessel_offset() const { return state_.block<6, 1>(vessel_row_, 0); }

  /// From the state of rest.
  Vec3 displacement_of(Index point) const { return motions_[point].col(0); }
  const EndForces& forces_of(Index line) const { return cables_[line].forces; }
  const CableModel& cable(Index line) const { return *cables_[line].model; }
  bool is_broken(Index line) const { return cables_[line].is_broken; }

  /// Since the start. Their sum should be the `work` of the drives.
  Energies energies() const;
  double work() const { return work_; }

 private:
  struct Cable {
    std::unique_ptr<CableModel> model;
    EndForces forces;
    std::optional<EndMotions> tried;
    bool is_broken = false;
  };

  void find_scales();
  /// With `moving` false, for new accelerations at the same instant.
  void solve(bool moving);
  Vector residual(const Vector& unknowns, const Coordinates& predicted, bool moving);
  void find_point_motions();
  void find_point_loads(bool moving);
  Vec6 vessel_imbalance() const;
  Vec3 own_load(Index point) const;
  void count_work(const std::vector<PointMotion>& motions, const Eigen::Matrix3Xd& loads,
                  const Coordinates& before);

  const StartOfMotion& start_;
  const LineSystem& system_;
  const TransientSettings& settings_;
  Newmark newmark_;
  LinkageMotion linkage_;
  std::vector<Cable> cables_;
  std::vector<Break> breaks_;  ///< yet to come, the next last

  Index vessel_row_;
  std::vector<Index> point_rows_;  ///< `no_index` unless the point is free
  std::vector<Index> unknown_rows_;
  Coordinates state_;
  Vector multipliers_;
  std::vector<PointMotion> motions_;
  Eigen::Matrix3Xd loads_;      ///< of the cables on each point
  Eigen::Matrix3Xd own_loads_;  ///< of each point that moves, at present
  std::vector<double> borne_;   ///< by the bed, of each point at rest

  SmallNewton newton_;
  Vector lengths_;  ///< what makes each coordinate a length
  double acceleration_scale_ = 0;
  std::int64_t steps_ = 0;
  Energies at_start_;
  Energies of_points_;
  double work_ = 0;
};

}  // namespace wetmodes
