#include "cable/statics/catenary.hpp"

#include <Eigen/LU>

#include "algebra/nonlinear/root.hpp"

namespace wetmodes {
namespace {

Vec3 level_direction(const Vec2& vector) {
  const double size = vector.norm();
  return size > 0 ? Vec3(vector.x() / size, vector.y() / size, 0) : Vec3::UnitX();
}

/// Integrals along a line that hangs free, in forms that keep their digits when it is light,
/// taut or vertical.
struct Hanging {
  double horizontal;    ///< H
  double over_tension;  ///< ∫ ds / T
  double rise;          ///< ∫ V / T ds
  double upright;       ///< ∫ H² / T³ ds
  double cross;         ///< −∫ H V / T³ ds

  Hanging(const Catenary& line, const Vec3& pull) {
    const double total = line.weight * line.length;
    const double low = std::abs(pull.z()) - std::abs(total) / 2;
    const double high = std::abs(pull.z()) + std::abs(total) / 2;
    horizontal = std::max(pull.head<2>().norm(), 1e-30 * high + 1e-100);
    const double least = std::hypot(horizontal, low);
    const double most = std::hypot(horizontal, high);

    rise = 2 * pull.z() * line.length / (least + most);
    cross = -horizontal * rise / (least * most);
    if (low < 0) {
      const double weight = std::abs(line.weight);
      over_tension = (std::asinh(high / horizontal) - std::asinh(low / horizontal)) / weight;
      upright = (high / most - low / least) / weight;
      return;
    }

    const double straight = (line.length + std::abs(rise)) / (low + least);
    const double bend = std::abs(line.weight) * straight;
    over_tension = straight * (bend > 0 ? std::log1p(bend) / bend : 1);
    upright = line.length * (horizontal / least) * (horizontal / most) *
              (high > 0 ? (low + high) / (high * least + low * most) : 1 / most);
  }

  Vec3 reach(const Catenary& line, const Vec3& pull) const {
    return line.compliance * line.length * pull +
           Vec3(over_tension * pull.x(), over_tension * pull.y(), rise);
  }
};

/// The part of a line between the bed and an end.
struct Lifted {
  double vertical;  ///< V at the end
  double length;
  double shortfall = 0;      ///< of its span from its length
  double lift_per_pull = 0;  ///< ∂V / ∂H
  double flexibility = 0;    ///< its share of ∂span / ∂H

  Lifted(const Catenary& line, double horizontal, double end_height) {
    const double work = 2 * line.weight * std::max(end_height - *line.bed, 0.0);
    const double stretch = 1 + line.compliance * horizontal;
    const double gain = work / (stretch + std::sqrt(stretch * stretch + line.compliance * work));
    const double tension = horizontal + gain;
    vertical = std::sqrt(gain * (gain + 2 * horizontal));
    length = shortfall = vertical / line.weight;

    if (horizontal > 0 && vertical > 0) {
      const double angle = std::asinh(vertical / horizontal);
      shortfall -= horizontal * angle / line.weight;
      lift_per_pull = gain / (vertical * (1 + line.compliance * tension));
      flexibility = (angle - (vertical + gain * lift_per_pull) / tension) / line.weight;
    }
  }

  double stiffness(const Catenary& line, double horizontal) const {
    const double lift = std::max({vertical, line.least_lift, 1e-9 * horizontal, 1e-100});
    const double tension = std::hypot(horizontal, lift);
    return line.weight * tension / (lift * (1 + line.compliance * tension));
  }
};

bool can_ground(const Catenary& line) {
  return line.bed && line.weight > 0;
}

double grounded_span(const Catenary& line, double horizontal, const Lifted& a, const Lifted& b) {
  return line.length * (1 + line.compliance * horizontal) - a.shortfall - b.shortfall;
}

/// Half the difference of asinh(V / H) between the ends is the one unknown, and rises with the
/// slack.
Vec3 free_pull(const Catenary& line, const Vec3& chord) {
  const double total = std::abs(line.weight) * line.length;
  const double stretch = line.compliance * total / 2;
  const double span = chord.head<2>().norm() / line.length;
  const double rise = chord.z() / line.length;
  const auto excess = [&](double angle) {
    const double sinh = std::sinh(angle);
    const double tanh = sinh / std::sqrt(1 + sinh * sinh);
    const Vec2 parts(span * sinh / (stretch + angle), rise * tanh / (stretch + tanh));
    return std::log(parts.squaredNorm() + 1e-300);
  };

  const double distance = std::hypot(span, rise);
  const double guess = distance < 1
                           ? std::min(std::sqrt(3 * (1 - distance * distance)) / (span + 1e-9), 5.0)
                           : std::min(stretch / (distance - 1), std::cbrt(6 * stretch));
  const double angle = rising_root(excess, guess, 1e-100, 60);
  const Vec3 widths(stretch + angle, stretch + angle, stretch + std::tanh(angle));
  return std::abs(line.weight) / 2 * chord.cwiseQuotient(widths);
}

}  // namespace

Mat6 between_ends(const Mat3& stiffness) {
  Mat6 both;
  both << stiffness, -stiffness, -stiffness, stiffness;
  return both;
}

Vec2 shape_stiffness(double weight, double sine) {
  // The series of 2 atanh − 2 sin keeps the digits of a flat line.
  const double slack = sine < 1e-2 ? sine * sine * sine * (2.0 / 3 + 0.4 * sine * sine)
                                   : 2 * (std::atanh(sine) - sine);
  return {weight / slack, weight / (2 * sine)};
}

Balance Catenary::under(const Vec3& pull) const {
  const Hanging sums(*this, pull);
  const double elastic = compliance * length;
  Mat2 flexibility;
  flexibility << elastic + std::max(sums.over_tension - sums.upright, 0.0), sums.cross, sums.cross,
      elastic + sums.upright;

  // No direction is stiffer than the material, whatever the rounding.
  const double determinant = std::max(flexibility.determinant(), elastic * sums.over_tension);
  const Vec3 level = level_direction(pull.head<2>());
  const Vec3 up = Vec3::UnitZ();
  const Vec3 across = up.cross(level);
  const Mat3 stiffness =
      (flexibility(1, 1) * level * level.transpose() + flexibility(0, 0) * up * up.transpose() -
       sums.cross * (level * up.transpose() + up * level.transpose())) /
          determinant +
      across * across.transpose() / (elastic + sums.over_tension);

  const Vec3 half_weight = weight * length / 2 * up;
  return {pull - half_weight, -pull - half_weight, sums.reach(*this, pull),
          between_ends(stiffness)};
}

std::optional<Balance> Catenary::grounded_under(const Vec2& pull, double height_a,
                                                double height_b) const {
  if (!can_ground(*this)) {
    return std::nullopt;
  }
  const double horizontal = pull.norm();
  const Lifted a(*this, horizontal, height_a);
  const Lifted b(*this, horizontal, height_b);
  if (a.length + b.length >= length) {
    return std::nullopt;
  }

  const Vec3 level = level_direction(pull);
  const Vec3 up = Vec3::UnitZ();
  const double span = grounded_span(*this, horizontal, a, b);
  Balance balance{horizontal * level - a.vertical * up, -horizontal * level - b.vertical * up,
                  span * level + (height_b - height_a) * up};
  balance.on_bed = length - a.length - b.length;

  if (horizontal > 0) {
    const Vec3 across = up.cross(level);
    Vec6 tightening;
    tightening << a.lift_per_pull * up - level, b.lift_per_pull * up + level;
    balance.stiffness = between_ends(horizontal / span * across * across.transpose()) +
                        tightening * tightening.transpose() /
                            (compliance * length + std::max(a.flexibility + b.flexibility, 0.0));
  }
  balance.stiffness(2, 2) += a.stiffness(*this, horizontal);
  balance.stiffness(5, 5) += b.stiffness(*this, horizontal);
  return balance;
}

std::optional<Balance> Catenary::slack_between(const Vec3& a, const Vec3& b) const {
  const Vec3 chord = b - a;
  std::optional<Balance> balance;
  if (weight == 0 && chord.norm() <= length) {
    balance.emplace();
  } else if (balance = grounded_under(Vec2::Zero(), a.z(), b.z());
             !balance || chord.head<2>().norm() > balance->on_bed) {
    return std::nullopt;
  }
  balance->reach = chord;
  balance->is_slack = true;
  return balance;
}

Balance Catenary::between(const Vec3& a, const Vec3& b) const {
  std::optional<Balance> balance = slack_between(a, b);
  const Vec3 chord = b - a;
  if (!balance) {
    const Vec3 pull = weight == 0
                          ? Vec3((chord.norm() / length - 1) / compliance * chord.normalized())
                          : free_pull(*this, chord);
    const double span = chord.head<2>().norm();

    // Only a line that would pass through the bed lies on it.
    if (grounded_under(pull.head<2>(), a.z(), b.z())) {
      const auto excess = [&](double horizontal) {
        return grounded_span(*this, horizontal, Lifted(*this, horizontal, a.z()),
                             Lifted(*this, horizontal, b.z())) -
               span;
      };
      const double total = weight * length;
      const double horizontal =
          rising_root(excess, pull.head<2>().norm(), 1e-20 * total, 1e30 * total);
      balance =
          grounded_under(horizontal * level_direction(chord.head<2>()).head<2>(), a.z(), b.z());
    }
    if (!balance) {
      balance = under(pull);
    }
  }
  balance->reach = chord;
  return *balance;
}

std::pair<Vec3, Vec3> Catenary::along(const Balance& balance, double distance) const {
  const auto hanging_reach = [&](const Vec3& start, double part) -> Vec3 {
    const Catenary piece{part, weight, compliance};
    const Vec3 middle = start + weight * part / 2 * Vec3::UnitZ();
    return Hanging(piece, middle).reach(piece, middle);
  };
  const Vec3 rate = weight * Vec3::UnitZ();
  if (balance.on_bed == 0) {
    return {balance.is_slack ? Vec3(distance / length * balance.reach)
                             : hanging_reach(balance.force_a, distance),
            balance.force_a + distance * rate};
  }

  const double down = -balance.force_a.z() / weight;
  const double up = -balance.force_b.z() / weight;
  const Vec3 flat = balance.force_a + down * rate;
  const Vec3 lying = balance.reach - hanging_reach(balance.force_a, down) - hanging_reach(flat, up);
  const double first = std::min(distance, down);
  const double second = std::clamp((distance - down) / balance.on_bed, 0.0, 1.0);
  const double third = std::max(distance - down - balance.on_bed, 0.0);
  return {hanging_reach(balance.force_a, first) + second * lying + hanging_reach(flat, third),
          balance.force_a + (first + third) * rate};
}

}  // namespace wetmodes
