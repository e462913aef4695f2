#include "structure/elements/beam/beam_redundants.hpp"

#include "structure/elements/beam/beam_profile.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// A force that the section cannot carry is made as small as equilibrium lets it be: N and T vanish
/// in the mean, and a bending moment at both ends.
void require_limp(Redundants& redundants, const BeamMember& member,
                  const BalancingForces& balancing) {
  const Mat6 limp = limp_forces(member.section);

  for (const int end : {0, 1}) {
    const Mat6 rows = limp * member.to_section(end) * member.axis_forces(end);
    for (const int force : {0, 3, 4, 5}) {
      const Vec6& loaded = force < 4 ? balancing.mean_section : balancing.end_sections[end];
      redundants.require(rows.row(force), limp.row(force).dot(loaded));
    }
  }
}

/// For a release that the other releases have settled: the beam can move that way by itself.
void check_loose_release(const BeamMember& member, const BalancingForces& balancing,
                         const Vec6& basic_forces, int end, int component) {
  const Vec6 row = member.end_forces(end).row(component);

  Redundants unreleased;
  require_limp(unreleased, member, {});
  if (!unreleased.settles(row)) {
    throw InputError(
        "beam element {} is a mechanism: its pin flags let it move freely; remove flag {} at end "
        "{}",
        member.beam.id, component + 1, "AB"[end]);
  }

  const Vec6& load = balancing.from_nodes[0];
  const double scale = load.head<3>().norm() + load.tail<3>().norm() / member.line.length;
  const double passed = row.dot(basic_forces) + balancing.from_nodes[end][component];
  if (std::abs(passed) > 1e-9 * scale * row.norm()) {
    throw InputError(
        "beam element {} has a load that its pin flags pass to neither node; remove flag {} at "
        "end {}",
        member.beam.id, component + 1, "AB"[end]);
  }
}

}  // namespace

bool Redundants::settles(const Vec6& row) const {
  return (states_.transpose() * row).norm() <= 1e-10 * row.norm();
}

void Redundants::require(const Vec6& row, double constant) {
  if (settles(row)) {
    return;
  }

  const Vec6 values = states_.transpose() * row;
  int pivot = 0;
  values.cwiseAbs().maxCoeff(&pivot);
  const Vec6 state = states_.col(pivot);

  particular_ -= (row.dot(particular_) + constant) / values[pivot] * state;
  for (int column = 0; column < 6; ++column) {
    states_.col(column) -= values[column] / values[pivot] * state;
  }
}

Mat6 Redundants::stiffness(const Mat6& flexibility) const {
  // Gram and Schmidt: states that do no work on each other's deformations add their stiffnesses.
  Mat6 states = states_;
  Mat6 sum = Mat6::Zero();
  for (int column = 0; column < 6; ++column) {
    const Vec6 state = states.col(column);
    if (state.isZero(0)) {
      continue;
    }

    const Vec6 deformation = flexibility * state;
    const Vec6 scaled = state / state.dot(deformation);
    sum += scaled * state.transpose();
    states -= scaled * (deformation.transpose() * states);
  }
  return sum;
}

Redundants beam_redundants(const BeamMember& member, const BalancingForces& balancing) {
  Redundants redundants;

  for (const int end : {0, 1}) {
    for (int component = 0; component < dofs_per_node; ++component) {
      if (!member.beam.released[end][component]) {
        continue;
      }

      const Vec6 row = member.end_forces(end).row(component);
      if (redundants.settles(row)) {
        check_loose_release(member, balancing, redundants.particular(), end, component);
      }
      redundants.require(row, balancing.from_nodes[end][component]);
    }
  }

  require_limp(redundants, member, balancing);
  return redundants;
}

Mat6 beam_flexibility(const BeamMember& member) {
  Mat6 flexibility = Mat6::Zero();
  for (const auto& [station, weight] : beam_samples(member.section)) {
    const Mat6 forces = member.to_section(station.place) * member.axis_forces(station.place);
    const Mat6 strains = beam_compliance(member.section, station) * forces;
    flexibility += weight * member.line.length * forces.transpose() * strains;
  }
  return flexibility;
}

}  // namespace wetmodes
