#include "model/shapes/beam_line.hpp"

namespace wetmodes {

BeamLine beam_line(const Mesh& mesh, const Beam& beam) {
  const Vec3 start = mesh.position(beam.ends[0]) + beam.offsets[0];
  const Vec3 span = mesh.position(beam.ends[1]) + beam.offsets[1] - start;

  Mat3 axes;
  axes.col(0) = span.normalized();
  axes.col(2) = span.cross(beam.orientation).normalized();
  axes.col(1) = axes.col(2).cross(axes.col(0));
  return {start, span.norm(), axes};
}

std::optional<std::string> shape_defect(const Mesh& mesh, const Beam& beam) {
  const BeamLine line = beam_line(mesh, beam);
  if (!(line.length > 1e-13 * line.start.norm())) {
    return "has no length; move its ends apart, or merge its nodes and remove it";
  }
  if (!(line.axes.col(0).cross(beam.orientation).norm() > 1e-7 * beam.orientation.norm())) {
    return "has an orientation vector that is zero or along its axis; give one that points across";
  }
  return std::nullopt;
}

}  // namespace wetmodes
