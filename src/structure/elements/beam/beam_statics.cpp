#include <algorithm>

#include "structure/elements/beam/beam_profile.hpp"
#include "structure/elements/beam/beam_redundants.hpp"
#include "structure/elements/beam/line_statics.hpp"

namespace wetmodes {
namespace {

/// The force and moment, at `place` on the shear axis and in the beam's axes, of the loads from
/// there to the second end. A point load at that place is among them if `closed`.
Vec6 loads_beyond(const BeamLine& line, const BeamLoading& loading, double place, bool closed) {
  Vec6 sum = Vec6::Zero();
  const auto add = [&](double at, const Vec6& load) {
    sum += rigid_link((at - place) * line.length * line.axes.col(0)).transpose() * load;
  };

  for (const auto& [places, loads] : loading.spans) {
    const auto [first, last] = std::minmax(places[0], places[1]);
    if (first == last) {
      if (first > place || (closed && first == place)) {
        add(first, loads[0]);
      }
    } else if (last > place) {
      // Simpson's rule, which is exact here.
      const double from = std::max(first, place);
      for (const double share : {0.0, 0.5, 1.0}) {
        const double at = from + share * (last - from);
        const double rise = (at - places[0]) / (places[1] - places[0]);
        const double length = (share == 0.5 ? 4 : 1) * (last - from) * line.length / 6;
        add(at, length * ((1 - rise) * loads[0] + rise * loads[1]));
      }
    }
  }

  Vec6 own;
  own << line.axes.transpose() * sum.head<3>(), line.axes.transpose() * sum.tail<3>();
  return own;
}

/// The section forces with the first end clamped and the second free.
Vec6 cantilever_forces(const BeamMember& member, const BeamLoading& loading, double place) {
  return member.to_section(place) * loads_beyond(member.line, loading, place, place > 0);
}

/// The strains that do work with the section forces.
Vec6 imposed_strains(const BeamLoading& loading, double place) {
  const Vec3 strains = (1 - place) * loading.strains[0] + place * loading.strains[1];
  return {strains[0], 0, 0, 0, strains[2], -strains[1]};
}

/// The basic forces, to be added to the cantilever's, that close the gaps at the ends.
Vec6 basic_forces(const BeamMember& member, const BeamLoading& loading, const Vec6& deformation) {
  std::vector<double> breaks;
  for (const SpanLoad& span : loading.spans) {
    breaks.insert(breaks.end(), span.places.begin(), span.places.end());
  }

  BalancingForces balancing;
  balancing.from_nodes[0] = -loads_beyond(member.line, loading, 0, true);
  balancing.end_sections = {cantilever_forces(member, loading, 0),
                            cantilever_forces(member, loading, 1)};

  Vec6 gaps = deformation;
  for (const auto& [station, weight] : beam_samples(member.section, breaks)) {
    const double place = station.place;
    const Vec6 forces = cantilever_forces(member, loading, place);
    const Vec6 strains =
        beam_compliance(member.section, station) * forces + imposed_strains(loading, place);
    const Mat6 unit_forces = member.to_section(place) * member.axis_forces(place);

    gaps -= weight * member.line.length * unit_forces.transpose() * strains;
    balancing.mean_section += weight * forces;
  }

  const Mat6 flexibility = beam_flexibility(member);
  const Redundants redundants = beam_redundants(member, balancing);
  gaps -= flexibility * redundants.particular();
  return redundants.particular() + redundants.stiffness(flexibility) * gaps;
}

}  // namespace

Vector equivalent_loads(const Mesh& mesh, const Beam& beam, const BeamLoading& loading) {
  const BeamMember member(mesh, beam);
  const Vec6 basic = basic_forces(member, loading, Vec6::Zero());

  Vector loads(2 * dofs_per_node);
  for (const int end : {0, 1}) {
    Vec6 own = -member.end_forces(end) * basic;
    if (end == 0) {
      own += loads_beyond(member.line, loading, 0, true);
    }

    // Not even round-off may load a DOF that may have no stiffness.
    for (int component = 0; component < dofs_per_node; ++component) {
      if (beam.released[end][component]) {
        own[component] = 0;
      }
    }
    loads.segment<6>(6 * end) = member.from_node(end).transpose() * own;
  }
  return loads;
}

std::vector<Vec6> section_forces(const Mesh& mesh, const Beam& beam, const BeamLoading& loading,
                                 const Vector& motion, std::span<const double> places) {
  const BeamMember member(mesh, beam);

  Vec6 deformation = Vec6::Zero();
  for (const int end : {0, 1}) {
    const Vec6 own = member.from_node(end) * motion.segment<6>(6 * end);
    deformation += member.end_forces(end).transpose() * own;
  }
  const Vec6 basic = basic_forces(member, loading, deformation);

  std::vector<Vec6> forces;
  forces.reserve(places.size());
  for (const double place : places) {
    forces.emplace_back(member.to_section(place) * (member.axis_forces(place) * basic) +
                        cantilever_forces(member, loading, place));
  }
  return forces;
}

}  // namespace wetmodes
