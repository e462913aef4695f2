#include "structure/elements/beam/beam_member.hpp"

#include "structure/elements/beam/beam_profile.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {

BeamMember::BeamMember(const Mesh& mesh, const Beam& element)
    : beam(element), section(mesh.beam_sections[element.section]), line(beam_line(mesh, element)) {
  for (const auto& defect : {shape_defect(mesh, beam), section_defect(section)}) {
    if (defect) {
      throw InputError("beam element {} {}", beam.id, *defect);
    }
  }
}

Mat6 BeamMember::from_node(int end) const {
  Mat6 turn = Mat6::Zero();
  turn.topLeftCorner<3, 3>() = turn.bottomRightCorner<3, 3>() = line.axes.transpose();
  return turn * rigid_link(beam.offsets[end]);
}

Mat6 BeamMember::axis_forces(double place) const {
  Mat6 forces = rigid_link((0.5 - place) * Vec3::UnitX()).transpose();
  forces.bottomRows<3>() *= line.length;
  return forces;
}

Mat6 BeamMember::to_section(double place) const {
  const Vec3 centroid = section_point(section, &BeamEnd::centroid, place);

  Mat6 shift = Mat6::Identity();
  shift(4, 0) = -centroid.z();
  shift(5, 0) = centroid.y();
  return shift;
}

}  // namespace wetmodes
