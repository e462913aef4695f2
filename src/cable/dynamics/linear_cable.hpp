#pragma once

#include "algebra/sparse/band_matrix.hpp"
#include "cable/dynamics/cable_model.hpp"

namespace wetmodes {

/// Small motions about the equilibrium, by central differences. The elements are either curved
/// Hermite ones (Wolfschluckner, 2013, 3.2.3), or the differences of a straight string (3-67) that
/// lies along the line's direction at each end. Both have the stiffness of the pretension.
class LinearCable : public CableModel {
 public:
  /// Throws an InputError that names the stable step if the settings' is longer.
  LinearCable(const Equilibrium& rest, Index line, int elements, const TransientSettings& settings);

  EndForces try_step(const EndMotions& ends) override;
  void accept() override;
  Energies energies() const override;
  Vec3 displacement_at(double place) const override;

 private:
  struct State {
    Vector displacements;
    Vector velocities;
    Vector accelerations;
    Vector losses;
  };

  Index first_row_of(Index node) const { return rows_per_node_ * node; }
  Vec3 at_end(const Vector& values, int end) const {
    return axes_[end] * values.segment<3>(first_row_of(end * elements_));
  }

  double step_;
  Rayleigh damping_;
  Index elements_;
  Index rows_per_node_;
  EndForces at_rest_;
  std::array<Mat3, 2> axes_{Mat3::Identity(), Mat3::Identity()};  ///< of the unknowns at each end

  BandMatrix mass_;
  BandMatrix stiffness_;
  BandMatrix factor_;
  State now_;
  State next_;
  double dissipated_ = 0;
};

}  // namespace wetmodes
