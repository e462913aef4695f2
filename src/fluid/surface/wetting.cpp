#include "fluid/surface/wetting.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "fluid/hydrostatics/hydrostatics.hpp"
#include "fluid/surface/openings.hpp"
#include "fluid/surface/surface_builder.hpp"
#include "fluid/surface/surface_checks.hpp"

namespace wetmodes {
namespace {

Fluid without_surface(Fluid fluid) {
  fluid.waterline.reset();
  fluid.depth.reset();
  return fluid;
}

/// Bodies that touch or pierce each other list sides in spaces that also have dry ones. Those are
/// taken off the list and returned, provided that the list is right about the open water.
std::vector<Side> unlist_hidden_sides(const Plating& plating, const Fluid& fluid,
                                      std::vector<bool>& listed) {
  const Flood flood = plating.flood(fluid);
  std::set<Index> wet;
  std::set<Index> dry;
  for (Side side = 0; side < std::ssize(listed); ++side) {
    if (flood.reaches(side)) {
      (listed[side] ? wet : dry).insert(flood.space_of(side));
    }
  }
  if (!wet.contains(Flood::open_water) || dry.contains(Flood::open_water)) {
    return {};
  }

  auto hidden = flood.sides_of(std::vector(dry.begin(), dry.end()));
  std::erase_if(hidden, [&](Side side) { return !listed[side]; });
  for (const Side side : hidden) {
    listed[side] = false;
  }
  return hidden;
}

PlacedFluid place_listed(const Mesh& mesh, const Fluid& fluid) {
  const Plating plating(mesh, fluid.faces);
  PlacedFluid placed{fluid};
  std::vector<bool> listed = plating.listed_sides(fluid.faces);
  if (const auto hidden = unlist_hidden_sides(plating, fluid, listed); !hidden.empty()) {
    placed.remarks.push_back(
        {Remark::Kind::note,
         fmt::format("fluid '{}': elements {} are dry where they lie inside a body or against one",
                     fluid.name, list_ids(plating.elements_of(hidden)))});
  }
  if (const auto stitches = plating.stitches_note()) {
    placed.remarks.push_back(*stitches);
  }

  std::vector<Side> sides;
  for (Side side = 0; side < std::ssize(listed); ++side) {
    if (listed[side]) {
      sides.push_back(side);
    }
  }
  placed.surface = build_surface(plating, sides, fluid);

  if (placed.surface.panels.empty() && fluid.waterline &&
      hydrostatics(build_surface(plating, sides, without_surface(fluid))).volume < 0) {
    placed.is_empty_tank = true;
    placed.remarks.push_back(
        {Remark::Kind::note,
         fmt::format("fluid '{}' is empty, since its level is not above its tank's bottom",
                     fluid.name)});
  }
  return placed;
}

}  // namespace

WettedSurface wetted_surface(const Mesh& mesh, const Fluid& fluid) {
  return place_listed(mesh, fluid).surface;
}

WettingSearch::WettingSearch(const Mesh& mesh, std::span<const Fluid> upright)
    : mesh_(mesh), tanks_(upright.size()), seas_(upright.size()) {
  for (const Fluid& fluid : upright) {
    if (fluid.close_openings > 0 && fluid.wetting != Wetting::listed) {
      close_leaks(fluid);
    }
  }

  for (std::size_t number = 0; number < upright.size(); ++number) {
    std::vector<Vec3> others;
    for (const Fluid& other : upright) {
      if (other.wetting == Wetting::compartment && &other != &upright[number]) {
        std::ranges::copy(tank_points(other), std::back_inserter(others));
      }
    }
    if (const Fluid& fluid = upright[number]; fluid.wetting == Wetting::compartment) {
      tanks_[number].emplace(plating(), whole_flood(fluid), fluid, others);
    }
  }
  whole_floods_.clear();
}

Plating& WettingSearch::plating() {
  return plating_ ? *plating_ : plating_.emplace(mesh_);
}

const Flood& WettingSearch::whole_flood(const Fluid& upright) {
  for (const auto& [other, flood] : whole_floods_) {
    if (other.frame.matrix() == upright.frame.matrix() && other.mirrors == upright.mirrors &&
        other.mirror_places == upright.mirror_places) {
      return flood;
    }
  }
  return whole_floods_.emplace_back(upright, plating().flood(without_surface(upright))).second;
}

void WettingSearch::close_leaks(const Fluid& upright) {
  // One opening can hide another. Any that a trimmed or floating hull may dip count too.
  constexpr int most_rounds = 20;
  const bool is_level = upright.waterline && upright.trim == 0 && upright.heel == 0;
  for (int round = 0; round < most_rounds; ++round) {
    const auto leaks =
        upright.wetting == Wetting::compartment
            ? find_tank_leaks(whole_flood(upright), upright)
            : find_cavities(is_level ? plating().flood(upright) : whole_flood(upright));
    if (!close_openings(plating(), leaks, upright)) {
      return;
    }
    whole_floods_.clear();
  }
}

PlacedFluid WettingSearch::place(std::size_t number, const Fluid& fluid) {
  if (fluid.wetting == Wetting::listed) {
    return place_listed(mesh_, fluid);
  }

  PlacedFluid placed{fluid};
  if (tanks_[number]) {
    auto [filled, sides, remarks, vertices] = tanks_[number]->fill(fluid);
    placed = {.fluid = std::move(filled), .sides = std::move(sides), .remarks = std::move(remarks)};
    placed.is_empty_tank = placed.sides.empty();
    placed.surface = build_surface(plating(), placed.sides, placed.fluid, vertices);
  } else {
    const Flood& sea = seas_[number].emplace(plating().flood(fluid));
    placed.sides = sea.sides_of({&Flood::open_water, 1});
    placed.surface = build_surface(plating(), placed.sides, fluid, sea.basin().vertices);
  }
  if (const auto stitches = plating().stitches_note()) {
    placed.remarks.push_back(*stitches);
  }
  return placed;
}

void WettingSearch::check_for_leaks(const Fluid& sea) {
  judge_openings(plating(), plating().flood(sea), sea);
}

void WettingSearch::check(std::span<PlacedFluid> placed) {
  for (std::size_t number = 0; number < placed.size(); ++number) {
    const PlacedFluid& each = placed[number];
    for (const auto& [kind, text] : each.remarks) {
      remark(kind, text);
    }
    if (const auto& sea = seas_[number];
        sea && std::ranges::any_of(each.surface.panels, &Panel::two_sided)) {
      judge_openings(plating(), *sea, each.fluid);
    }
  }
  check_shared_sides(placed);

  for (PlacedFluid& each : placed) {
    if (!each.is_empty_tank) {
      each.method = check_surface(mesh_, each.surface, each.fluid);
    }
    if (!each.is_empty_tank && each.fluid.wetting == Wetting::listed) {
      check_list(each);
    }
  }
}

void WettingSearch::check_list(const PlacedFluid& listed) {
  const Fluid& fluid = listed.fluid;
  if (fluid.faces.size() == mesh_.shells.size()) {
    return;
  }
  const Flood flood = plating().flood(fluid, {}, Plating::Behind::ignored);
  const auto is_listed = plating().listed_sides(fluid.faces);
  const auto lies_in_plane = [&](Side side) {
    return std::ranges::any_of(flood.basin().planes, [&](const AxisPlane& plane) {
      return plane.holds(flood.triangle(side));
    });
  };

  std::vector<Side> missed;
  for (Side side = 0; side < std::ssize(is_listed); ++side) {
    for (int corner = 0; corner < 3 && is_listed[side] && flood.reaches(side); ++corner) {
      const Side next = flood.beyond(side, corner);
      if (next != no_index && next != other_side(side) && !is_listed[next] &&
          !lies_in_plane(next)) {
        missed.push_back(next);
      }
    }
  }
  if (!missed.empty()) {
    warn("fluid '{}' touches elements {}, which are not on its wet list; add them{}", fluid.name,
         list_ids(plating().elements_of(missed)),
         ConnectedComponents(listed.surface).any_encloses()
             ? ". It lies inside its wet elements: if it is the sea, give their other side"
             : "");
  }
}

void WettingSearch::check_shared_sides(std::span<const PlacedFluid> placed) {
  if (placed.size() < 2) {
    return;
  }
  std::vector<Index> owners(plating().walls().side_count(), no_index);
  for (Index number = 0; number < std::ssize(placed); ++number) {
    const PlacedFluid& each = placed[number];
    std::vector<Side> sides = each.sides;
    if (each.fluid.wetting == Wetting::listed && !each.is_empty_tank) {
      const auto is_listed = plating().listed_sides(each.fluid.faces);
      for (Side side = 0; side < std::ssize(is_listed); ++side) {
        if (is_listed[side]) {
          sides.push_back(side);
        }
      }
    }

    std::map<Index, std::vector<Side>> shared;
    for (const Side side : sides) {
      if (const Index other = std::exchange(owners[side], number); other != no_index) {
        shared[other].push_back(side);
      }
    }
    if (!shared.empty()) {
      const auto& [other, both] = *shared.begin();
      throw InputError(
          R"(fluids "{}" and "{}" wet the same side of elements {}; a side can touch one fluid only)",
          placed[other].fluid.name, each.fluid.name, list_ids(plating().elements_of(both)));
    }
  }
}

}  // namespace wetmodes
