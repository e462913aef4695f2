#pragma once

#include "model/shapes/beam_line.hpp"

namespace wetmodes {

/// A beam with its section and its line, checked. Its own DOFs lie at the ends of its shear
/// axis, along its own axes.
///
/// Without loads on the span, equilibrium gives all its forces from six *basic forces*: the force
/// at midspan, and the moment about the shear centre there, divided by the length.
struct BeamMember {
  /// Throws an InputError if the beam or its section has a defect.
  BeamMember(const Mesh& mesh, const Beam& element);

  const Beam& beam;
  const BeamSection& section;
  BeamLine line;

  /// An end's own DOFs from those of its node.
  Mat6 from_node(int end) const;

  /// The force, and the moment about the shear centre, at a place from the basic forces.
  Mat6 axis_forces(double place) const;

  /// What an end's node puts on the beam, from the basic forces.
  Mat6 end_forces(int end) const { return (end == 0 ? -1.0 : 1.0) * axis_forces(end); }

  /// Turns a force and moment at the shear centre into section forces.
  Mat6 to_section(double place) const;
};

/// See docs/theory/beams.md. The matrix is laid out as in element.hpp.
Matrix lumped_beam_mass(const BeamMember& member);
Matrix coupled_beam_mass(const BeamMember& member);

}  // namespace wetmodes
