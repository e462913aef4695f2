#include "cable/dynamics/linear_cable.hpp"

#include "algebra/dense/small_eigen.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

struct CableElement {
  Matrix stiffness;
  Matrix mass;
};

/// The force for each slope of the displacement. Without its second part, which Wolfschluckner
/// (2013) lacks, nothing would resist a motion across the line.
Mat3 slope_stiffness(const LineType& type, const Vec3& tension) {
  const double size = tension.norm();
  const Mat3 axial = tension.normalized() * tension.normalized().transpose();
  return tangent_stiffness(type, size) * axial +
         size / (1 + type.load_strain.inverse().at(size)) * (Mat3::Identity() - axial);
}

/// Each node has its displacement, and that one's slope times the element's length.
template <class TensionAt>
CableElement hermite_element(const LineType& type, double length, const TensionAt& tension_at) {
  constexpr std::array<std::pair<double, double>, 4> gauss{
      {{0.0694318442029737, 0.1739274225687269},
       {0.3300094782075719, 0.3260725774312731},
       {0.6699905217924281, 0.3260725774312731},
       {0.9305681557970263, 0.1739274225687269}}};
  CableElement element{Matrix::Zero(12, 12), Matrix::Zero(12, 12)};
  for (const auto& [x, weight] : gauss) {
    const std::array shapes{1 - x * x * (3 - 2 * x), x * (1 - x) * (1 - x), x * x * (3 - 2 * x),
                            x * x * (x - 1)};
    const std::array slopes{6 * x * (x - 1), (1 - x) * (1 - 3 * x), 6 * x * (1 - x),
                            x * (3 * x - 2)};
    const Mat3 stiffness = weight / length * slope_stiffness(type, tension_at(x));
    for (int row = 0; row < 4; ++row) {
      for (int column = 0; column < 4; ++column) {
        element.stiffness.block<3, 3>(3 * row, 3 * column) +=
            slopes[row] * slopes[column] * stiffness;
        element.mass.block<3, 3>(3 * row, 3 * column).diagonal().array() +=
            weight * length * type.mass * shapes[row] * shapes[column];
      }
    }
  }
  return element;
}

CableElement string_element(const LineType& type, double length, double tension) {
  return {between_ends(slope_stiffness(type, tension * Vec3::UnitX()) / length),
          type.mass * length / 2 * Matrix::Identity(6, 6)};
}

/// Along the line at each end, across it in its plane, and across that plane.
std::array<Mat3, 2> string_axes(const EndForces& forces) {
  const std::array<Vec3, 2> along{forces[0].normalized(), -forces[1].normalized()};
  const Vec3 turn = along[0].cross(along[1]);
  const Vec3 normal = turn.norm() > 1e-8 ? turn.normalized() : along[0].unitOrthogonal();
  std::array<Mat3, 2> axes;
  for (int end = 0; end < 2; ++end) {
    axes[end] << along[end], normal.cross(along[end]), normal;
  }
  return axes;
}

}  // namespace

LinearCable::LinearCable(const Equilibrium& rest, Index index, int elements,
                         const TransientSettings& settings)
    : step_(settings.step),
      damping_(settings.damping),
      elements_(elements),
      rows_per_node_(settings.kind == CableKind::hermite ? 6 : 3),
      at_rest_(rest.end_forces(index)),
      mass_(first_row_of(elements + 1), 2 * rows_per_node_ - 1),
      stiffness_(mass_) {
  const Line& line = rest.system().lines[index];
  const LineType& type = rest.system().types[line.type];
  const double each = line.length / elements;
  if (settings.kind != CableKind::hermite) {
    axes_ = string_axes(at_rest_);
  }

  // No mode of the whole is higher than the highest of an element.
  double highest = 0;
  for (int number = 0; number < elements; ++number) {
    const auto tension_at = [&](double x) {
      return rest.place_on(index, (number + x) * each).tension;
    };
    const CableElement element = settings.kind == CableKind::hermite
                                     ? hermite_element(type, each, tension_at)
                                     : string_element(type, each, tension_at(0.5).norm());
    highest =
        std::max(highest, symmetric_spectrum(element.stiffness, element.mass)->values.maxCoeff());
    for (Index row = 0; row < 2 * rows_per_node_; ++row) {
      for (Index column = 0; column < 2 * rows_per_node_; ++column) {
        stiffness_.at(first_row_of(number) + row, first_row_of(number) + column) +=
            element.stiffness(row, column);
        mass_.at(first_row_of(number) + row, first_row_of(number) + column) +=
            element.mass(row, column);
      }
    }
  }
  if (const double stable = 2 / std::sqrt(highest); step_ > (1 + 1e-9) * stable) {
    throw InputError(
        "the model \"{}\" is unstable on line {} with a step of {:g}; make transient.step {:.3g} "
        "or less, or take fewer elements",
        cable_kind_names[static_cast<int>(settings.kind)], line.id, step_, 0.995 * stable);
  }

  factor_ = mass_;
  factor_.add(step_ / 2 * damping_.alpha, mass_);
  factor_.add(step_ / 2 * damping_.beta, stiffness_);
  factor_.hold_block(0);
  factor_.hold_block(first_row_of(elements) / 3);
  factor_.factorise();
  const Vector zero = Vector::Zero(mass_.size());
  now_ = {zero, zero, zero, zero};
}

EndForces LinearCable::try_step(const EndMotions& ends) {
  Vector& displacements = next_.displacements;
  Vector& velocities = next_.velocities;
  Vector& accelerations = next_.accelerations;
  velocities = now_.velocities + step_ / 2 * now_.accelerations;
  displacements = now_.displacements + step_ * velocities;
  accelerations = Vector::Zero(mass_.size());
  for (int end = 0; end < 2; ++end) {
    const Mat3 motion = axes_[end].transpose() * ends[end];
    displacements.segment<3>(first_row_of(end * elements_)) = motion.col(0);
    velocities.segment<3>(first_row_of(end * elements_)) = motion.col(1);
    accelerations.segment<3>(first_row_of(end * elements_)) = motion.col(2);
  }
  const auto resistance = [&]() -> Vector {
    return mass_.times(next_.accelerations + damping_.alpha * next_.velocities) +
           stiffness_.times(next_.displacements + damping_.beta * next_.velocities);
  };

  Vector inner = -resistance();
  inner.head<3>().setZero();
  inner.segment<3>(first_row_of(elements_)).setZero();
  factor_.solve(inner);
  accelerations += inner;
  velocities += step_ / 2 * inner;

  const Vector reactions = resistance();
  return {at_rest_[0] - at_end(reactions, 0), at_rest_[1] - at_end(reactions, 1)};
}

void LinearCable::accept() {
  next_.losses = damping_.alpha * mass_.times(next_.velocities) +
                 damping_.beta * stiffness_.times(next_.velocities);
  dissipated_ += (now_.losses + next_.losses).dot(next_.displacements - now_.displacements) / 2;
  now_ = next_;
}

Energies LinearCable::energies() const {
  const Vector& moved = now_.displacements;
  return {now_.velocities.dot(mass_.times(now_.velocities)) / 2,
          moved.dot(stiffness_.times(moved)) / 2 - at_rest_[0].dot(at_end(moved, 0)) -
              at_rest_[1].dot(at_end(moved, 1)),
          dissipated_};
}

Vec3 LinearCable::displacement_at(double place) const {
  const Index node = std::min(static_cast<Index>(place * elements_), elements_ - 1);
  const double share = place * elements_ - node;
  return ((1 - place) * axes_[0] + place * axes_[1]) *
         ((1 - share) * now_.displacements.segment<3>(first_row_of(node)) +
          share * now_.displacements.segment<3>(first_row_of(node + 1)));
}

}  // namespace wetmodes
