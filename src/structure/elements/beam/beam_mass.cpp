#include <cmath>

#include "structure/elements/beam/beam_member.hpp"
#include "structure/elements/beam/beam_profile.hpp"

namespace wetmodes {
namespace {

constexpr int twist_dof = 3;

using BeamSquare = Eigen::Matrix<double, 12, 12>;
using BeamVector = Eigen::Matrix<double, 12, 1>;
using BeamShapes = Eigen::Matrix<double, 6, 12>;

/// The piece of beam that a sample stands for.
struct BeamSlice {
  Mat6 mass = Mat6::Zero();  ///< about the shear centre
  double twist_inertia = 0;  ///< what the mass has besides, about its own centres
};

BeamSlice beam_slice(const BeamMember& member, const BeamSample& sample) {
  const BeamSection& section = member.section;
  const BeamStation& station = sample.station;
  const double length = sample.weight * member.line.length;

  BeamSlice slice;
  const auto add = [&](double per_length, Vec2 BeamEnd::* centre) {
    if (per_length != 0) {
      const Vec3 arm = section_point(section, centre, station.place);
      slice.mass += PointMass::body(0, 0, length * per_length, arm).matrix;
    }
  };
  add(section.material.density * station.area, &BeamEnd::centroid);
  add(station.non_structural_mass, &BeamEnd::non_structural_centre);

  const double polar = section.torsional_inertia ? station.i1 + station.i2 : 0;
  const double other = std::lerp(section.ends[0].non_structural_inertia,
                                 section.ends[1].non_structural_inertia, station.place);
  slice.twist_inertia = length * (section.material.density * polar + other);
  return slice;
}

/// A section's motion from the ends': linear in stretch and twist, Hermite's cubic in bending.
BeamShapes beam_shapes(double place, double length) {
  BeamShapes shapes = BeamShapes::Zero();
  for (const int end : {0, 1}) {
    const double near = end == 0 ? 1 - place : place;
    const double far = 1 - near;
    const double sign = end == 0 ? -1 : 1;

    auto block = shapes.middleCols<6>(6 * end);
    block(0, 0) = block(3, 3) = near;
    block(1, 1) = block(2, 2) = near * near * (1 + 2 * far);
    block(4, 4) = block(5, 5) = near * (1 - 3 * far);
    block(2, 4) = sign * length * near * near * far;
    block(1, 5) = -block(2, 4);
    block(5, 1) = sign * 6 * near * far / length;
    block(4, 2) = -block(5, 1);
  }
  return shapes;
}

/// Lets each released DOF follow the others as it does in a uniform beam with those shapes.
void condense_released_mass(BeamSquare& mass, const BeamMember& member) {
  if (member.beam.released[0].none() && member.beam.released[1].none()) {
    return;
  }

  Eigen::Matrix<double, 12, 6> forces;
  forces << member.end_forces(0), member.end_forces(1);
  const Vec6 uniform(1, 12, 12, 1, 1, 1);
  BeamSquare stiffness = (forces * uniform.asDiagonal()).lazyProduct(forces.transpose());
  const BeamVector diagonal = stiffness.diagonal();

  for (int dof = 0; dof < 12; ++dof) {
    if (member.beam.released[dof / 6][dof % 6] && stiffness(dof, dof) > 1e-10 * diagonal[dof]) {
      const BeamVector follows = stiffness.col(dof) / stiffness(dof, dof);
      for (BeamSquare* matrix : {&stiffness, &mass}) {
        *matrix -= BeamVector(matrix->col(dof)) * follows.transpose();
        *matrix -= follows * BeamVector(matrix->row(dof)).transpose();
      }
    }
  }
}

Matrix beam_mass_on_nodes(const BeamMember& member, const BeamSquare& own) {
  Matrix mass(12, 12);
  for (const int row : {0, 1}) {
    for (int column = 0; column <= row; ++column) {
      const Mat6 block = own.block<6, 6>(6 * row, 6 * column);
      mass.block<6, 6>(6 * row, 6 * column) =
          member.from_node(row).transpose() * block * member.from_node(column);
    }
  }
  return mass.selfadjointView<Eigen::Lower>();
}

}  // namespace

Matrix lumped_beam_mass(const BeamMember& member) {
  BeamSquare mass = BeamSquare::Zero();

  for (const BeamSample& sample : beam_samples(member.section)) {
    const BeamSlice slice = beam_slice(member, sample);
    for (const int end : {0, 1}) {
      const double share = end == 0 ? 1 - sample.station.place : sample.station.place;
      mass.block<6, 6>(6 * end, 6 * end) += share * slice.mass;

      const int holder = member.beam.released[end][twist_dof] ? 1 - end : end;
      if (!member.beam.released[holder][twist_dof]) {
        const int twist = 6 * holder + twist_dof;
        mass(twist, twist) += share * slice.twist_inertia;
      }
    }
  }
  return beam_mass_on_nodes(member, mass);
}

Matrix coupled_beam_mass(const BeamMember& member) {
  BeamSquare mass = BeamSquare::Zero();

  for (const BeamSample& sample : beam_samples(member.section)) {
    const double place = sample.station.place;
    BeamSlice slice = beam_slice(member, sample);
    slice.mass(twist_dof, twist_dof) += slice.twist_inertia;

    const BeamShapes shapes = beam_shapes(place, member.line.length);
    const BeamShapes momenta = slice.mass.lazyProduct(shapes);
    mass += shapes.transpose().lazyProduct(momenta);

    // Along the axis, this is half the way from the consistent to the lumped mass.
    const Vec6 along = rigid_link(section_point(member.section, &BeamEnd::centroid, place)).row(0);
    BeamVector stretch;
    stretch << -along, along;
    mass += slice.mass(0, 0) * place * (1 - place) / 2 * stretch * stretch.transpose();
  }

  condense_released_mass(mass, member);
  return beam_mass_on_nodes(member, mass);
}

}  // namespace wetmodes
