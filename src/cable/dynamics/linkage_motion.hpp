#pragma once

#include "cable/dynamics/cable_model.hpp"

namespace wetmodes {

/// Columns for the displacements, velocities and accelerations of some coordinates.
using Coordinates = Eigen::MatrixX3d;

/// The equations of a plane linkage. Each body has three coordinates: the shift of its centre from
/// where it is drawn, and its turn. Each hinge has two multipliers: the force on its second body.
class LinkageMotion {
 public:
  /// What acts on a link at its first pin: a force, and a moment.
  using EndLoad = Vec3;

  /// The linkage must outlive this. Throws an InputError if its pins hold it twice over.
  LinkageMotion(const Linkage& linkage, double gravity);

  Index coordinate_count() const { return 3 * static_cast<Index>(bodies_.size()); }
  Index multiplier_count() const { return 2 * static_cast<Index>(hinges_.size()); }
  double size() const { return size_; }
  double mass() const;

  /// In the plane: the shift from where it is drawn, the velocity and the acceleration.
  Eigen::Matrix<double, 2, 3> pin_motion(const Coordinates& state, Index pin) const;
  Vec2 corner_shift(const Coordinates& state, Index link, Index pin) const;

  /// The forces out of balance, with the lines' forces on the pins; then for each hinge the gap,
  /// its rate and its acceleration, weighted by `gap_weights`.
  Vector imbalance(const Coordinates& state, const Vector& multipliers,
                   const Eigen::Matrix2Xd& pin_forces, const Vec3& gap_weights);

  /// Makes the state of the last `imbalance` the present.
  void accept(const Coordinates& state);
  void apply(const Break& failure);
  Energies energies(const Coordinates& state) const;

  /// Axial force, shear and bending moment at a share of a link's length (Wolfschluckner, 2013, 2-1
  /// to 2-3), for the last `imbalance`.
  Vec3 section_forces(const Coordinates& state, Index link, double place) const;
  /// Its force and its stretch.
  Vec2 damper_state(Index damper) const {
    return {dampers_[damper].force, dampers_[damper].stretch};
  }

 private:
  struct Body {
    double mass;
    double inertia;
    Vec2 centre;
  };

  struct Hinge {
    Index pin;
    Index first;  ///< `no_index` for the ground
    Index second;
    double friction = 0;  ///< the moments in the last `imbalance`, and at present
    double last_friction = 0;
    double last_turn = 0;
  };

  struct DamperState {
    double set = 0;  ///< what it has yielded
    double next_set = 0;
    double force = 0;
    double stretch = 0;
    bool is_broken = false;
  };

  void find_hinges();
  void refuse_redundant_pins();
  Index carrier_of(Index pin) const;
  Vec2 arm_of(const Coordinates& state, Index body, Index pin) const;
  Eigen::Matrix<double, 2, 3> motion_at(const Coordinates& state, Index body, Index pin) const;
  double turn_of(const Coordinates& state, const Hinge& hinge, int derivative) const;
  double beyond_stop(const Coordinates& state, const Hinge& hinge) const;
  void add_load(const Coordinates& state, Index body, Index pin, const Vec2& force, double moment,
                Vector& sum);
  void add_damper(const Coordinates& state, Index index, Vector& sum);

  const Linkage& linkage_;
  Vec2 gravity_;
  double size_ = 0;
  std::vector<Body> bodies_;                 ///< the links, and then the pins that have a mass
  std::vector<std::vector<Index>> members_;  ///< the bodies on each pin
  std::vector<Hinge> hinges_;
  std::vector<DamperState> dampers_;
  std::vector<EndLoad> end_loads_;
  double dissipated_ = 0;
};

}  // namespace wetmodes
