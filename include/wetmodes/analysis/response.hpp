#pragma once

/// \file
/// The steady response to harmonic loads. Values are in the model's units; steps are in revolutions
/// a minute or in Hz. These are plain values that own all they hold. Nothing here is collective.

#include <optional>
#include <string>
#include <vector>

#include "wetmodes/core/types.hpp"

namespace wetmodes {

/// A mode that an excitation meets within the steps, or comes near in service.
struct Resonance {
  std::string name;
  double frequency_hz = 0;
  double step = 0;    ///< at which they meet; NaN for an excitation of one frequency
  double margin = 0;  ///< the mode's frequency over the excitation's in service, less 1
  /// The largest velocity at any point that this mode alone has at resonance.
  double velocity = 0;
};

struct ExcitationResponse {
  std::string name;
  std::optional<double> order;
  Vector frequency_hz;  ///< at each step
  std::vector<Resonance> resonances;
};

/// Matrices have a row a step, and a column for each basic axis.
struct PointResponse {
  std::string name;
  Id node = 0;
  Vec3 position = Vec3::Zero();
  std::optional<double> limit;

  /// For each excitation. The motion is the real part of this times exp(i Ω t).
  std::vector<Eigen::MatrixXcd> displacements;
  /// Overall r.m.s. from 1 to 80 Hz, weighted by Wm.
  Matrix weighted_velocity;
};

struct ResponseResult {
  bool over_speeds = false;
  Vector steps;
  Index service_step = 0;

  int modes = 0;
  int residual_vectors = 0;
  std::vector<ExcitationResponse> excitations;
  std::vector<PointResponse> points;
};

/// The frequency weighting Wm of an acceleration (ISO 2631-2).
double acceleration_weighting(double hertz);

}  // namespace wetmodes
