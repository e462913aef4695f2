#pragma once

#include <memory>

#include "cable/statics/equilibrium.hpp"
#include "wetmodes/model/transient.hpp"

namespace wetmodes {

/// Columns for a point's displacement from rest, its velocity and its acceleration.
using PointMotion = Mat3;
using EndMotions = std::array<PointMotion, 2>;
using EndForces = std::array<Vec3, 2>;

/// Since the state of rest.
struct Energies {
  double kinetic = 0;
  double potential = 0;
  double dissipated = 0;  ///< with what the water has taken

  Energies& operator+=(const Energies& other) {
    kinetic += other.kinetic;
    potential += other.potential;
    dissipated += other.dissipated;
    return *this;
  }
};

/// Newmark's rule (Wolfschluckner, 2013, 3-78 to 3-84): the trapezoidal one, unless it is to damp.
struct Newmark {
  double step = 0;
  double gamma = 0.5;

  explicit Newmark(const TransientSettings& settings)
      : step(settings.step), gamma(0.5 + settings.numerical_damping) {}

  /// What the new displacement and velocity gain from the new acceleration.
  double displacement_rate() const { return std::pow(step * (gamma + 0.5) / 2, 2); }
  double velocity_rate() const { return gamma * step; }

  /// Takes them a step on, but for that gain.
  template <class Values>
  void predict(Values& displacement, Values& velocity, const Values& acceleration) const {
    displacement += step * velocity + (step * step / 2 - displacement_rate()) * acceleration;
    velocity += (step - velocity_rate()) * acceleration;
  }
};

/// A line in motion: its ends' motion goes in, and their forces come out. It starts at rest, with
/// the forces of its equilibrium.
class CableModel {
 public:
  virtual ~CableModel() = default;

  /// The forces on what holds the ends after the next step, if they then move so. It may be tried
  /// again and again. They are NaN if the step cannot be solved.
  virtual EndForces try_step(const EndMotions& ends) = 0;

  /// Makes the last try the present.
  virtual void accept() = 0;

  virtual Energies energies() const = 0;

  /// At a share of the length from end A.
  virtual Vec3 displacement_at(double place) const = 0;
};

/// Of the settings' kind. Throws an InputError if that cannot follow this line, or not with this
/// step.
std::unique_ptr<CableModel> make_cable(const Equilibrium& rest, Index line,
                                       const TransientSettings& settings);

/// The speed of an axial wave at the line's tension.
double wave_speed(const Equilibrium& rest, Index line);

/// The slope of a type's load over its strain, at a load.
double tangent_stiffness(const LineType& type, double tension);

}  // namespace wetmodes
