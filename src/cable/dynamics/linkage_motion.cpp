#include "cable/dynamics/linkage_motion.hpp"

#include <algorithm>

#include "algebra/dense/blas.hpp"
#include "algebra/dense/small_eigen.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// Friction reaches its full size at about this rate of turn, in radians a second.
constexpr double creep_rate = 0.02;

Vec2 quarter_turn(const Vec2& vector) {
  return {-vector.y(), vector.x()};
}

}  // namespace

LinkageMotion::LinkageMotion(const Linkage& linkage, double gravity)
    : linkage_(linkage),
      gravity_(-gravity * linkage.axes.row(2)),
      members_(linkage.pins.size()),
      dampers_(linkage.dampers.size()),
      end_loads_(linkage.links.size()) {
  for (const Pin& pin : linkage.pins) {
    size_ = std::max(size_, (pin.place - linkage.pins.front().place).norm());
  }
  size_ = size_ > 0 ? size_ : 1;

  for (const RigidLink& link : linkage.links) {
    for (const Index pin : link.pins) {
      members_[pin].push_back(static_cast<Index>(bodies_.size()));
    }
    bodies_.push_back({link.mass, link.inertia, link.centre});
  }
  for (std::size_t index = 0; index < linkage.pins.size(); ++index) {
    if (const Pin& pin = linkage.pins[index]; pin.mass > 0) {
      members_[index].push_back(static_cast<Index>(bodies_.size()));
      bodies_.push_back({pin.mass, pin.mass * size_ * size_, pin.place});  // nothing turns it
    }
  }
  find_hinges();
  refuse_redundant_pins();
}

void LinkageMotion::find_hinges() {
  hinges_.clear();
  for (Index index = 0; index < std::ssize(members_); ++index) {
    const Pin& pin = linkage_.pins[index];
    const auto has_pin = [&](const Damper& damper) {
      return std::ranges::count(damper.pins, index) > 0;
    };
    if (!pin.is_fixed && members_[index].empty() &&
        (pin.point != no_index || std::ranges::any_of(linkage_.dampers, has_pin))) {
      throw InputError(
          "pin \"{}\" carries a line or a damper, but is on no link, or not after a break; give it "
          "a mass",
          pin.name);
    }
    for (const Index body : members_[index]) {
      if (body != carrier_of(index)) {
        hinges_.push_back({index, carrier_of(index), body});
      }
    }
  }
}

void LinkageMotion::refuse_redundant_pins() {
  Matrix gaps(multiplier_count(), coordinate_count());
  for (Index coordinate = 0; coordinate < gaps.cols(); ++coordinate) {
    Coordinates state = Coordinates::Zero(gaps.cols(), 3);
    state(coordinate, 1) = coordinate % 3 == 2 ? 1 / size_ : 1;
    gaps.col(coordinate) = imbalance(state, Vector::Zero(gaps.rows()),
                                     Eigen::Matrix2Xd::Zero(2, std::ssize(members_)), Vec3::UnitY())
                               .tail(gaps.rows());
  }
  const Matrix by_gap = gaps.transpose();
  if (const Spectrum spectrum =
          gaps.rows() > 0 ? symmetric_spectrum(product(gaps, by_gap)) : Spectrum();
      gaps.rows() > 0 && spectrum.values[0] < 1e-12) {
    Index row = 0;
    spectrum.vectors.col(0).cwiseAbs().maxCoeff(&row);
    throw InputError(
        "rigid links hold pin \"{}\" twice over, so their forces are unknown; make one of them a "
        "damper, which stretches",
        linkage_.pins[hinges_[row / 2].pin].name);
  }
}

double LinkageMotion::mass() const {
  double sum = 0;
  for (const Body& body : bodies_) {
    sum += body.mass;
  }
  return sum;
}

Index LinkageMotion::carrier_of(Index pin) const {
  return linkage_.pins[pin].is_fixed || members_[pin].empty() ? no_index : members_[pin].front();
}

Vec2 LinkageMotion::arm_of(const Coordinates& state, Index body, Index pin) const {
  return Eigen::Rotation2Dd(state(3 * body + 2, 0)) *
         (linkage_.pins[pin].place - bodies_[body].centre);
}

Eigen::Matrix<double, 2, 3> LinkageMotion::motion_at(const Coordinates& state, Index body,
                                                     Index pin) const {
  if (body == no_index) {
    return Eigen::Matrix<double, 2, 3>::Zero();
  }
  const Vec2 arm = arm_of(state, body, pin);
  const Vec3 turn = state.row(3 * body + 2);
  Eigen::Matrix<double, 2, 3> motion;
  motion << arm - (linkage_.pins[pin].place - bodies_[body].centre), turn[1] * quarter_turn(arm),
      turn[2] * quarter_turn(arm) - turn[1] * turn[1] * arm;
  return motion + state.middleRows<2>(3 * body);
}

Eigen::Matrix<double, 2, 3> LinkageMotion::pin_motion(const Coordinates& state, Index pin) const {
  return motion_at(state, carrier_of(pin), pin);
}

Vec2 LinkageMotion::corner_shift(const Coordinates& state, Index link, Index pin) const {
  return motion_at(state, link, pin).col(0);
}

/// Zero for the mass on a pin, which has no friction or stop of its own.
double LinkageMotion::turn_of(const Coordinates& state, const Hinge& hinge, int derivative) const {
  if (hinge.second >= std::ssize(linkage_.links)) {
    return 0;
  }
  return state(3 * hinge.second + 2, derivative) -
         (hinge.first == no_index ? 0 : state(3 * hinge.first + 2, derivative));
}

double LinkageMotion::beyond_stop(const Coordinates& state, const Hinge& hinge) const {
  const double stop = linkage_.pins[hinge.pin].stop.value_or(HUGE_VAL);
  const double turn = turn_of(state, hinge, 0);
  return turn - std::clamp(turn, -stop, stop);
}

void LinkageMotion::add_load(const Coordinates& state, Index body, Index pin, const Vec2& force,
                             double moment, Vector& sum) {
  if (body == no_index) {
    return;
  }
  sum.segment<3>(3 * body) +=
      Vec3(force.x(), force.y(), moment + quarter_turn(arm_of(state, body, pin)).dot(force));
  if (body < std::ssize(end_loads_) && linkage_.links[body].pins.front() == pin) {
    end_loads_[body] += Vec3(force.x(), force.y(), moment);
  }
}

void LinkageMotion::add_damper(const Coordinates& state, Index index, Vector& sum) {
  const Damper& damper = linkage_.dampers[index];
  DamperState& own = dampers_[index];
  const auto [from, to] = damper.pins;
  const Vec2 drawn = linkage_.pins[to].place - linkage_.pins[from].place;
  const Vec2 chord = drawn + pin_motion(state, to).col(0) - pin_motion(state, from).col(0);

  own.stretch = chord.norm() - drawn.norm();
  const double elastic = damper.yield_force / damper.stiffness;
  own.next_set = std::clamp(std::clamp(own.set, own.stretch - elastic, own.stretch + elastic),
                            -damper.travel, damper.travel);
  own.force = damper.stiffness * (own.stretch - own.next_set);
  add_load(state, carrier_of(from), from, own.force * chord.normalized(), 0, sum);
  add_load(state, carrier_of(to), to, -own.force * chord.normalized(), 0, sum);
}

Vector LinkageMotion::imbalance(const Coordinates& state, const Vector& multipliers,
                                const Eigen::Matrix2Xd& pin_forces, const Vec3& gap_weights) {
  Vector sum(coordinate_count() + multiplier_count());
  std::ranges::fill(end_loads_, Vec3::Zero());
  for (Index index = 0; index < std::ssize(bodies_); ++index) {
    const Body& body = bodies_[index];
    sum.segment<2>(3 * index) = body.mass * (gravity_ - state.block<2, 1>(3 * index, 2));
    sum[3 * index + 2] = -body.inertia * state(3 * index + 2, 2);
  }
  for (Index pin = 0; pin < pin_forces.cols(); ++pin) {
    if (linkage_.pins[pin].point != no_index) {
      add_load(state, carrier_of(pin), pin, pin_forces.col(pin), 0, sum);
    }
  }
  for (Index damper = 0; damper < std::ssize(dampers_); ++damper) {
    if (!dampers_[damper].is_broken) {
      add_damper(state, damper, sum);
    }
  }

  for (Index index = 0; index < std::ssize(hinges_); ++index) {
    Hinge& hinge = hinges_[index];
    const Pin& pin = linkage_.pins[hinge.pin];
    const Vec2 force = multipliers.segment<2>(2 * index);
    hinge.friction =
        pin.friction_arm * force.norm() * std::tanh(turn_of(state, hinge, 1) / creep_rate);
    const double moment = -hinge.friction - pin.stop_stiffness * beyond_stop(state, hinge);
    add_load(state, hinge.second, hinge.pin, force, moment, sum);
    add_load(state, hinge.first, hinge.pin, -force, -moment, sum);
    sum.segment<2>(coordinate_count() + 2 * index) =
        (motion_at(state, hinge.second, hinge.pin) - motion_at(state, hinge.first, hinge.pin)) *
        gap_weights;
  }
  return sum;
}

void LinkageMotion::accept(const Coordinates& state) {
  for (Hinge& hinge : hinges_) {
    const double turn = turn_of(state, hinge, 0);
    dissipated_ += (hinge.friction + hinge.last_friction) / 2 * (turn - hinge.last_turn);
    hinge.last_turn = turn;
    hinge.last_friction = hinge.friction;
  }
  for (std::size_t index = 0; index < dampers_.size(); ++index) {
    if (DamperState& own = dampers_[index]; own.next_set != own.set) {
      dissipated_ += linkage_.dampers[index].yield_force * std::abs(own.next_set - own.set);
      own.set = own.next_set;
    }
  }
}

void LinkageMotion::apply(const Break& failure) {
  if (failure.part == Break::Part::damper) {
    DamperState& own = dampers_[failure.index];
    dissipated_ += own.force * own.force / (2 * linkage_.dampers[failure.index].stiffness);
    own.force = 0;
    own.is_broken = true;
  } else if (failure.part == Break::Part::link) {
    const std::vector<Hinge> before = hinges_;
    std::erase(members_[failure.pin], failure.index);
    find_hinges();
    for (Hinge& hinge : hinges_) {
      const auto same = std::ranges::find_if(before, [&](const Hinge& old) {
        return old.pin == hinge.pin && old.second == hinge.second;
      });
      hinge.last_turn = same->last_turn;
      hinge.last_friction = same->last_friction;
    }
  }
}

Energies LinkageMotion::energies(const Coordinates& state) const {
  Energies sum{.dissipated = dissipated_};
  for (Index index = 0; index < std::ssize(bodies_); ++index) {
    const Body& body = bodies_[index];
    sum.kinetic +=
        Vec3(body.mass, body.mass, body.inertia).dot(state.block<3, 1>(3 * index, 1).cwiseAbs2()) /
        2;
    sum.potential -= body.mass * gravity_.dot(state.block<2, 1>(3 * index, 0));
  }
  for (const Hinge& hinge : hinges_) {
    sum.potential +=
        linkage_.pins[hinge.pin].stop_stiffness * std::pow(beyond_stop(state, hinge), 2) / 2;
  }
  for (std::size_t index = 0; index < dampers_.size(); ++index) {
    sum.potential += std::pow(dampers_[index].force, 2) / (2 * linkage_.dampers[index].stiffness);
  }
  return sum;
}

Vec3 LinkageMotion::section_forces(const Coordinates& state, Index link, double place) const {
  const auto& pins = linkage_.links[link].pins;
  const Vec2 chord = arm_of(state, link, pins[1]) - arm_of(state, link, pins[0]);
  const Vec2 along = chord.normalized();
  const double mass = bodies_[link].mass * place;

  // Weight less inertia is linear along the link.
  const Vec2 start = gravity_ - motion_at(state, link, pins[0]).col(2);
  const Vec2 rise =
      place * (motion_at(state, link, pins[0]).col(2) - motion_at(state, link, pins[1]).col(2));
  const Vec2 force = end_loads_[link].head<2>() + mass * (start + rise / 2);
  const Vec2 leverage = end_loads_[link].head<2>() + mass * (start / 2 + rise / 6);
  return {-force.dot(along), -force.dot(quarter_turn(along)),
          place * leverage.dot(quarter_turn(chord)) - end_loads_[link][2]};
}

}  // namespace wetmodes
