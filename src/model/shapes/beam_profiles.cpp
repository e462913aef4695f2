#include "model/shapes/beam_profiles.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "model/shapes/thin_walls.hpp"
#include "wetmodes/core/error.hpp"

// The torsion constants, shear factors and shear centres are those of thin-walled theory.
// Seen with y up, z points to the right.
namespace wetmodes {
namespace {

using Dimensions = std::span<const double>;

/// Both are (y, z), the centre from the shear centre.
struct ProfilePart {
  Vec2 size;
  Vec2 centre;
};

BeamProfile join_parts(const std::vector<ProfilePart>& parts, double torsion,
                       const Vec2& shear_areas) {
  double area = 0;
  Vec2 centroid = Vec2::Zero();
  for (const auto& [size, centre] : parts) {
    if (size.minCoeff() <= 0 || shear_areas.minCoeff() <= 0) {
      throw InputError("the profile's walls are too thick for its size; check the dimensions");
    }
    area += size.prod();
    centroid += size.prod() * centre;
  }
  centroid /= area;

  Mat2 moments = Mat2::Zero();
  for (const auto& [size, centre] : parts) {
    moments += size.prod() * (centre - centroid) * (centre - centroid).transpose();
    moments.diagonal() += size.prod() / 12 * size.cwiseAbs2();
  }
  return {{1, area, moments(0, 0), moments(1, 1), moments(0, 1), torsion},
          shear_areas / area,
          centroid};
}

/// The same section with its y axis turned into z.
BeamProfile turned_to_z(BeamProfile profile) {
  std::swap(profile.values.i1, profile.values.i2);
  profile.values.i12 = -profile.values.i12;
  profile.shear_factors.reverseInPlace();
  profile.centroid = Vec2(-profile.centroid[1], profile.centroid[0]);
  return profile;
}

double strip_torsion(double length, double thickness) {
  return length * std::pow(thickness, 3) / 3;
}

BeamProfile round_profile(double outer, double inner, double shear_factor) {
  if (inner < 0 || inner >= outer) {
    throw InputError("the tube's inner radius is {:g}, but must lie between 0 and the outer {:g}",
                     inner, outer);
  }
  const double area = std::numbers::pi * (outer - inner) * (outer + inner);
  const double moment = area * (outer * outer + inner * inner) / 4;
  return {{1, area, moment, moment, 0, 2 * moment}, Vec2::Constant(shear_factor)};
}

BeamProfile bar_profile(double width, double height) {
  const auto [thin, wide] = std::minmax(width, height);
  const double ratio = thin / wide;
  const double torsion =
      strip_torsion(wide, thin) * (1 - 0.63 * ratio * (1 - std::pow(ratio, 4) / 12));
  return join_parts({{{height, width}, {0, 0}}}, torsion, Vec2::Constant(width * height * 5 / 6));
}

BeamProfile box_profile(double width, double height, double flange, double web) {
  const double b = width - web;
  const double h = height - flange;
  return join_parts({{{flange, width}, {h / 2, 0}},
                     {{flange, width}, {-h / 2, 0}},
                     {{h - flange, web}, {0, b / 2}},
                     {{h - flange, web}, {0, -b / 2}}},
                    2 * b * b * h * h / (b / flange + h / web),
                    {2 * (h - flange) * web, 2 * (b - web) * flange});
}

/// The flanges are (thickness, width).
BeamProfile i_profile(double height, double web, const Vec2& lower, const Vec2& upper) {
  const double h = height - (lower[0] + upper[0]) / 2;
  const double clear = height - lower[0] - upper[0];
  const auto sideways = [](const Vec2& flange) { return flange[0] * std::pow(flange[1], 3); };
  const double below = h * sideways(upper) / (sideways(lower) + sideways(upper));

  return join_parts(
      {{lower, {-below, 0}},
       {upper, {h - below, 0}},
       {{clear, web}, {(lower[0] + clear) / 2 - below, 0}}},
      strip_torsion(lower[1], lower[0]) + strip_torsion(upper[1], upper[0]) + strip_torsion(h, web),
      {clear * web, (lower.prod() + upper.prod()) * 5 / 6});
}

/// The web points from the flange along y times `sense`.
BeamProfile t_profile(double width, double height, double flange, double web, double sense) {
  return join_parts({{{flange, width}, {0, 0}}, {{height - flange, web}, {sense * height / 2, 0}}},
                    strip_torsion(width, flange) + strip_torsion(height - flange / 2, web),
                    {(height - flange) * web, width * flange});
}

BeamProfile l_profile(double width, double height, double flange, double web) {
  return join_parts(
      {{{flange, width}, {0, (width - web) / 2}}, {{height - flange, web}, {height / 2, 0}}},
      strip_torsion(width - web / 2, flange) + strip_torsion(height - flange / 2, web),
      {(height - flange) * web, (width - web) * flange});
}

/// The flanges point along z times `sense`.
BeamProfile channel_profile(double width, double height, double web, double flange, double sense) {
  const double b = width - web / 2;
  const double h = height - flange;
  const double to_web = sense * 3 * b * b * flange / (6 * b * flange + h * web);

  return join_parts({{{height, web}, {0, to_web}},
                     {{flange, width - web}, {h / 2, to_web + sense * width / 2}},
                     {{flange, width - web}, {-h / 2, to_web + sense * width / 2}}},
                    2 * strip_torsion(b, flange) + strip_torsion(h, web),
                    {(h - flange) * web, 2 * (width - web) * flange});
}

BeamProfile z_profile(double overhang, double web, double clear, double height) {
  const double flange = (height - clear) / 2;
  const Vec2 to_flange((height - flange) / 2, -(overhang + web) / 2);
  return join_parts(
      {{{height, web}, {0, 0}}, {{flange, overhang}, to_flange}, {{flange, overhang}, -to_flange}},
      2 * strip_torsion(overhang + web / 2, flange) + strip_torsion(height - flange, web),
      {clear * web, 2 * overhang * flange});
}

BeamProfile cross_profile(double arms, double web, double height, double arm) {
  const Vec2 to_arm(0, arms / 4 + web / 2);
  return join_parts(
      {{{height, web}, {0, 0}}, {{arm, arms / 2}, to_arm}, {{arm, arms / 2}, -to_arm}},
      strip_torsion(height, web) + strip_torsion(arms, arm),
      Vec2(height * web, (arms + web) * arm) * 5 / 6);
}

/// Its torsion constant is Saint-Venant's A⁴ / (40 Ip) for compact sections.
BeamProfile hexagon_profile(double taper, double width, double height) {
  const double flat = width - 2 * taper;
  if (flat < 0) {
    throw InputError("the hexagon's points are longer than half its width; check the dimensions");
  }
  const double area = height * (width - taper);
  const double i1 = std::pow(height, 3) * (flat / 12 + taper / 24);
  const double i2 = height * (std::pow(flat, 3) / 12 + std::pow(taper, 3) / 18 +
                              taper * std::pow(flat / 2 + taper / 3, 2));
  return {{1, area, i1, i2, 0, std::pow(area, 4) / (40 * (i1 + i2))}, Vec2::Constant(5.0 / 6)};
}

/// For parts whose centres are not given from the shear centre, with the walls in the same
/// coordinates.
BeamProfile with_walls(BeamProfile profile, const std::vector<Vec2>& points,
                       const std::vector<ThinWall>& walls) {
  const WallTorsion torsion = wall_torsion(points, walls);
  profile.values.torsion = torsion.constant;
  profile.centroid -= torsion.shear_centre;
  return profile;
}

/// It is closed if it stands on a plate, whose thickness counts in the height.
BeamProfile hat_profile(double height, double wall, double crown, double brim, double plate) {
  const double web = height - plate;
  const double inner = crown - 2 * wall;
  const double side = (crown - wall) / 2;
  const double edge = crown / 2 + brim;
  const double low = plate > 0 ? plate / 2 : wall / 2;
  const double top = height - wall / 2;
  const std::vector<Vec2> points{{low, -edge}, {low, -side}, {top, -side},
                                 {top, side},  {low, side},  {low, edge}};
  std::vector<ThinWall> walls{
      {0, 1, wall + plate}, {1, 2, wall}, {2, 3, wall}, {3, 4, wall}, {4, 5, wall + plate}};
  std::vector<ProfilePart> parts{{{wall, inner}, {top, 0}}};
  for (const double sense : {-1.0, 1.0}) {
    parts.push_back({{web, wall}, {plate + web / 2, sense * side}});
    parts.push_back({{wall, brim}, {plate + wall / 2, sense * (edge - brim / 2)}});
  }
  if (plate > 0) {
    walls.push_back({1, 4, plate});
    parts.push_back({{plate, 2 * edge}, {low, 0}});
  }
  return with_walls(
      join_parts(parts, 0,
                 {2 * (web - 2 * wall) * wall, (inner + 2 * brim) * wall + 2 * edge * plate}),
      points, walls);
}

/// Cells side by side. `webs` are each one's (z, thickness), and `flanges` each cell's (top,
/// bottom).
BeamProfile cells_profile(double height, const std::vector<Vec2>& webs,
                          const std::vector<Vec2>& flanges) {
  std::vector<ProfilePart> parts;
  std::vector<Vec2> points;
  std::vector<ThinWall> walls;
  Vec2 shear_areas = Vec2::Zero();
  for (int web = 0; web < std::ssize(webs); ++web) {
    const Vec2 beside =
        (flanges[std::max(web - 1, 0)] + flanges[std::min<std::size_t>(web, flanges.size() - 1)]) /
        2;
    parts.push_back({{height, webs[web][1]}, {height / 2, webs[web][0]}});
    points.insert(points.end(),
                  {{height - beside[0] / 2, webs[web][0]}, {beside[1] / 2, webs[web][0]}});
    walls.push_back({2 * web, 2 * web + 1, webs[web][1]});
    shear_areas[0] += (height - beside.sum()) * webs[web][1];

    for (int side = 0; web > 0 && side < 2; ++side) {
      const double thickness = flanges[web - 1][side];
      const double from = webs[web - 1][0] + webs[web - 1][1] / 2;
      const double to = webs[web][0] - webs[web][1] / 2;
      parts.push_back({{thickness, to - from},
                       {side == 0 ? height - thickness / 2 : thickness / 2, (from + to) / 2}});
      walls.push_back({2 * web - 2 + side, 2 * web + side, thickness});
      shear_areas[1] += (to - from) * thickness;
    }
  }
  return with_walls(join_parts(parts, 0, shear_areas), points, walls);
}

struct ProfileRule {
  std::string_view name;
  int dimension_count;
  BeamProfile (*make)(Dimensions);
};

constexpr std::array<ProfileRule, 22> profile_rules{{
    {"ROD", 1, [](Dimensions d) { return round_profile(d[0], 0, 0.9); }},
    {"TUBE", 2, [](Dimensions d) { return round_profile(d[0], d[1], 0.5); }},
    {"TUBE2", 2, [](Dimensions d) { return round_profile(d[0], d[0] - d[1], 0.5); }},
    {"BAR", 2, [](Dimensions d) { return bar_profile(d[0], d[1]); }},
    {"BOX", 4, [](Dimensions d) { return box_profile(d[0], d[1], d[2], d[3]); }},
    {"I", 6, [](Dimensions d) { return i_profile(d[0], d[3], {d[4], d[1]}, {d[5], d[2]}); }},
    {"I1", 4,
     [](Dimensions d) {
       const Vec2 flange((d[3] - d[2]) / 2, d[0] + d[1]);
       return i_profile(d[3], d[1], flange, flange);
     }},
    {"H", 4,
     [](Dimensions d) {
       const Vec2 flange(d[1] / 2, d[2]);
       return turned_to_z(i_profile(d[0] + d[1], d[3], flange, flange));
     }},
    {"T", 4, [](Dimensions d) { return t_profile(d[0], d[1], d[2], d[3], -1); }},
    {"T1", 4,
     [](Dimensions d) { return turned_to_z(t_profile(d[0], d[1] + d[2], d[2], d[3], -1)); }},
    {"T2", 4, [](Dimensions d) { return t_profile(d[0], d[1], d[2], d[3], 1); }},
    {"L", 4, [](Dimensions d) { return l_profile(d[0], d[1], d[2], d[3]); }},
    {"CHAN", 4, [](Dimensions d) { return channel_profile(d[0], d[1], d[2], d[3], 1); }},
    {"CHAN1", 4,
     [](Dimensions d) { return channel_profile(d[0] + d[1], d[3], d[1], (d[3] - d[2]) / 2, 1); }},
    {"CHAN2", 4,
     [](Dimensions d) { return turned_to_z(channel_profile(d[2], d[3], d[1], d[0], -1)); }},
    {"Z", 4, [](Dimensions d) { return z_profile(d[0], d[1], d[2], d[3]); }},
    {"CROSS", 4, [](Dimensions d) { return cross_profile(d[0], d[1], d[2], d[3]); }},
    {"HEXA", 3, [](Dimensions d) { return hexagon_profile(d[0], d[1], d[2]); }},
    {"HAT", 4, [](Dimensions d) { return hat_profile(d[0], d[1], d[2], d[3], 0); }},
    {"HAT1", 5,
     [](Dimensions d) { return hat_profile(d[1], d[3], d[2], (d[0] - d[2]) / 2, d[4]); }},
    {"BOX1", 6,
     [](Dimensions d) {
       return cells_profile(d[1], {{d[5] / 2, d[5]}, {d[0] - d[4] / 2, d[4]}}, {Vec2(d[2], d[3])});
     }},
    {"DBOX", 10,
     [](Dimensions d) {
       return cells_profile(d[1], {{d[3] / 2, d[3]}, {d[2], d[4]}, {d[0] - d[5] / 2, d[5]}},
                            {{d[6], d[7]}, {d[8], d[9]}});
     }},
}};

}  // namespace

std::vector<std::string_view> profile_names() {
  std::vector<std::string_view> names(profile_rules.size());
  std::ranges::transform(profile_rules, names.begin(), &ProfileRule::name);
  return names;
}

int profile_dimension_count(std::string_view name) {
  const auto* rule = std::ranges::find(profile_rules, name, &ProfileRule::name);
  return rule == profile_rules.end() ? 0 : rule->dimension_count;
}

BeamProfile beam_profile(std::string_view name, std::span<const double> dimensions) {
  const auto* rule = std::ranges::find(profile_rules, name, &ProfileRule::name);
  if (rule == profile_rules.end()) {
    throw InputError("the profile {} is not supported; give the section's values", name);
  }
  if (std::ssize(dimensions) != rule->dimension_count) {
    throw InputError("the profile {} has {} dimensions, not {}", name, rule->dimension_count,
                     dimensions.size());
  }
  // The walls of a DBOX that are left out are as thick as its left or its right web.
  std::vector<double> filled(dimensions.begin(), dimensions.end());
  for (std::size_t index = 4; name == "DBOX" && index < filled.size(); ++index) {
    filled[index] = filled[index] == 0 ? filled[index < 8 ? 3 : 5] : filled[index];
  }
  dimensions = filled;

  for (std::size_t index = 0; index < dimensions.size(); ++index) {
    const bool solid_tube = name == "TUBE" && index == 1 && dimensions[index] == 0;
    if (!std::isfinite(dimensions[index]) || (dimensions[index] <= 0 && !solid_tube)) {
      throw InputError("dimension {} of the profile {} is {:g}, but must be positive", index + 1,
                       name, dimensions[index]);
    }
  }

  BeamProfile profile = rule->make(dimensions);
  const BeamStation& values = profile.values;
  if (!std::isfinite(values.area + values.i1 + values.i2 + values.i12 + values.torsion) ||
      !profile.shear_factors.allFinite() || !profile.centroid.allFinite()) {
    throw InputError("the profile {} is too small or too large to work out; check the dimensions",
                     name);
  }
  return profile;
}

}  // namespace wetmodes
