#include "geometry/flood/cavities.hpp"

#include <numbers>
#include <set>

#include "geometry/flood/minimum_cut.hpp"

namespace wetmodes {
namespace {

/// The point number `turn` of a spiral that spreads evenly over a sphere, at a given height.
Vec3 spiral_direction(int turn, double height) {
  const double angle = 0.37 + turn * std::numbers::pi * (3 - std::sqrt(5.0));
  const double radius = std::sqrt(1 - height * height);
  return {radius * std::cos(angle), radius * std::sin(angle), height};
}

/// The side at which a ray ends, if any. The mirrors and the surface reflect it, since the flow
/// goes on in their images; a bed ends it as open water does.
std::optional<Side> side_in_sight(const Flood& flood, Vec3 start, Vec3 direction) {
  while (true) {
    const AxisPlane* met = nullptr;
    double reach = HUGE_VAL;
    for (const AxisPlane& plane : flood.basin().planes) {
      const double approach = -plane.side * direction[plane.axis];
      if (approach > 0 && plane.distance(start) < reach * approach) {
        reach = std::max(plane.distance(start), 0.0) / approach;
        met = &plane;
      }
    }
    if (const auto hit = flood.first_hit(start, direction, reach)) {
      return hit->first;
    }
    if (met == nullptr || met->level != 0) {
      return std::nullopt;
    }
    start += reach * direction;
    start[met->axis] = met->side * 0.01 * flood.walls().tolerance();
    direction[met->axis] = -direction[met->axis];
  }
}

constexpr int ray_count = 12;

bool ray_escapes(const Flood& flood, Side side, int ray) {
  // Each ray stands for an equal share of the view, and the first few are spread over all of it.
  const Vec3 normal = flood.triangle(side).normal();
  const Vec3 across = normal.unitOrthogonal();
  const Vec3 aim = spiral_direction(ray, std::sqrt((5 * ray % ray_count + 0.5) / ray_count));
  return !side_in_sight(flood, flood.point_beside(side),
                        aim.x() * across + aim.y() * normal.cross(across) + aim.z() * normal);
}

/// Whether open water fills much of a side's view: more than a hole right beside it would.
bool is_exposed(const Flood& flood, Side side) {
  constexpr int enough = 5;
  int escaped = 0;
  for (int ray = 0; ray < ray_count && escaped < enough && (escaped > 0 || ray < 4); ++ray) {
    escaped += static_cast<int>(ray_escapes(flood, side, ray));
  }
  return escaped == enough;
}

bool is_hidden(const Flood& flood, Side side) {
  for (int ray = 0; ray < ray_count; ++ray) {
    if (ray_escapes(flood, side, ray)) {
      return false;
    }
  }
  return true;
}

void measure_opening(const Flood& flood, Opening& opening) {
  const auto& vertices = flood.walls().mesh().vertices;
  const Vec3& first = vertices[opening.rim.front()];
  Vec3 area = Vec3::Zero();
  double length = 0;
  for (std::size_t link = 0; link < opening.rim.size(); ++link) {
    const Vec3& from = vertices[opening.rim[link]];
    const Vec3& to = vertices[opening.rim[(link + 1) % opening.rim.size()]];
    area += (from - first).cross(to - first) / 2;
    opening.centre += (to - from).norm() * (from + to) / 2;
    length += (to - from).norm();
    for (const Index other : opening.rim) {
      opening.width = std::max(opening.width, (vertices[other] - from).norm());
    }
  }
  opening.centre /= length;
  opening.area = area.norm();
}

/// Joins the edges at which the cavity ends into rims.
std::vector<Opening> openings_along(const Flood& flood,
                                    std::multimap<Index, std::pair<Index, Side>> links) {
  std::map<Index, int> surplus;
  for (const auto& [from, link] : links) {
    ++surplus[from];
    --surplus[link.first];
  }

  std::vector<Opening> openings;
  const auto follow = [&](Index start) {
    Opening opening{.rim = {start}};
    for (auto link = links.find(start); link != links.end();
         link = links.find(opening.rim.back())) {
      const auto [to, side] = link->second;
      links.erase(link);
      opening.sides.push_back(side);
      if (to == start) {
        break;
      }
      opening.rim.push_back(to);
    }
    measure_opening(flood, opening);
    openings.push_back(std::move(opening));
  };
  for (const auto& [vertex, count] : surplus) {
    for (int chain = 0; chain < count && links.contains(vertex); ++chain) {
      follow(vertex);
    }
  }
  while (!links.empty()) {
    follow(links.begin()->first);
  }
  std::ranges::stable_sort(openings, std::greater(), &Opening::area);
  return openings;
}

void measure_cavity(const Flood& flood, Cavity& cavity) {
  const auto& vertices = flood.basin().vertices;
  const double top = flood.basin().has_surface ? 0 : HUGE_VAL;
  Eigen::AlignedBox3d box;
  for (const Side side : cavity.sides) {
    cavity.volume += flood.volume_share(flood.triangle(side), top);
    box.extend(flood.triangle(side).box());
  }
  for (const Opening& opening : cavity.openings) {
    const auto& rim = opening.rim;
    for (std::size_t last = 2; last < rim.size(); ++last) {
      cavity.volume -= flood.volume_share(
          {{vertices[rim[0]], vertices[rim[last - 1]], vertices[rim[last]]}}, top);
    }
  }
  cavity.openness = cavity.openings.front().area * box.sizes().maxCoeff() / cavity.volume;
}

/// The connected parts of some sides that hold any volume, the largest first.
std::vector<Cavity> cavities_among(const Flood& flood, const std::vector<Side>& sides) {
  std::vector<bool> is_taken(sides.size());
  std::vector<Cavity> cavities;
  for (std::size_t first = 0; first < sides.size(); ++first) {
    if (is_taken[first]) {
      continue;
    }
    is_taken[first] = true;
    Cavity cavity{.sides = {sides[first]}};
    std::multimap<Index, std::pair<Index, Side>> links;
    for (std::size_t done = 0; done < cavity.sides.size(); ++done) {
      const Side side = cavity.sides[done];
      const Corners corners = flood.walls().corners(side);
      for (int corner = 0; corner < 3; ++corner) {
        const Side next = flood.beyond(side, corner);
        const auto found = std::ranges::lower_bound(sides, next);
        if (found != sides.end() && *found == next) {
          if (!is_taken[found - sides.begin()]) {
            is_taken[found - sides.begin()] = true;
            cavity.sides.push_back(next);
          }
        } else if (next != no_index) {
          links.insert({corners[corner], {corners[(corner + 1) % 3], side}});
        }
      }
    }

    std::ranges::sort(cavity.sides);
    cavity.openings = openings_along(flood, std::move(links));
    if (!cavity.openings.empty()) {
      measure_cavity(flood, cavity);
      if (cavity.volume > 0.01 * std::pow(cavity.openings.front().area, 1.5)) {
        cavities.push_back(std::move(cavity));
      }
    }
  }
  std::ranges::stable_sort(cavities, std::greater(), &Cavity::volume);
  return cavities;
}

}  // namespace

std::vector<Cavity> find_cavities(const Flood& flood) {
  const auto is_wet = [&](Side side) {
    return flood.reaches(side) && flood.space_of(side) == Flood::open_water;
  };
  std::vector<Side> both;
  for (Side side = 0; side < flood.walls().side_count(); ++side) {
    if (is_wet(side) && is_wet(other_side(side))) {
      both.push_back(side);
    }
  }

  std::vector<Side> inner;
  std::ranges::copy_if(both, std::back_inserter(inner), [&](Side side) {
    return is_hidden(flood, side) && is_exposed(flood, other_side(side));
  });
  return cavities_between(flood, inner, [&](Side side) { return is_exposed(flood, side); });
}

std::optional<Cavity> cavity_around(const Flood& flood, const Vec3& point) {
  constexpr int rays = 500;
  std::vector<Side> seen;
  for (int ray = 0; ray < rays; ++ray) {
    const auto side =
        side_in_sight(flood, point, spiral_direction(ray, (2 * ray + 1.0) / rays - 1));
    if (side && flood.reaches(*side)) {
      seen.push_back(*side);
    }
  }
  const auto among = [&](std::vector<Cavity> cavities) -> std::optional<Cavity> {
    for (Cavity& cavity : cavities) {
      const auto is_its = [&](Side side) { return std::ranges::binary_search(cavity.sides, side); };
      if (2 * std::ranges::count_if(seen, is_its) > rays) {
        return std::move(cavity);
      }
    }
    return std::nullopt;
  };

  // The way out of sight may be a manhole, so a hole in the outer plating is looked for first.
  auto hidden = among(find_cavities(flood));
  if (hidden && hidden->is_behind_hole()) {
    return hidden;
  }
  const auto is_outer = [&](Side side) { return is_exposed(flood, side); };
  std::set<Side> inner(seen.begin(), seen.end());
  std::erase_if(inner, is_outer);
  return among(cavities_between(flood, std::vector(inner.begin(), inner.end()), is_outer));
}

std::vector<Cavity> cavities_between(const Flood& flood, std::span<const Side> inner,
                                     const std::function<bool(Side)>& is_outer) {
  return cavities_among(flood, sides_within_cut(flood, inner, is_outer));
}

}  // namespace wetmodes
