#include "cable/dynamics/start_of_motion.hpp"

#include <algorithm>

#include "algebra/dense/small_eigen.hpp"
#include "algebra/nonlinear/small_newton.hpp"
#include "cable/statics/vessel.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {

StartOfMotion::StartOfMotion(LineSystem given, const TransientSettings& settings)
    : system(std::move(given)),
      linkage(settings.linkage, system.gravity),
      coordinates(Coordinates::Zero(linkage.coordinate_count(), 3)),
      multipliers(Vector::Zero(linkage.multiplier_count())),
      force_scale(linkage.mass() * system.gravity) {
  Vessel& vessel = system.vessel;
  vessel_is_free =
      !vessel.mass.isZero(0) && std::ranges::count(settings.drives, no_index, &Drive::point) == 0;
  if (vessel_is_free) {
    const Mat6 free = Vec6::NullaryExpr([&](Eigen::Index row) {
                        return vessel.free[row] ? 1.0 : 0.0;
                      }).asDiagonal();
    if (!cholesky_factor(free * (vessel.mass + vessel.mass.transpose()) * free + Mat6::Identity() -
                         free)) {
      throw InputError(
          "the vessel lacks mass in one of its free DOFs; give mooring.vessel.mass for each");
    }
    vessel.load = vessel.load.value_or(Vec6::Zero());
  }

  if (!system.lines.empty()) {
    lines.emplace(system);
    steady_load = vessel.load.value_or(Vec6::Zero()) + buoyancy_against(*lines);
    offset = find_offset(*lines);
    force_scale += lines->loads().colwise().norm().maxCoeff();
  }
  if (!(force_scale > 0)) {
    throw InputError("nothing is loaded at rest; give the lines tension, or a gravity");
  }
  if (linkage.coordinate_count() > 0) {
    settle_linkage(settings.linkage);
  }
  if (lines) {
    lines->check_lines();
    positions = lines->positions();
  }
}

Eigen::Matrix2Xd StartOfMotion::line_forces_on_pins(const Linkage& drawn,
                                                    const Coordinates& state) {
  Eigen::Matrix2Xd forces = Eigen::Matrix2Xd::Zero(2, std::ssize(drawn.pins));
  if (!lines) {
    return forces;
  }
  Eigen::Matrix3Xd moved = lines->positions();
  for (Index pin = 0; pin < forces.cols(); ++pin) {
    if (const Index point = drawn.pins[pin].point; point != no_index) {
      moved.col(point) =
          *system.points[point].position + drawn.axes * linkage.pin_motion(state, pin).col(0);
    }
  }
  lines->move_held_points(moved);

  const Eigen::Matrix3Xd loads = lines->loads();
  for (Index pin = 0; pin < forces.cols(); ++pin) {
    if (const Index point = drawn.pins[pin].point; point != no_index) {
      forces.col(pin) = drawn.axes.transpose() * loads.col(point);
    }
  }
  return forces;
}

/// It falls from rest for ever longer moments and is stopped after each, which leads to a stable
/// equilibrium from any drawing.
void StartOfMotion::settle_linkage(const Linkage& drawn) {
  const Index count = linkage.coordinate_count();
  Vector lengths = Vector::Constant(count + multipliers.size(), linkage.size());
  lengths(Eigen::seqN(2, count / 3, 3)).fill(1);
  Vector scales = lengths / (force_scale * linkage.size());
  scales.tail(multipliers.size()).fill(1 / linkage.size());
  Vector steps = 1e-8 * lengths;
  steps.tail(multipliers.size()).fill(1e-6 * force_scale);

  double moment_squared = 1e-3 * linkage.size() * linkage.mass() / force_scale;
  for (int fall = 0; fall < 300; ++fall) {
    Coordinates state = coordinates;
    const auto residual = [&](const Vector& unknowns) -> Vector {
      state.col(0) = unknowns.head(count);
      state.col(2) = (state.col(0) - coordinates.col(0)) / moment_squared;
      return scales.cwiseProduct(linkage.imbalance(state, unknowns.tail(multipliers.size()),
                                                   line_forces_on_pins(drawn, state),
                                                   Vec3::UnitX()));
    };
    Vector unknowns = (Vector(lengths.size()) << coordinates.col(0), multipliers).finished();
    if (!SmallNewton().solve(residual, unknowns, steps) ||
        (state.col(0) - coordinates.col(0))
                .cwiseQuotient(lengths.head(count))
                .cwiseAbs()
                .maxCoeff() > 0.3) {
      moment_squared /= 5;
      continue;
    }

    coordinates.col(0) = state.col(0);
    multipliers = unknowns.tail(multipliers.size());
    moment_squared *= 3;
    if (residual(unknowns).norm() < 1e-8) {
      linkage.accept(coordinates);
      return;
    }
  }
  throw InputError(
      "the linkage finds no rest before anything breaks; check that a fixed pin or a line holds "
      "each part");
}

}  // namespace wetmodes
