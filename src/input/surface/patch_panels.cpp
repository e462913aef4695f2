#include "input/surface/patch_panels.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "wetmodes/core/error.hpp"

namespace wetmodes::surface {
namespace {

// docs/guide/surfaces.md states these.
constexpr double squares_on_body = 2000;
constexpr double largest_turn = 10 * std::numbers::pi / 180;
constexpr double fewest_across_dipole = 4;
constexpr double most_patch_panels = 1e6;

/// A smaller kink at a knot is taken for rounding.
constexpr double least_knuckle = 2 * std::numbers::pi / 180;

// Shares of the panel size: how far curvature may shorten a panel, and what counts as a point.
constexpr double shortest_side = 0.02;
constexpr double collapsed_side = 1e-3;

/// About `count` places from the start to the end, with every knot among them.
std::vector<double> sample_places(const SplineBasis& basis, int count) {
  const int steps = std::max(2, count / (basis.size() - basis.order + 1));
  std::vector<double> places;
  for (int knot = basis.order - 1; knot < basis.size(); ++knot) {
    const double width = basis.knots[knot + 1] - basis.knots[knot];
    for (int step = 0; width > 0 && step < steps; ++step) {
      places.push_back(basis.knots[knot] + width * step / steps);
    }
  }
  places.push_back(basis.end());
  return places;
}

double patch_area(const SplinePatch& patch) {
  const auto us = sample_places(patch.bases[0], 8);
  const auto vs = sample_places(patch.bases[1], 8);
  double area = 0;
  for (std::size_t j = 1; j < vs.size(); ++j) {
    for (std::size_t i = 1; i < us.size(); ++i) {
      const Vec3 rising = patch.point(us[i], vs[j]) - patch.point(us[i - 1], vs[j - 1]);
      const Vec3 falling = patch.point(us[i], vs[j - 1]) - patch.point(us[i - 1], vs[j]);
      area += rising.cross(falling).norm() / 2;
    }
  }
  return area;
}

double turn_between(const Vec3& first, const Vec3& second) {
  return std::atan2(first.cross(second).norm(), first.dot(second));
}

/// How many panels each short step along one direction of a patch needs, on the line that needs
/// most.
struct PanelNeeds {
  std::vector<double> places;
  std::vector<double> of_step;
  std::vector<bool> is_knuckle;  ///< for each place
};

PanelNeeds panel_needs(const SplinePatch& patch, int direction, double size) {
  const SplineBasis& basis = patch.bases[direction];
  PanelNeeds needs{.places = sample_places(basis, 64)};
  const auto& places = needs.places;
  needs.of_step.resize(places.size() - 1);
  needs.is_knuckle.resize(places.size());

  for (const double across : sample_places(patch.bases[1 - direction], 8)) {
    const auto at = [&](double along) {
      return direction == 0 ? patch.point(along, across) : patch.point(across, along);
    };

    Vec3 last_tangent = Vec3::Zero();
    for (std::size_t step = 0; step + 1 < places.size(); ++step) {
      const double nudge = 1e-3 * (places[step + 1] - places[step]);
      const Vec3 start = at(places[step]);
      const Vec3 end = at(places[step + 1]);
      const Vec3 first_tangent = at(places[step] + nudge) - start;
      const double length = (end - start).norm() / size;
      if (length < 1e-2 * collapsed_side) {
        continue;
      }

      if (last_tangent.norm() > 0 && turn_between(last_tangent, first_tangent) > least_knuckle) {
        needs.is_knuckle[step] = true;
      }
      last_tangent = end - at(places[step + 1] - nudge);
      const double turns = turn_between(first_tangent, last_tangent) / largest_turn;
      needs.of_step[step] =
          std::max({needs.of_step[step], length, std::min(turns, length / shortest_side)});
    }
  }
  return needs;
}

[[noreturn]] void refuse_many_panels(const Panels& panels) {
  throw InputError(
      "{}: the patches need more than {:.0f} panels; look for a stray point, or export low-order "
      "panels",
      panels.name, most_patch_panels);
}

/// The places of the panels' sides along one direction: at the knuckles, and between those at equal
/// shares of the need.
std::vector<double> side_places(const PanelNeeds& needs, double fewest, const Panels& panels) {
  std::vector<double> sums{0};
  for (const double need : needs.of_step) {
    sums.push_back(sums.back() + need);
  }
  if (!(sums.back() < most_patch_panels)) {
    refuse_many_panels(panels);
  }
  const double scale = sums.back() > 0 ? std::max(1.0, fewest / sums.back()) : 1;

  std::vector<double> sides{needs.places.front()};
  for (std::size_t first = 0, last = 1; last < sums.size(); ++last) {
    if (last + 1 < sums.size() && !needs.is_knuckle[last]) {
      continue;
    }

    // The margin keeps rounding from adding a panel where the need is a whole number.
    const double need = sums[last] - sums[first];
    const auto count = static_cast<int>(std::ceil(scale * need - 0.05));
    for (int side = 1; side < count; ++side) {
      const double sum = sums[first] + need * side / count;
      const auto step = std::ranges::upper_bound(sums, sum) - sums.begin() - 1;
      sides.push_back(std::lerp(needs.places[step], needs.places[step + 1],
                                (sum - sums[step]) / needs.of_step[step]));
    }
    sides.push_back(needs.places[last]);
    first = last;
  }
  return sides;
}

/// Makes one point of a patch's side that is no longer than the rounding of its control points.
void collapse_if_short(std::span<Node> nodes, std::size_t count, std::size_t stride, double size) {
  const Vec3 first = nodes[0].position;
  for (std::size_t node = 1; node < count; ++node) {
    if ((nodes[node * stride].position - first).norm() > collapsed_side * size) {
      return;
    }
  }
  for (std::size_t node = 1; node < count; ++node) {
    nodes[node * stride].position = first;
  }
}

void add_grid_panels(const SplinePatch& patch, double size, Panels& panels) {
  const double fewest = patch.is_dipole ? fewest_across_dipole : 1;
  const auto us = side_places(panel_needs(patch, 0, size), fewest, panels);
  const auto vs = side_places(panel_needs(patch, 1, size), fewest, panels);
  if (static_cast<double>(panels.mesh.shells.size() + us.size() * vs.size()) > most_patch_panels) {
    refuse_many_panels(panels);
  }

  const auto first = static_cast<Index>(panels.mesh.nodes.size());
  for (const double v : vs) {
    for (const double u : us) {
      panels.add_vertex(patch.point(u, v));
    }
  }

  const auto grid = std::span(panels.mesh.nodes).subspan(first);
  collapse_if_short(grid, us.size(), 1, size);
  collapse_if_short(grid.last(us.size()), us.size(), 1, size);
  collapse_if_short(grid, vs.size(), us.size(), size);
  collapse_if_short(grid.subspan(us.size() - 1), vs.size(), us.size(), size);

  const auto row = static_cast<Index>(us.size());
  for (Index j = 0; j + 1 < std::ssize(vs); ++j) {
    for (Index i = 0; i + 1 < row; ++i) {
      const Index corner = first + j * row + i;
      panels.add_panel(std::array{corner, corner + row, corner + row + 1, corner + 1});
    }
  }
}

}  // namespace

std::vector<Index> add_patch_panels(std::span<const SplinePatch> patches, Panels& panels) {
  double area = 0;
  for (const SplinePatch& patch : patches) {
    area += patch_area(patch);
  }
  area *= 1 << std::ranges::count(panels.mirrored, true);
  if (!(area > 0)) {
    throw InputError("{}: no patch has an area; export the file again", panels.name);
  }

  std::vector<Index> patch_of;
  for (Index patch = 0; patch < std::ssize(patches); ++patch) {
    add_grid_panels(patches[patch], std::sqrt(area / squares_on_body), panels);
    patch_of.resize(panels.mesh.shells.size(), patch);
  }
  return patch_of;
}

}  // namespace wetmodes::surface
