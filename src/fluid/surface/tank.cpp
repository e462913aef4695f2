#include "fluid/surface/tank.hpp"

#include <set>

#include "fluid/surface/openings.hpp"

namespace wetmodes {
namespace {

Fluid at_level(Fluid fluid, std::optional<double> level) {
  fluid.waterline = level;
  return fluid;
}

void merge_sides(std::vector<Side>& sides, std::span<const Side> more) {
  std::vector<Side> merged;
  std::ranges::set_union(sides, more, std::back_inserter(merged));
  sides = std::move(merged);
}

Vec3 in_basin(const Flood& flood, const Vec3& point) {
  return flood.basin().to_walls.inverse() * point;
}

/// A point in the surface counts as just below it, and one above it lies in no space.
Index space_around(const Flood& flood, const Vec3& point) {
  const Vec3 own = in_basin(flood, point);
  const bool is_above = flood.basin().has_surface && own.z() > flood.walls().tolerance();
  return is_above ? Flood::open_water : flood.space_at(own);
}

/// The heights between which some sides lie, in a flood's coordinates.
std::pair<double, double> height_range(const Flood& flood, std::span<const Side> sides) {
  Eigen::AlignedBox3d box;
  for (const Side side : sides) {
    box.extend(flood.triangle(side).box());
  }
  return {box.min().z(), box.max().z()};
}

/// The user's box in a flood's coordinates, a little wider, since plating is seldom on round ones.
Eigen::AlignedBox3d generous_box(const Flood& flood, const Fluid& fluid) {
  const auto box = fluid.box->transformed(flood.basin().to_walls.inverse());
  const Vec3 margin = 0.01 * box.sizes().array() + flood.walls().tolerance();
  return {box.min() - margin, box.max() + margin};
}

/// The parts of the spaces that reach out of a tank's box, as far as they lie within it.
std::vector<Cavity> cavities_in_box(const Flood& whole, const Fluid& fluid) {
  const auto box = generous_box(whole, fluid);
  const auto faces_into_box = [&](Side side) {
    const Triangle triangle = whole.triangle(side);
    return box.contains(triangle.box()) &&
           box.contains(triangle.centroid() + 0.1 * box.sizes().cwiseProduct(triangle.normal()));
  };
  std::vector<Side> inner;
  for (Side side = 0; side < whole.walls().side_count(); ++side) {
    if (whole.reaches(side) && faces_into_box(side) &&
        (whole.space_of(side) == Flood::open_water ||
         !box.contains(whole.box(whole.space_of(side))))) {
      inner.push_back(side);
    }
  }
  return cavities_between(whole, inner, [&](Side side) { return !faces_into_box(side); });
}

}  // namespace

std::vector<Vec3> tank_points(const Fluid& fluid) {
  std::vector<Vec3> points = fluid.also_inside;
  points.insert(points.begin(), fluid.inside);
  return fluid.box ? std::vector<Vec3>() : points;
}

std::vector<Cavity> find_tank_leaks(const Flood& whole, const Fluid& upright) {
  std::vector<Cavity> leaks;
  if (upright.box) {
    std::ranges::copy_if(cavities_in_box(whole, upright), std::back_inserter(leaks),
                         &Cavity::is_behind_hole);
  }
  for (const Vec3& point : tank_points(upright)) {
    if (space_around(whole, point) == Flood::open_water) {
      if (auto cavity = cavity_around(whole, in_basin(whole, point))) {
        leaks.push_back(std::move(*cavity));
      }
    }
  }
  return leaks;
}

Tank::Tank(const Plating& plating, const Flood& whole, const Fluid& upright,
           std::span<const Vec3> others)
    : plating_(plating) {
  if (upright.box) {
    add_box(whole, upright);
  }
  for (const Vec3& point : tank_points(upright)) {
    add_point(whole, upright, point, others);
  }
}

void Tank::add_compartment(const Flood& flood, Index space) {
  const auto sides = flood.sides_of({&space, 1});
  if (!std::ranges::binary_search(compartments_, sides.front())) {
    merge_sides(compartments_, sides);
    capacity_ += flood.volume(space);
  }
}

void Tank::add_point(const Flood& whole, const Fluid& upright, const Vec3& point,
                     std::span<const Vec3> others) {
  const Index space = space_around(whole, point);
  const auto around = whole.sides_of({&space, 1});
  merge_sides(surroundings_, around);
  const Vec3 own = in_basin(whole, point);
  const auto flood_to = [&](double level) {
    return plating_.flood(at_level(upright, level), around);
  };

  // An open tank reaches up to the highest row of vertices at which it still holds its liquid.
  std::optional<Flood> brimful;
  double top = HUGE_VAL;
  if (space == Flood::open_water) {
    std::set<double> rows;
    for (const Side side : upright.mirrors[2] == Mirror::none ? around : std::vector<Side>()) {
      rows.insert(std::max(whole.triangle(side).box().max().z(), own.z()));
    }
    const std::vector levels(rows.begin(), rows.end());
    const auto spills = std::ranges::partition_point(levels, [&](double level) {
      return space_around(flood_to(level), point) != Flood::open_water;
    });
    if (spills == levels.begin()) {
      refuse_leak(upright, point);
    }
    top = spills[-1];
    brimful.emplace(flood_to(top));
    is_closed_ = false;
  }
  const Flood& holder = brimful ? *brimful : whole;
  const Index compartment = space_around(holder, point);
  add_compartment(holder, compartment);

  // A share of the tank, or a point above the level, stands for all of it. Any other point stands
  // for the bays that connect under its ceiling, since a hatch may lead on to other tanks.
  const auto ceiling = whole.first_hit(own, Vec3(3e-4, 7e-4, 1).normalized(), top - own.z());
  const bool is_shared = std::ranges::any_of(
      others, [&](const Vec3& other) { return space_around(holder, other) == compartment; });
  is_shared_ = is_shared_ || is_shared;
  if (!upright.waterline || own.z() >= *upright.waterline) {
    merge_sides(seeds_, holder.sides_of({&compartment, 1}));
    return;
  }
  points_.push_back(point);
  if (ceiling && !is_shared) {
    const Flood under = flood_to(own.z() + ceiling->second);
    if (const Index bays = space_around(under, point); bays != Flood::open_water) {
      merge_sides(seeds_, under.sides_of({&bays, 1}));
    }
  }
}

void Tank::add_box(const Flood& whole, const Fluid& upright) {
  const auto box = generous_box(whole, upright);
  std::vector<Index> spaces = whole.closed_spaces();
  std::erase_if(spaces, [&](Index space) { return !box.contains(whole.box(space)); });
  compartments_ = whole.sides_of(spaces);
  for (const Index space : spaces) {
    capacity_ += whole.volume(space);
  }

  // A bay with a hole, or one that is open at its top, holds liquid up to that opening.
  for (const Cavity& cavity : cavities_in_box(whole, upright)) {
    const auto [bottom, top] = height_range(whole, cavity.sides);
    double brim = top;
    for (const Opening& opening : cavity.openings) {
      for (const Index vertex : opening.rim) {
        brim = std::min(brim, whole.basin().vertices[vertex].z());
      }
    }
    if (cavity.is_behind_hole() || brim > bottom + 0.9 * (top - bottom)) {
      merge_sides(compartments_, cavity.sides);
      spaces.push_back(whole.space_of(cavity.sides.front()));
      capacity_ += cavity.volume;
      is_closed_ = false;
    }
  }

  if (compartments_.empty()) {
    const Index middle = whole.space_at(box.center());
    const auto around =
        middle == Flood::open_water ? box : whole.box(middle).transformed(whole.basin().to_walls);
    throw InputError(
        "fluid '{}': no compartment lies wholly within its box; {}", upright.name,
        middle == Flood::open_water
            ? "move the box, whose middle is in no closed space"
            : fmt::format("widen it, since the one at its middle reaches from {} to {}",
                          place_text(around.min()), place_text(around.max())));
  }
  surroundings_ = whole.sides_of(spaces);
  seeds_ = compartments_;
}

void Tank::refuse_leak(const Fluid& fluid, const Vec3& point) const {
  const Flood flood = plating_.flood(fluid.box ? at_level(fluid, std::nullopt) : fluid);
  std::vector<Cavity> leaks;
  if (fluid.box) {
    leaks = cavities_in_box(flood, fluid);
    std::ranges::stable_partition(leaks, &Cavity::is_behind_hole);
  } else if (const Vec3 own = in_basin(flood, point); !fluid.waterline || own.z() < 0) {
    if (auto cavity = cavity_around(flood, own)) {
      leaks.push_back(std::move(*cavity));
    }
  }

  if (!leaks.empty()) {
    throw LeakError(fmt::format("fluid '{}' runs out of its tank through {}. Give a level below "
                                "that, or {}; a half model needs a mirror",
                                fluid.name, opening_text(plating_, leaks.front()),
                                closing_advice(leaks.front())),
                    plating_, leaks.front());
  }
  throw InputError(
      "fluid '{}': the point {} is not in a space that holds liquid{}; move it, or close the "
      "space, by a mirror in a half model",
      fluid.name, place_text(point), fluid.waterline ? " up to that level" : "");
}

std::optional<double> Tank::level_of(const Fluid& fluid, std::vector<Remark>& remarks) const {
  if (!fluid.fill_percent && !fluid.fill_mass) {
    return fluid.waterline;
  }
  const double volume =
      fluid.fill_percent ? *fluid.fill_percent / 100 * capacity_ : *fluid.fill_mass / fluid.density;
  if (volume > (1 + 1e-6) * capacity_) {
    throw InputError(
        "fluid '{}' is to have the mass {:.6g}, but its tank holds only {:.6g}; give less, or name "
        "more compartments",
        fluid.name, fluid.density * volume, fluid.density * capacity_);
  }
  remarks.push_back(
      {Remark::Kind::note,
       fmt::format("fluid '{}' fills {:.4g} % of a tank whose volume is {:.6g}{}", fluid.name,
                   100 * volume / capacity_, capacity_, is_closed_ ? "" : " up to its opening")});
  if (is_closed_ && volume >= (1 - 1e-6) * capacity_) {
    return std::nullopt;
  }

  const Flood flood = plating_.flood(at_level(fluid, std::nullopt), surroundings_);
  auto [low, high] = height_range(flood, compartments_);
  for (int halving = 0; halving < 50; ++halving) {
    const double level = (low + high) / 2;
    double held = 0;
    for (const Side side : compartments_) {
      held += flood.volume_share(flood.triangle(side), level);
    }
    (held < volume ? low : high) = level;
  }
  return low;
}

Filling Tank::fill(const Fluid& fluid) const {
  Filling filling{fluid};
  filling.fluid.waterline = level_of(fluid, filling.remarks);
  const Flood flood = plating_.flood(filling.fluid, surroundings_);

  std::set<Index> spaces;
  for (const Side side : seeds_) {
    if (flood.reaches(side)) {
      spaces.insert(flood.space_of(side));
    }
  }
  for (const Vec3& point : points_) {
    if (in_basin(flood, point).z() <= 0) {
      spaces.insert(space_around(flood, point));
    }
  }
  filling.sides = flood.sides_of(std::vector(spaces.begin(), spaces.end()));

  if (spaces.contains(Flood::open_water) ||
      (fluid.box && !std::ranges::includes(compartments_, filling.sides))) {
    const auto points = tank_points(fluid);
    const auto loose = std::ranges::find_if(
        points, [&](const Vec3& point) { return space_around(flood, point) == Flood::open_water; });
    refuse_leak(filling.fluid, loose == points.end() ? fluid.inside : *loose);
  }
  add_remarks(flood, filling);
  filling.vertices = flood.basin().vertices;
  return filling;
}

void Tank::add_remarks(const Flood& flood, Filling& filling) const {
  const Fluid& fluid = filling.fluid;
  const auto tell = [&](Remark::Kind kind, const std::string& text) {
    filling.remarks.push_back({kind, fmt::format("fluid '{}' {}", fluid.name, text)});
  };
  using enum Remark::Kind;
  if (fluid.box && !fluid.fill_percent && !fluid.fill_mass) {
    tell(note, fmt::format("has compartments with the volume {:.6g}, in a box of {:.6g}", capacity_,
                           fluid.box->volume()));
  }
  if (!fluid.waterline) {
    return;
  }

  const auto [bottom, top] = height_range(flood, compartments_);
  if (filling.sides.empty() && bottom > 0.01 * (top - bottom)) {
    tell(warning, fmt::format("is empty, since its level is {:.3g} below its tank's bottom; a "
                              "waterline is a coordinate of the model, and no sounding",
                              bottom));
  } else if (filling.sides.empty()) {
    tell(note, "is empty");
  } else if (is_closed_ && top >= 0 && top < -0.003 * bottom) {
    tell(warning,
         "has a free surface right at its tank's top; leave out its waterline if it is pressed "
         "full");
  }

  std::set<Index> dry;
  for (const Side side : compartments_) {
    if (flood.reaches(side) && !std::ranges::binary_search(filling.sides, side)) {
      dry.insert(flood.space_of(side));
    }
  }
  if (dry.erase(Flood::open_water); !dry.empty()) {
    const auto sides = flood.sides_of(std::vector(dry.begin(), dry.end()));
    double volume = 0;
    for (const Index space : dry) {
      volume += flood.volume(space);
    }
    tell(fluid.also_inside.empty() && !is_shared_ ? warning : note,
         fmt::format("does not reach the bays at elements {}, which join its own only higher up. "
                     "They stay dry, but would hold the volume {:.4g}; to fill them, give a point "
                     "in each, or a box",
                     list_ids(plating_.elements_of(sides)), volume));
  }
}

}  // namespace wetmodes
