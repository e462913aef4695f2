#pragma once

#include "algebra/sparse/band_matrix.hpp"
#include "cable/dynamics/cable_model.hpp"

namespace wetmodes {

/// Non-linear bars of two or three nodes in the total Lagrangian form (Wolfschluckner,
/// 2013, 3.2.2), stepped by Newmark's rule with Newton's iteration. Mass, drag and the bed act at
/// the nodes.
///
/// The reference is the exact equilibrium with its tension. What the elements miss of that balance
/// is added to the nodes' weight, so that the line starts at rest on any mesh.
class BarCable : public CableModel {
 public:
  /// The system must outlive this.
  BarCable(const Equilibrium& rest, Index line, int elements, const TransientSettings& settings);

  EndForces try_step(const EndMotions& ends) override;
  void accept() override;
  Energies energies() const override;
  Vec3 displacement_at(double place) const override;

  /// The norm of the forces out of balance in each iteration of the last try.
  const std::vector<double>& residuals() const { return residuals_; }

  /// Among the nodes from A to B, before any step.
  BandMatrix mass_at_rest() { return matrix_with({1, 0, 0}); }
  BandMatrix stiffness_at_rest() { return matrix_with({0, 0, 1}); }
  Index nodes_per_element() const { return order_ + 1; }

 private:
  struct GaussPoint {
    Index first_node;
    Vec3 slopes;    ///< of the shape functions, by unstretched length
    double length;  ///< that it stands for
  };

  struct Station {
    double length = 0;  ///< that it stands for
    bool is_wet = false;
    double bed = -HUGE_VAL;
  };

  /// A column a node.
  struct State {
    Eigen::Matrix3Xd displacements;
    Eigen::Matrix3Xd velocities;
    Eigen::Matrix3Xd accelerations;
    Eigen::Matrix3Xd losses;  ///< the forces that have no potential
  };

  void place_gauss_points(const Equilibrium& rest, Index line, int elements);
  void balance_at_rest(const EndForces& forces);
  Vec3 slope_of(const GaussPoint& point, const Eigen::Matrix3Xd& values) const;

  /// The forces out of balance in `next_`. With `rates`, `matrix_` gets the sum of mass, damping
  /// and stiffness times them.
  Eigen::Matrix3Xd imbalance(const Vec3* rates);
  void add_bar(const GaussPoint& point, const Vec3* rates, Eigen::Matrix3Xd& forces);
  void add_station(Index node, const Vec3* rates, Eigen::Matrix3Xd& forces);
  BandMatrix matrix_with(const Vec3& rates);
  bool factorise_tangent();
  void accelerate(const Eigen::Matrix3Xd& change);
  double stored_energy() const;

  const Water& water_;
  const LineType& type_;
  Newmark newmark_;
  Rayleigh damping_;
  bool is_strut_;
  int order_;
  double viscosity_ = 0;
  double bed_stiffness_ = 0;  ///< per length
  double bed_damping_ = 0;
  double bed_sinking_ = 0;  ///< under the line's weight
  double weight_;
  double tolerance_ = 0;

  Eigen::Matrix3Xd at_rest_;
  Eigen::Matrix3Xd positions_;  ///< of `next_`
  Eigen::Matrix3Xd loads_;
  std::vector<GaussPoint> gauss_points_;
  std::vector<Station> stations_;

  State now_;
  State next_;
  bool is_predicted_ = false;
  bool is_factored_ = false;
  BandMatrix matrix_;
  std::vector<double> residuals_;
  double energy_at_rest_ = 0;
  double dissipated_ = 0;
};

}  // namespace wetmodes
