#include "geometry/flood/flood.hpp"

#include <numbers>
#include <set>

#include "core/disjoint_sets.hpp"
#include "geometry/distances.hpp"

namespace wetmodes {
namespace {

/// Calls `visit` with the triangles that make up the part below a height.
template <class Visit>
void visit_part_below(const Triangle& triangle, double height, Visit visit) {
  if (std::ranges::all_of(triangle.corners, [&](const Vec3& at) { return at.z() <= height; })) {
    visit(triangle);
    return;
  }
  std::array<Vec3, 4> corners;
  int count = 0;
  for (int corner = 0; corner < 3; ++corner) {
    const Segment side = side_of(triangle, corner);
    if (side.from.z() <= height) {
      corners[count++] = side.from;
    }
    if ((side.from.z() < height && side.to.z() > height) ||
        (side.from.z() > height && side.to.z() < height)) {
      corners[count++] = side.at((height - side.from.z()) / (side.to.z() - side.from.z()));
    }
  }
  for (int last = 2; last < count; ++last) {
    visit(Triangle{{corners[0], corners[last - 1], corners[last]}});
  }
}

}  // namespace

Flood::Flood(const Walls& walls, Basin basin, std::optional<std::span<const Side>> some)
    : walls_(walls),
      basin_(std::move(basin)),
      top_(basin_.has_surface ? 0 : HUGE_VAL),
      component_of_(walls.side_count(), no_index) {
  for (Index item = 0; item < (some ? std::ssize(*some) : walls.side_count()); ++item) {
    if (const Side side = some ? (*some)[item] : item; is_in_basin(side)) {
      component_of_[side] = static_cast<Index>(sides_.size());
      sides_.push_back(side);
    }
  }
  if (!sides_.empty()) {
    origin_ = triangle(sides_.front()).corners[0];
  }
  for (const AxisPlane& plane : basin_.planes) {
    origin_[plane.axis] = plane.level;
  }

  find_components();
  measure_components();
  for (Component& component : components_) {
    if (component.space == open_water) {
      component.space = space_at(point_beside(component.largest));
    }
  }
}

Triangle Flood::triangle(Side side) const {
  const auto [a, b, c] = walls_.corners(side);
  return {{basin_.vertices[a], basin_.vertices[b], basin_.vertices[c]}};
}

bool Flood::is_in_basin(Side side) const {
  const Triangle whole = triangle(side);
  return std::ranges::all_of(basin_.planes, [&](const AxisPlane& plane) {
    return plane.holds(whole) ? plane.side * whole.area_vector()[plane.axis] > 0
                              : std::ranges::any_of(whole.corners, [&](const Vec3& corner) {
                                  return plane.distance(corner) > 0;
                                });
  });
}

bool Flood::parts_sides(const AxisPlane& plane, Side side, int corner) const {
  const Corners corners = walls_.corners(side);
  const Index from = corners[corner];
  const Index to = corners[(corner + 1) % 3];
  const Vec3& start = basin_.vertices[from];
  if (plane.distance(start) > 0 || plane.distance(basin_.vertices[to]) > 0) {
    return false;
  }
  if (!plane.holds(start) || !plane.holds(basin_.vertices[to])) {
    return true;
  }

  // The edge lies in the plane, which parts the sides if the wedge between them reaches behind it.
  const Side next = walls_.beyond(side, corner);
  const Vec3 normal = triangle(side).normal();
  const Vec3 inward = normal.cross(basin_.vertices[to] - start).normalized();
  const auto angle_of = [&](const Vec3& arm) {
    const double angle = std::atan2(normal.dot(arm), inward.dot(arm));
    return angle > 0 ? angle : angle + 2 * std::numbers::pi;
  };
  return next == other_side(side) || angle_of(-plane.side * Vec3::Unit(plane.axis)) <
                                         angle_of(triangle(next).centroid() - start);
}

Side Flood::beyond(Side side, int corner) const {
  const Side next = walls_.beyond(side, corner);
  const auto parts_them = [&](const AxisPlane& plane) { return parts_sides(plane, side, corner); };
  return reaches(next) && std::ranges::none_of(basin_.planes, parts_them) ? next : no_index;
}

double Flood::volume_share(const Triangle& triangle, double height) const {
  // The flux of a level field, which passes through none of the planes.
  double flux = 0;
  visit_part_below(triangle, height, [&](const Triangle& part) {
    flux += part.area_vector().head<2>().dot((part.centroid() - origin_).head<2>());
  });
  return -flux / 2;
}

void Flood::find_components() {
  DisjointSets joined(sides_.size());
  for (const Side side : sides_) {
    const Triangle whole = triangle(side);
    const bool is_clear = std::ranges::all_of(basin_.planes, [&](const AxisPlane& plane) {
      return std::ranges::all_of(whole.corners,
                                 [&](const Vec3& at) { return plane.distance(at) > 0; });
    });
    for (int corner = 0; corner < 3; ++corner) {
      const Side next = walls_.beyond(side, corner);
      if (next > side && (is_clear ? reaches(next) : beyond(side, corner) == next)) {
        joined.join(component_of_[side], component_of_[next]);
      }
    }
  }

  for (Index item = 0; item < std::ssize(sides_); ++item) {
    if (const Index first = joined.find(item); first == item) {
      component_of_[sides_[item]] = static_cast<Index>(components_.size());
      components_.push_back({.largest = sides_[item]});
    } else {
      component_of_[sides_[item]] = component_of_[sides_[first]];
    }
  }
}

void Flood::measure_components() {
  std::vector<double> largest(components_.size());
  for (const Side side : sides_) {
    const Index number = component_of_[side];
    Component& component = components_[number];
    const Triangle whole = triangle(side);
    component.box.extend(whole.box());
    visit_part_below(whole, top_, [&](const Triangle& part) {
      if (const double size = part.area_vector().squaredNorm(); size > largest[number]) {
        largest[number] = size;
        component.largest = side;
      }
    });
    // Left out, the two sides of a fin cancel exactly.
    if (component_of_[other_side(side)] != number) {
      component.volume += volume_share(whole, top_);
    }
  }
  for (Index number = 0; number < std::ssize(components_); ++number) {
    components_[number].space = components_[number].volume > 0 ? number : open_water;
  }
}

Vec3 Flood::point_beside(Side side) const {
  const Triangle whole = triangle(side);
  Triangle largest = whole;
  double area = 0;
  visit_part_below(whole, top_, [&](const Triangle& part) {
    if (part.area() > area) {
      area = part.area();
      largest = part;
    }
  });
  const auto& [a, b, c] = largest.corners;
  return 0.31 * a + 0.36 * b + 0.33 * c + 0.1 * walls_.tolerance() * whole.normal();
}

Index Flood::space_at(const Vec3& point) const {
  // A level ray that leads away from the mirrors meets no plane. Its start and direction are ones
  // that no mesh has, so that it meets no edge either.
  Vec3 direction(0.8317, 0.5552, 0);
  Vec3 step = 0.01 * walls_.tolerance() * Vec3(0.371, 0.719, 0.587);
  for (const AxisPlane& plane : basin_.planes) {
    direction[plane.axis] = plane.side * std::abs(direction[plane.axis]);
    step[plane.axis] = plane.side * std::abs(step[plane.axis]);
  }
  const Vec3 start = Vec3(point.x(), point.y(), std::min(point.z(), top_)) + step;

  std::map<Index, int> exits;
  walls_.tree().visit_along(basin_.to_walls * start, basin_.to_walls.linear() * direction, HUGE_VAL,
                            [&](Index wall) {
                              if (const auto hit = ray_hit(triangle(2 * wall), start, direction)) {
                                const Side met = 2 * wall + (hit->from_front ? 0 : 1);
                                ++exits[component_of_[met]];
                                --exits[component_of_[other_side(met)]];
                              }
                              return HUGE_VAL;
                            });

  Index innermost = open_water;
  for (const auto& [component, count] : exits) {
    if (component >= 0 && count > 0 && components_[component].volume > 0 &&
        (innermost == open_water ||
         components_[component].volume < components_[innermost].volume)) {
      innermost = component;
    }
  }
  return innermost;
}

std::vector<Index> Flood::closed_spaces() const {
  std::vector<Index> spaces;
  for (Index component = 0; component < std::ssize(components_); ++component) {
    if (components_[component].space == component) {
      spaces.push_back(component);
    }
  }
  return spaces;
}

std::vector<Side> Flood::sides_of(std::span<const Index> spaces) const {
  const std::set<Index> wanted(spaces.begin(), spaces.end());
  std::vector<Side> sides;
  std::ranges::copy_if(sides_, std::back_inserter(sides),
                       [&](Side side) { return wanted.contains(space_of(side)); });
  return sides;
}

double Flood::volume(Index space) const {
  double sum = 0;
  for (const Component& component : components_) {
    sum += component.space == space ? component.volume : 0;
  }
  return sum;
}

std::optional<std::pair<Side, double>> Flood::first_hit(const Vec3& start, const Vec3& direction,
                                                        double reach) const {
  std::optional<std::pair<Side, double>> first;
  walls_.tree().visit_along(basin_.to_walls * start, basin_.to_walls.linear() * direction, reach,
                            [&](Index wall) {
                              const auto hit = ray_hit(triangle(2 * wall), start, direction);
                              if (hit && hit->distance < reach) {
                                reach = hit->distance;
                                first = {2 * wall + (hit->from_front ? 0 : 1), reach};
                              }
                              return reach;
                            });
  return first;
}

}  // namespace wetmodes
