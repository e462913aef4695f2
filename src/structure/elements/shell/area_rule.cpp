#include "structure/elements/shell/area_rule.hpp"

#include <array>
#include <cmath>

namespace wetmodes {
namespace {

AreaRule square_rule(int order) {
  AreaRule rule;
  for (const auto& first : line_rule(order)) {
    for (const auto& second : line_rule(order)) {
      rule.push_back({Vec2(first.place, second.place), first.weight * second.weight});
    }
  }
  return rule;
}

AreaRule collapsed_to_triangle(AreaRule rule) {
  for (auto& point : rule) {
    const double first = (1 + point.natural.x()) / 2;
    const double second = (1 + point.natural.y()) / 2;
    point = {Vec2(first, (1 - first) * second), point.weight * (1 - first) / 4};
  }
  return rule;
}

/// Adds the three points that have two area coordinates equal to `twice`.
AreaRule with_orbit(AreaRule rule, double twice, double weight) {
  rule.push_back({Vec2(twice, twice), weight});
  rule.push_back({Vec2(1 - 2 * twice, twice), weight});
  rule.push_back({Vec2(twice, 1 - 2 * twice), weight});
  return rule;
}

AreaRule radon_rule() {
  AreaRule rule{{Vec2::Constant(1.0 / 3), 9.0 / 80}};
  for (const double root : {-std::sqrt(15.0), std::sqrt(15.0)}) {
    rule = with_orbit(rule, (6 + root) / 21, (155 + root) / 2400);
  }
  return rule;
}

}  // namespace

const std::vector<GaussPoint>& line_rule(int order) {
  static const auto rules = [] {
    const double two = 1 / std::sqrt(3.0);
    const double three = std::sqrt(0.6);
    const double inner = std::sqrt((3 - 2 * std::sqrt(1.2)) / 7);
    const double outer = std::sqrt((3 + 2 * std::sqrt(1.2)) / 7);
    const double heavy = (18 + std::sqrt(30.0)) / 36;

    return std::vector<std::vector<GaussPoint>>{
        {{0, 2}},
        {{-two, 1}, {two, 1}},
        {{-three, 5.0 / 9}, {0, 8.0 / 9}, {three, 5.0 / 9}},
        {{-outer, 1 - heavy}, {-inner, heavy}, {inner, heavy}, {outer, 1 - heavy}}};
  }();
  return rules[order - 1];
}

const AreaRule& area_rule(int corners, int order) {
  static const std::array squares{square_rule(2), square_rule(3), square_rule(4)};
  static const std::array triangles{with_orbit({}, 1.0 / 6, 1.0 / 6), radon_rule(),
                                    collapsed_to_triangle(square_rule(4))};
  return (corners == 3 ? triangles : squares)[order - 2];
}

}  // namespace wetmodes
