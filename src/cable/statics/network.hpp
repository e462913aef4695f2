#pragma once

#include <memory>

#include "algebra/sparse/serial_matrix.hpp"
#include "cable/statics/piece.hpp"

namespace wetmodes {

/// Where a network's joints are, and how each piece is balanced. The pieces may miss their joints.
struct NetworkState {
  Eigen::Matrix3Xd positions;
  std::vector<Balance> pieces;
};

/// A line system as pieces between joints: its points, and then the cuts within lines. Vectors
/// have three rows a joint. The system must outlive this.
class Network {
 public:
  /// With `cut`, each line in a current or with a tabulated law falls into its segments, whose drag
  /// acts at their ends. Throws an InputError for lines that nothing holds.
  Network(const LineSystem& system, bool cut);

  const LineSystem& system() const { return *system_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  /// A line's pieces, from A to B.
  Slice pieces_of(Index line) const { return {first_pieces_[line], first_pieces_[line + 1]}; }
  Index joint_count() const { return static_cast<Index>(held_.size() / 3); }

  const std::vector<bool>& held() const { return held_; }
  bool is_held(Index joint) const {
    return held_[3 * joint] && held_[3 * joint + 1] && held_[3 * joint + 2];
  }

  /// The largest extent of the held points or length of a line, and the sum of all loads.
  double span() const { return span_; }
  double load_scale() const { return load_scale_; }

  /// Makes every piece softer by this strain a force.
  void soften(double compliance);
  void set_least_lift(double force);

  Vec3 gap_of(const NetworkState& state, Index piece) const;
  /// On each of a piece's ends.
  Vec3 half_drag(const Piece& piece, const Vec3& a, const Vec3& b) const;

  /// All but the pieces' end forces, and all.
  Vector outer_forces(const Eigen::Matrix3Xd& positions) const;
  Vector forces(const NetworkState& state) const;

  /// What all forces lose as the joints move. A slack piece is given the stiffness of the tension
  /// `slack_tension`.
  SerialMatrix stiffness(const NetworkState& state, double slack_tension) const;

  /// The held rows, and those that the bed carries against these forces.
  std::vector<bool> carried(const NetworkState& state, const Vector& forces) const;

  /// The forces that nothing carries.
  Vector imbalance(const NetworkState& state) const;

  /// With every piece reaching its joints.
  NetworkState closed_at(Eigen::Matrix3Xd positions) const;

 private:
  void add_pieces(Index line, int count);
  void refuse_loose_lines() const;

  const LineSystem* system_;
  std::shared_ptr<std::vector<Curve>> strains_;  ///< by type, under each load
  std::vector<Piece> pieces_;
  std::vector<Index> first_pieces_{0};
  std::vector<bool> held_;
  double span_ = 0;
  double load_scale_ = 0;
};

}  // namespace wetmodes
