#include "cable/dynamics/coupled_motion.hpp"

#include <algorithm>
#include <numeric>

#include <utility>
#include "cable/statics/vessel.hpp"
#include "cable/water_loads.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {

CoupledMotion::CoupledMotion(const StartOfMotion& start, const TransientSettings& settings)
    : start_(start),
      system_(start.system),
      settings_(settings),
      newmark_(settings),
      linkage_(start.linkage),
      breaks_(settings.breaks),
      vessel_row_(linkage_.coordinate_count()),
      unknown_rows_(vessel_row_),
      multipliers_(start.multipliers),
      motions_(start.positions.cols(), PointMotion::Zero()) {
  std::ranges::sort(breaks_, std::greater(), &Break::time);
  for (Index line = 0; line < std::ssize(system_.lines); ++line) {
    cables_.push_back({make_cable(*start.lines, line, settings), start.lines->end_forces(line)});
  }

  std::iota(unknown_rows_.begin(), unknown_rows_.end(), 0);
  for (int dof = 0; dof < dofs_per_node && start.vessel_is_free; ++dof) {
    if (system_.vessel.free[dof]) {
      unknown_rows_.push_back(vessel_row_ + dof);
    }
  }
  Index rows = vessel_row_ + dofs_per_node;
  for (const LinePoint& point : std::span(system_.points).first(motions_.size())) {
    point_rows_.push_back(point.kind == PointKind::free ? rows : no_index);
    for (int axis = 0; axis < 3 && point.kind == PointKind::free; ++axis, ++rows) {
      if (!point.held[axis]) {
        unknown_rows_.push_back(rows);
      }
    }
  }

  state_ = Coordinates::Zero(rows, 3);
  state_.topRows(vessel_row_) = start.coordinates;
  state_.block<6, 1>(vessel_row_, 0) = start.offset;
  find_scales();
  find_point_loads(false);
  own_loads_ = loads_;
  borne_.resize(loads_.cols());
  for (Index point = 0; point < loads_.cols(); ++point) {
    const Vec3 at = start.positions.col(point);
    if (system_.water.bed && at.z() <= *system_.water.bed) {
      borne_[point] =
          std::max(-(loads_.col(point) + point_load(system_, system_.points[point], at)).z(), 0.0);
    }
    own_loads_.col(point) = own_load(point);
  }
  at_start_ = energies();
}

void CoupledMotion::find_scales() {
  lengths_ = Vector::Ones(state_.rows());
  lengths_(Eigen::seqN(2, vessel_row_ / 3, 3)).fill(linkage_.size());
  double mass = linkage_.mass();
  double arm = 0;
  for (const LinePoint& point : system_.points) {
    mass += point.mass;
    arm = std::max(arm, point.kind == PointKind::vessel ? point.position->norm() : 0);
  }
  for (const Line& line : system_.lines) {
    mass += system_.types[line.type].mass * line.length / line.segments;
  }
  lengths_.segment<3>(vessel_row_ + 3).fill(arm > 0 ? arm : 1);
  acceleration_scale_ = start_.force_scale / mass;
}

void CoupledMotion::find_point_motions() {
  for (const Drive& drive : settings_.drives) {
    if (drive.point != no_index) {
      motions_[drive.point] = drive.at(time()).topRows<3>();
    } else {
      state_.middleRows<6>(vessel_row_) = drive.at(time());
      state_.block<6, 1>(vessel_row_, 0) += start_.offset;
    }
  }

  const Eigen::Isometry3d pose = vessel_pose(vessel_offset());
  const Mat3 turns = turning_axes(vessel_offset()) * state_.middleRows<3>(vessel_row_ + 3);
  for (Index point = 0; point < std::ssize(motions_); ++point) {
    if (point_rows_[point] != no_index) {
      motions_[point] = state_.middleRows<3>(point_rows_[point]);
    } else if (system_.points[point].kind == PointKind::vessel) {
      const Vec3 arm = pose.linear() * *system_.points[point].position;
      const Vec3 velocity = turns.col(1).cross(arm);
      motions_[point] << arm - start_.positions.col(point), velocity,
          turns.col(2).cross(arm) + turns.col(1).cross(velocity);
      motions_[point] += state_.middleRows<3>(vessel_row_);
    }
  }

  const Linkage& drawn = settings_.linkage;
  for (Index pin = 0; pin < std::ssize(drawn.pins); ++pin) {
    if (const Index point = drawn.pins[pin].point; point != no_index && !motions_.empty()) {
      motions_[point] = drawn.axes * linkage_.pin_motion(state_, pin);
      motions_[point].col(0) += *system_.points[point].position - start_.positions.col(point);
    }
  }
}

void CoupledMotion::find_point_loads(bool moving) {
  loads_.setZero(3, std::ssize(motions_));
  for (std::size_t index = 0; index < cables_.size(); ++index) {
    Cable& cable = cables_[index];
    const auto [a, b] = system_.lines[index].ends;
    if (const EndMotions ends{motions_[a], motions_[b]};
        moving && !cable.is_broken && cable.tried != ends) {
      cable.forces = cable.model->try_step(ends);
      cable.tried = ends;
    }
    loads_.col(a) += cable.forces[0];
    loads_.col(b) += cable.forces[1];
  }
}

/// With its inertia, and for a free point the bed's push. That starts from what it bore at rest.
Vec3 CoupledMotion::own_load(Index index) const {
  const LinePoint& point = system_.points[index];
  if (point.kind == PointKind::fixed) {
    return Vec3::Zero();
  }
  const PointMotion& motion = motions_[index];
  const Vec3 position = start_.positions.col(index) + motion.col(0);
  Vec3 load = point_load(system_, point, position, motion.col(1)) -
              point_mass(system_.water, point, position.z()) * motion.col(2);

  if (const auto& bed = system_.water.bed; bed && point.kind == PointKind::free) {
    const double stiffness = start_.force_scale / (1e-4 * start_.lines->span());
    const double sunk = *bed + borne_[index] / stiffness - position.z();
    const double damping = 2 * std::sqrt(stiffness * start_.force_scale / acceleration_scale_) *
                           std::clamp(sunk * stiffness / (0.01 * start_.force_scale), 0.0, 1.0);
    load.z() += std::max(stiffness * sunk - damping * motion(2, 1), 0.0);
  }
  return load;
}

Vec6 CoupledMotion::vessel_imbalance() const {
  const Vessel& vessel = system_.vessel;
  const Eigen::Matrix<double, 6, 3> motion = state_.middleRows<6>(vessel_row_);
  Vec6 force = Vec6::Zero();
  for (Index point = 0; point < loads_.cols(); ++point) {
    if (system_.points[point].kind == PointKind::vessel) {
      const Vec3 arm =
          start_.positions.col(point) + displacement_of(point) - motion.col(0).head<3>();
      force += rigid_link(arm).topRows<3>().transpose() * (loads_.col(point) + own_load(point));
    }
  }
  force.tail<3>() = turning_axes(motion.col(0)).transpose() * force.tail<3>();
  return force + start_.steady_load - vessel.restoring * motion.col(0) -
         vessel.damping * motion.col(1) - vessel.mass * motion.col(2);
}

Vector CoupledMotion::residual(const Vector& unknowns, const Coordinates& predicted, bool moving) {
  const auto count = std::ssize(unknown_rows_);
  const Vec3 rates(moving ? newmark_.displacement_rate() : 0, moving ? newmark_.velocity_rate() : 0,
                   1);
  for (Index index = 0; index < count; ++index) {
    state_.row(unknown_rows_[index]) =
        predicted.row(unknown_rows_[index]) + unknowns[index] * rates.transpose();
  }
  find_point_motions();
  find_point_loads(moving);

  const Linkage& drawn = settings_.linkage;
  Eigen::Matrix2Xd on_pins = Eigen::Matrix2Xd::Zero(2, std::ssize(drawn.pins));
  for (Index pin = 0; pin < on_pins.cols(); ++pin) {
    if (const Index point = drawn.pins[pin].point; point != no_index && !motions_.empty()) {
      on_pins.col(pin) = drawn.axes.transpose() * loads_.col(point);
    }
  }

  // The hinges hold at the level of accelerations, which keeps their forces smooth. What drifts
  // dies away within some steps (Baumgarte).
  const double decay = 0.1 / settings_.step;
  const Vector of_linkage =
      linkage_.imbalance(state_, unknowns.tail(multipliers_.size()), on_pins,
                         Vec3(decay * decay, 2 * decay, 1) / acceleration_scale_);
  Vector forces(state_.rows());
  forces.head(vessel_row_) = of_linkage.head(vessel_row_);
  forces.segment<6>(vessel_row_) = start_.vessel_is_free ? vessel_imbalance() : Vec6::Zero();
  for (Index point = 0; point < loads_.cols(); ++point) {
    if (point_rows_[point] != no_index) {
      forces.segment<3>(point_rows_[point]) = loads_.col(point) + own_load(point);
    }
  }

  Vector rest(unknowns.size());
  rest << forces.cwiseQuotient(lengths_)(unknown_rows_) / start_.force_scale,
      of_linkage.tail(multipliers_.size());
  return rest;
}

void CoupledMotion::solve(bool moving) {
  const auto count = std::ssize(unknown_rows_);
  Vector displacements = state_.col(0);
  Vector velocities = state_.col(1);
  if (moving) {
    newmark_.predict(displacements, velocities, Vector(state_.col(2)));
  }
  Coordinates predicted(state_.rows(), 3);
  predicted << displacements, velocities, Vector::Zero(state_.rows());

  Vector unknowns(count + multipliers_.size());
  unknowns << state_.col(2)(unknown_rows_), multipliers_;
  const double reach = start_.lines ? start_.lines->span() : linkage_.size();
  Vector steps = Vector::Constant(unknowns.size(), 1e-5 * start_.force_scale);
  steps.head(count) =
      std::min(1e-4 * acceleration_scale_, 1e-8 * reach / newmark_.displacement_rate()) *
      lengths_(unknown_rows_).cwiseInverse();

  const auto of = [&](const Vector& trial) { return residual(trial, predicted, moving); };
  if (!newton_.solve(of, unknowns, steps) || !loads_.allFinite()) {
    const auto failed = std::ranges::find_if(
        cables_, [](const Cable& cable) { return !cable.forces[0].allFinite(); });
    throw InputError(
        "at {:.6g} s the step cannot be solved for {}; shorten transient.step, or give some "
        "damping",
        time(),
        failed == cables_.end()
            ? "the bodies"
            : fmt::format("line {}", system_.lines[failed - cables_.begin()].id));
  }
  multipliers_ = unknowns.tail(multipliers_.size());
}

void CoupledMotion::step() {
  bool has_broken = false;
  for (; !breaks_.empty() && breaks_.back().time < time() + settings_.step / 2;
       breaks_.pop_back()) {
    linkage_.apply(breaks_.back());
    if (breaks_.back().part == Break::Part::line) {
      cables_[breaks_.back().index].is_broken = true;
      cables_[breaks_.back().index].forces.fill(Vec3::Zero());
    }
    has_broken = true;
  }
  if (has_broken) {
    multipliers_.setZero(linkage_.multiplier_count());
    newton_.forget();
    solve(false);
    newton_.forget();
  }

  const std::vector<PointMotion> motions = motions_;
  const Eigen::Matrix3Xd loads = loads_;
  const Coordinates before = state_;
  ++steps_;
  solve(true);
  linkage_.accept(state_);
  for (Cable& cable : cables_) {
    if (std::exchange(cable.tried, std::nullopt)) {
      cable.model->accept();
    }
  }
  count_work(motions, loads, before);
}

/// By the trapezoidal rule. All that a point's own loads take, but for its mass's kinetic energy
/// and its weight's potential, counts as dissipated.
void CoupledMotion::count_work(const std::vector<PointMotion>& motions,
                               const Eigen::Matrix3Xd& loads, const Coordinates& before) {
  for (Index index = 0; index < loads_.cols(); ++index) {
    const LinePoint& point = system_.points[index];
    const Vec3 move = motions_[index].col(0) - motions[index].col(0);
    const Vec3 own = own_load(index);
    const bool is_carried = std::ranges::count(settings_.linkage.pins, index, &Pin::point) > 0;
    if (point.kind == PointKind::free ||
        (point.kind == PointKind::vessel && start_.vessel_is_free)) {
      const Vec3 middle = start_.positions.col(index) + motions[index].col(0) + move / 2;
      const double kinetic =
          point.mass *
          (motions_[index].col(1).squaredNorm() - motions[index].col(1).squaredNorm()) / 2;
      const double potential = -point_load(system_, point, middle).dot(move);
      of_points_ +=
          {kinetic, potential, -(own + own_loads_.col(index)).dot(move) / 2 - kinetic - potential};
    } else if (!is_carried) {
      work_ -= (loads.col(index) + loads_.col(index)).dot(move) / 2;
    }
    own_loads_.col(index) = own;
  }

  if (start_.vessel_is_free) {
    const Eigen::Matrix<double, 6, 3> sum =
        state_.middleRows<6>(vessel_row_) + before.middleRows<6>(vessel_row_);
    const Vec6 move = vessel_offset() - before.block<6, 1>(vessel_row_, 0);
    const Vessel& vessel = system_.vessel;
    of_points_ += {move.dot(vessel.mass * sum.col(2)) / 2,
                   move.dot(vessel.restoring * sum.col(0) / 2 - start_.steady_load),
                   move.dot(vessel.damping * sum.col(1)) / 2};
  }
}

Energies CoupledMotion::energies() const {
  Energies sum = linkage_.energies(state_);
  sum += of_points_;
  for (const Cable& cable : cables_) {
    sum += cable.model->energies();
  }
  return sum += {-at_start_.kinetic, -at_start_.potential, -at_start_.dissipated};
}

}  // namespace wetmodes
