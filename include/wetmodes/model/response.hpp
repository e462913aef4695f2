#pragma once

/// \file
/// The settings of a forced response. Values are in the model's units, and phases in degrees. These
/// are plain values that own all they hold. Nothing here is collective.
///
/// Steady harmonic loads, and where their response is wanted.

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/model/loads.hpp"

namespace wetmodes {

/// A pressure of the open water on the hull, which falls as cos² from `centre` to `radius`.
struct HullPatch {
  Vec3 centre = Vec3::Zero();
  double radius = 0;
  double peak = 0;
};

/// Amplitudes that vary as cos(Ω t + phase).
struct PhasedLoad {
  double phase = 0;  ///< in degrees
  std::vector<NodeLoad> node_loads;
  std::vector<Pressure> pressures;
  std::optional<HullPatch> patch;
};

/// Loads of one frequency: an order of the speed, a fixed one, or else that of the sweep.
struct Excitation {
  std::string name;
  std::optional<double> order;
  std::optional<double> frequency_hz;

  /// The loads hold at the step `reference`, and grow as the step to this power.
  double exponent = 0;
  double reference = 1;

  std::vector<PhasedLoad> loads;
};

struct ResponsePoint {
  std::string name;
  Index node = 0;
  std::optional<double> limit;  ///< of the weighted r.m.s. velocity, in each direction
};

/// The parts add up. The mass of Rayleigh's α includes the liquid's.
struct Damping {
  /// (Hz, share of critical damping), ascending: linear between them, and constant beyond.
  std::vector<Vec2> ratios;
  double alpha = 0;
  double beta = 0;
};

struct ResponseSettings {
  /// Whether the steps are speeds in revolutions a minute, and not frequencies in Hz.
  bool over_speeds = false;
  std::vector<double> steps;  ///< ascending; at least one
  /// Whether the steps at which an excitation meets a mode are added between them.
  bool with_resonances = false;
  /// The step for the margins.
  double service = 0;

  Damping damping;
  std::vector<Excitation> excitations;
  std::vector<ResponsePoint> points;
};

}  // namespace wetmodes
