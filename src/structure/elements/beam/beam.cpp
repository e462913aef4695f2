#include "structure/elements/beam/beam_redundants.hpp"
#include "structure/elements/element.hpp"

namespace wetmodes {

ElementMatrices element_matrices(const Mesh& mesh, const Beam& beam, MassForm form) {
  const BeamMember member(mesh, beam);
  const Mat6 basic = beam_redundants(member).stiffness(beam_flexibility(member));

  // Own axes come first, where the zeros of a release are exact.
  Matrix stiffness(2 * dofs_per_node, 2 * dofs_per_node);
  for (const int row : {0, 1}) {
    for (int column = 0; column <= row; ++column) {
      const Mat6 own = member.end_forces(row) * basic * member.end_forces(column).transpose();
      stiffness.block<6, 6>(6 * row, 6 * column) =
          member.from_node(row).transpose() * own * member.from_node(column);
    }
  }

  return {stiffness.selfadjointView<Eigen::Lower>(),
          form == MassForm::lumped ? lumped_beam_mass(member) : coupled_beam_mass(member)};
}

}  // namespace wetmodes
