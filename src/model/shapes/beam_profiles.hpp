#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "wetmodes/model/sections.hpp"

/// The standard cross-sections of Nastran's PBARL and PBEAML, with their dimensions and axes.
namespace wetmodes {

struct BeamProfile {
  BeamStation values;  ///< about the centroid; no place or non-structural mass
  Vec2 shear_factors = Vec2::Zero();
  Vec2 centroid = Vec2::Zero();  ///< (y, z) from the shear centre
};

/// In capitals: "ROD", "TUBE", ...
std::vector<std::string_view> profile_names();

/// How many dimensions a profile has; zero for an unknown name.
int profile_dimension_count(std::string_view name);

/// Throws an InputError, to follow a file and line, if the dimensions make no such section.
BeamProfile beam_profile(std::string_view name, std::span<const double> dimensions);

}  // namespace wetmodes
