#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wetmodes/model/sections.hpp"

/// A beam's section along its span. Matrices are over the section forces of line_statics.hpp.
namespace wetmodes {

/// A point of a quadrature over the places from 0 to 1.
struct BeamSample {
  BeamStation station;
  double weight = 0;
};

/// Integrates mass and compliance to round-off, also times polynomials that change at `breaks`.
std::vector<BeamSample> beam_samples(const BeamSection& section,
                                     std::span<const double> breaks = {});

/// Strains from section forces. It is zero both where the section is rigid and where it is limp.
Mat6 beam_compliance(const BeamSection& section, const BeamStation& station);

/// The projector onto the section forces that the beam has no stiffness for.
Mat6 limp_forces(const BeamSection& section);

/// From the shear centre to one of the points of BeamEnd, in the beam's axes.
Vec3 section_point(const BeamSection& section, Vec2 BeamEnd::* point, double place);

/// What keeps the section from being integrated, and the remedy, to follow a beam's name.
std::optional<std::string> section_defect(const BeamSection& section);

}  // namespace wetmodes
