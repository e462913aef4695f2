#include "input/nastran/coordinate_systems.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "input/nastran/limits.hpp"

namespace wetmodes::nastran {
namespace {

constexpr std::array<std::string_view, 3> defining_grids{"G1", "G2", "G3"};

bool is_defined_by_grids(const Card& card) {
  return card.name().starts_with("CORD1");
}

}  // namespace

double radians(double degrees) {
  return degrees * std::numbers::pi / 180;
}

Vec3 read_vector(const Card& card, int first, char letter) {
  Vec3 vector;
  for (int axis = 0; axis < 3; ++axis) {
    const std::array name{letter, static_cast<char>('1' + axis)};
    vector[axis] = card.real({first + axis, {name.data(), name.size()}}, 0);
  }
  return vector;
}

Vec3 CoordinateSystem::position(const Vec3& coordinates) const {
  const double radius = coordinates[0];
  const double theta = radians(coordinates[1]);

  Vec3 local = coordinates;
  if (kind == Kind::cylindrical) {
    local = {radius * std::cos(theta), radius * std::sin(theta), coordinates[2]};
  } else if (kind == Kind::spherical) {
    const double phi = radians(coordinates[2]);
    const double across = radius * std::sin(theta);
    local = {across * std::cos(phi), across * std::sin(phi), radius * std::cos(theta)};
  }
  return frame * local;
}

Mat3 CoordinateSystem::axes_at(const Vec3& point) const {
  if (kind == Kind::rectangular) {
    return frame.linear();
  }

  const Vec3 local = frame.linear().transpose() * (point - frame.translation());
  const double noise = 1e-12 * (point.norm() + frame.translation().norm());
  const double across = std::hypot(local.x(), local.y());
  const Vec3 outward =
      across > noise ? Vec3(local.x() / across, local.y() / across, 0) : Vec3(1, 0, 0);
  const Vec3 around(-outward.y(), outward.x(), 0);

  Mat3 axes;
  if (kind == Kind::cylindrical) {
    axes << outward, around, Vec3(0, 0, 1);
  } else {
    const Vec3 radial = local.norm() > noise ? local.normalized() : Vec3(0, 0, 1);
    axes << radial, around.cross(radial), around;
  }
  return frame.linear() * axes;
}

void CoordinateSystems::add(const Card& card, int first) {
  ids_.define(card, {first, "CID"});
  entries_.push_back({card, first});
  for (int point = 0; point < 3 && is_defined_by_grids(card); ++point) {
    grids_.try_emplace(card.id({first + 1 + point, defining_grids[point]}));
  }
}

const CoordinateSystem& CoordinateSystems::find(const Card& card, Field field) {
  static const CoordinateSystem basic;
  if (card.integer(field, 0) == 0) {
    return basic;
  }

  Entry& entry = entries_[ids_.find(card, field)];
  if (!entry.system) {
    if (entry.open) {
      entry.card.fail(fmt::format("circular reference: it is defined in terms of itself, at {}",
                                  card.message(field, "closes the circle")));
    }
    if (++depth_ > deepest_nesting) {
      card.fail(fmt::format("coordinate systems are nested more than {} deep", deepest_nesting));
    }
    entry.open = true;
    entry.system = work_out(entry);
    --depth_;
  }
  return *entry.system;
}

const Eigen::Isometry3d& CoordinateSystems::frame(const Card& card, Field field) {
  const CoordinateSystem& system = find(card, field);
  if (system.kind != CoordinateSystem::Kind::rectangular) {
    card.fail(field, "must name a rectangular coordinate system");
  }
  return system.frame;
}

void CoordinateSystems::check_unused() {
  for (const Entry& entry : entries_) {
    find(entry.card, {entry.first, "CID"});
  }
}

const Card& CoordinateSystems::source_of(const Card& grid, Field field) const {
  const auto defaults = grid_defaults.find(grid.place().part);
  // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): the deck holds every card
  return defaults != grid_defaults.end() && grid.blank(field.number) ? defaults->second : grid;
}

Vec3 CoordinateSystems::position_of(const Card& grid) {
  constexpr Field field{2, "CP"};
  return find(source_of(grid, field), field).position(read_vector(grid, 3, 'X'));
}

/// From three points: the origin, one on the z axis, and one in the x-z plane.
CoordinateSystem CoordinateSystems::work_out(const Entry& entry) {
  const Card& card = entry.card;
  std::array<Vec3, 3> points;
  for (int point = 0; point < 3; ++point) {
    if (is_defined_by_grids(card)) {
      points[point] =
          position_of(grid_card(card, {entry.first + 1 + point, defining_grids[point]}));
    } else {
      points[point] =
          find(card, {2, "RID"}).position(read_vector(card, 3 + 3 * point, "ABC"[point]));
    }
  }

  const Vec3 z = (points[1] - points[0]).normalized();
  const Vec3 y = z.cross((points[2] - points[0]).normalized());
  if (!(y.norm() > 1e-8)) {
    card.fail("its three points lie on one line");
  }

  using enum CoordinateSystem::Kind;
  const char letter = card.name().back();
  CoordinateSystem system{letter == 'R' ? rectangular : (letter == 'C' ? cylindrical : spherical)};
  system.frame.linear() << y.normalized().cross(z), y.normalized(), z;
  system.frame.translation() = points[0];
  return system;
}

const Card& CoordinateSystems::grid_card(const Card& card, Field field) {
  if (!grids_found_) {
    bulk_->for_each("GRID", [&](const Card& grid) {
      if (const auto wanted = grids_.find(grid.id({1, "ID"})); wanted != grids_.end()) {
        wanted->second = grid;
      }
    });
    grids_found_ = true;
  }

  const auto& grid = grids_.at(card.id(field));
  if (!grid) {
    card.fail(field, fmt::format("refers to GRID {}, which is not in the deck", card.id(field)));
  }
  return *grid;
}

}  // namespace wetmodes::nastran
