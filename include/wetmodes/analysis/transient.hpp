#pragma once

/// \file
/// Lines and linkages in motion. Values are in the line system's units, and angles in radians. A
/// result owns its data, and keeps no reference to the model.

#include "wetmodes/analysis/mooring.hpp"
#include "wetmodes/model/transient.hpp"

namespace wetmodes {

/// One quantity in time.
struct Channel {
  /// Such as "line 2", "point 5", "vessel", "energy", or a link's name.
  std::string owner;
  std::string quantity;

  double at_rest = 0;
  /// The value that is largest in size, over every step, and its time.
  double peak = 0;
  double peak_time = 0;
};

/// The largest sizes over time along a link.
struct LinkEnvelope {
  std::string name;
  /// A row a place: its share of the length, the axial force, the shear, the moment and the strain.
  Matrix sections;
};

struct TransientRun {
  CableKind kind = CableKind::bars;
  std::vector<Channel> channels;
  Vector time;
  Matrix history;  ///< a row a time, and a column a channel

  std::vector<LinkEnvelope> links;
  /// The largest error of the energy balance, over the largest kinetic energy or work.
  double energy_error = 0;

  /// The largest difference of a moving end's force from the first run's, over the largest such
  /// force: until the first echo, and in all.
  Vec2 difference = Vec2::Zero();
};

/// On the first rank.
struct TransientResult {
  MooringResult at_rest;
  /// The settings' own kind, and then the others if they are compared.
  std::vector<TransientRun> runs;
  Rayleigh damping;
  /// When the first axial wave is back where it started; infinite without lines.
  double echo_time = HUGE_VAL;

  /// Of the first run's channels, less their means: a row a frequency.
  Vector spectrum_hz;
  Matrix spectra;

  /// Each link's and damper's outline at rest, as a line through its pins.
  std::vector<Eigen::Matrix3Xd> outlines;
  /// At some times, a column each: the displacements of the lines' shapes and then of the outlines.
  Vector frame_times;
  Matrix frames;
};

/// The motion from the equilibrium on. Collective; the system and the settings count on the first
/// rank only, which does the work. An error is thrown on all ranks.
TransientResult solve_transient(const LineSystem& system, const TransientSettings& settings,
                                Comm comm = Comm());

}  // namespace wetmodes
