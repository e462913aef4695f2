#pragma once

#include <optional>
#include <string>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// A beam's shear axis, between its offset ends.
struct BeamLine {
  Vec3 start;
  double length = 0;
  Mat3 axes;  ///< the columns are its x, y and z
};

/// For a beam without a defect.
BeamLine beam_line(const Mesh& mesh, const Beam& beam);

/// What keeps a beam from being integrated, and the remedy, to follow its name in a message.
std::optional<std::string> shape_defect(const Mesh& mesh, const Beam& beam);

}  // namespace wetmodes
