#pragma once

/// \file
/// Load cases. Values are in the model's units. These are plain values that own all they hold.
/// Nothing here is collective.
///
/// Static loads. Vectors are along the basic axes; six values are a force and then a moment.

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/constraints.hpp"

namespace wetmodes {

struct NodeLoad {
  Index node = 0;
  Vec6 load = Vec6::Zero();
};

struct Pressure {
  Index shell = 0;
  std::array<double, 4> at_corners{};
  /// A unit vector along which a positive value pushes. Without one, it pushes along the normal.
  std::optional<Vec3> direction;
};

/// A load on a beam's shear axis that varies linearly between two places, which run from 0 to 1.
/// It is per length, unless the places are equal: then `loads[0]` is the whole of it.
struct SpanLoad {
  std::array<double, 2> places{0, 1};
  std::array<Vec6, 2> loads{Vec6::Zero(), Vec6::Zero()};
};

struct BeamLoading {
  std::vector<SpanLoad> spans;
  /// What the beam would do if it were free, at each end: ε at the centroid, κ1 and κ2. The strain
  /// at (y, z) from the centroid is ε + y κ1 + z κ2.
  std::array<Vec3, 2> strains{Vec3::Zero(), Vec3::Zero()};
};

/// What a shell would do if it were free: ε and then κ, in its section's axes.
using ShellStrains = Vec6;

/// The value of a supported DOF, if not zero.
struct PrescribedMotion {
  Freedom freedom;
  double value = 0;
};

struct LoadCase {
  Id id = 1;
  std::string title;

  /// Besides the model's own.
  std::vector<Support> supports;
  std::vector<LinearConstraint> constraints;
  std::vector<PrescribedMotion> motions;

  std::vector<NodeLoad> node_loads;
  std::vector<Pressure> pressures;
  std::map<Index, BeamLoading> beam_loads;
  std::map<Index, double> rod_strains;

  /// An acceleration that acts on every mass.
  Vec3 gravity = Vec3::Zero();
  /// Whether each fluid with a waterline presses on its wet faces under that gravity.
  bool still_water = false;

  /// Whether inertia balances the loads in the rigid motions that the supports leave free.
  bool inertia_relief = false;
  /// Displacements are then measured from these DOFs, or else from the mean motion of the mass.
  std::vector<NodeComponents> relief_reference;

  /// Thermal loads. A solid has a column of free strains for each of its nodes, as in SolidSection.
  std::map<Index, ShellStrains> shell_strains;
  std::map<Index, Matrix> solid_strains;
};

}  // namespace wetmodes
