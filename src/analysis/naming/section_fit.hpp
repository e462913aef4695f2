#pragma once

#include "analysis/naming/hull_frame.hpp"
#include "analysis/naming/node_roles.hpp"
#include "structure/structure.hpp"

namespace wetmodes {

/// The motion of a hull whose cross-sections stay rigid that comes closest to each mode, measured
/// where the nodes are firm. Matrices have a column a mode, and six rows a station: translations
/// and rotations in the hull's axes.
struct SectionFit {
  Matrix motions;
  /// The work that the mode's inertia forces do on each of those. For a mode of unit mass, their
  /// sum is the share of its strain energy that the fitted motion holds.
  Matrix shares;
  /// For each mode, the square of what the fit leaves, over that of the mode.
  Vector misfit;
};

/// All calls are collective.
class SectionFitter {
 public:
  /// With one station, the whole is rigid. `roles` are those of this rank's nodes.
  SectionFitter(const Structure& structure, const HullFrame& hull,
                const std::vector<NodeRole>& roles, int stations);

  /// `mass_times` is the mass times the modes.
  SectionFit fit(const MatrixView& modes, const MatrixView& mass_times) const;

 private:
  /// How one of this rank's nodes follows the two stations around it.
  struct Follower {
    int first = 0;
    Vec2 hats;
    Mat6 link;
    Mat6 weight;
  };

  Comm comm_;
  std::vector<Follower> nodes_;
  Matrix units_;  ///< the sections' motions that are orthonormal in the weights
};

}  // namespace wetmodes
