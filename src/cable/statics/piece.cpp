#include "cable/statics/piece.hpp"

#include "algebra/nonlinear/root.hpp"

namespace wetmodes {

Catenary Piece::at_tension(double tension) const {
  Catenary secant = shape;
  if (strain_under != nullptr && tension > 0) {
    secant.compliance += strain_under->at(tension) / tension - strain_under->slope_at(0);
  }
  return secant;
}

Balance Piece::with_tangent_law(Balance balance) const {
  const double tension = balance.pull().norm();
  if (strain_under == nullptr || tension == 0 || balance.is_slack) {
    return balance;
  }

  // What the tangent adds to the secant's flexibility along the chord, by Sherman and Morrison.
  const double added =
      shape.length * (strain_under->slope_at(tension) - strain_under->at(tension) / tension);
  Vec6 stretching;
  stretching << -balance.reach.normalized(), balance.reach.normalized();
  const Vec6 forces = balance.stiffness * stretching;
  balance.stiffness -=
      added / std::max(1 + added * stretching.dot(forces), 1e-6) * forces * forces.transpose();
  return balance;
}

/// Blendermann's equation 26, with a negative force in compression.
Balance Piece::strut_under(double force, const Vec3& chord) const {
  const Vec3 axis = chord.isZero(0) ? Vec3::UnitZ() : chord.normalized();
  const double stretched = shape.length * (1 + shape.compliance * force);
  const Mat3 axial = axis * axis.transpose();
  const Vec3 half_weight = shape.weight * shape.length / 2 * Vec3::UnitZ();
  return {force * axis - half_weight, -force * axis - half_weight, stretched * axis,
          between_ends(axial / (shape.compliance * shape.length) +
                       force / std::max(chord.norm(), 1e-3 * shape.length) *
                           (Mat3::Identity() - axial))};
}

Balance Piece::under(const Vec3& pull, const Vec3& a, const Vec3& b) const {
  if (is_strut) {
    return strut_under(pull.dot((b - a).normalized()), b - a);
  }
  const Catenary secant = at_tension(pull.norm());
  const auto grounded = secant.grounded_under(pull.head<2>(), a.z(), b.z());
  const bool lacks_direction =
      grounded ? pull.head<2>().isZero(0) : secant.weight == 0 && pull.isZero(0);
  return lacks_direction ? between(a, b)
                         : with_tangent_law(grounded ? *grounded : secant.under(pull));
}

Balance Piece::stepped_to(Vec3 pull, const Balance& last, const Vec3& a, const Vec3& b) const {
  if (is_strut || (shape.weight != 0 && last.on_bed == 0)) {
    return under(pull, a, b);
  }

  // Where there is no weight to turn it, a tension that passes through zero means slack.
  const Vec3 free_of_weight(1, 1, shape.weight == 0 ? 1 : 0);
  const Vec3 before = last.pull().cwiseProduct(free_of_weight);
  if (last.is_slack || pull.dot(before) <= 0) {
    if (auto slack = at_tension(last.pull().norm()).slack_between(a, b)) {
      return *slack;
    }
    const double size =
        last.is_slack ? pull.cwiseProduct(free_of_weight).norm() : before.norm() / 4;
    pull += size * (b - a).cwiseProduct(free_of_weight).normalized() -
            pull.cwiseProduct(free_of_weight);
  }
  return under(pull, a, b);
}

Balance Piece::between(const Vec3& a, const Vec3& b) const {
  if (is_strut) {
    return strut_under(((b - a).norm() / shape.length - 1) / shape.compliance, b - a);
  }
  Balance balance = shape.between(a, b);
  const double guess = balance.pull().norm();
  if (strain_under == nullptr || guess == 0) {
    return balance;
  }
  const auto excess = [&](double tension) {
    return tension - at_tension(tension).between(a, b).pull().norm();
  };
  return with_tangent_law(
      at_tension(rising_root(excess, guess, 1e-12 * guess, 1e12 * guess)).between(a, b));
}

std::pair<Vec3, Vec3> Piece::along(const Balance& balance, double distance) const {
  if (is_strut) {
    return {distance / shape.length * balance.reach, balance.pull()};
  }
  return at_tension(balance.pull().norm()).along(balance, distance);
}

}  // namespace wetmodes
