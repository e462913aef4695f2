#pragma once

#include "structure/elements/beam/beam_member.hpp"

namespace wetmodes {

/// The basic forces that meet some linear conditions: `particular()` plus any mix of the free
/// states. Conditions are eliminated before any stiffness enters, so that what is released gets no
/// stiffness from round-off.
class Redundants {
 public:
  /// Whether row · forces is already settled.
  bool settles(const Vec6& row) const;

  /// Asks that row · forces + constant = 0. Does nothing if that is already settled.
  void require(const Vec6& row, double constant);

  const Vec6& particular() const { return particular_; }

  /// The inverse of a flexibility among the free states.
  Mat6 stiffness(const Mat6& flexibility) const;

 private:
  Mat6 states_ = Mat6::Identity();  ///< columns; those eliminated are zero
  Vec6 particular_ = Vec6::Zero();
};

/// Forces that balance the loads on the span while the basic forces are zero.
struct BalancingForces {
  std::array<Vec6, 2> from_nodes{Vec6::Zero(), Vec6::Zero()};
  std::array<Vec6, 2> end_sections{Vec6::Zero(), Vec6::Zero()};
  Vec6 mean_section = Vec6::Zero();
};

/// What the beam's releases and missing stiffnesses leave of its basic forces. Throws an InputError
/// if the releases make it a mechanism.
Redundants beam_redundants(const BeamMember& member, const BalancingForces& balancing = {});

/// The basic deformations from the basic forces.
Mat6 beam_flexibility(const BeamMember& member);

}  // namespace wetmodes
