#pragma once

#include <optional>

#include "wetmodes/model/sections.hpp"

namespace wetmodes {

/// The sections of a beam's two halves, or nothing if the section is the same all along.
std::optional<std::array<BeamSection, 2>> section_halves(const BeamSection& section);

}  // namespace wetmodes
