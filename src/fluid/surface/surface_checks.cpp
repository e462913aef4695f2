#include "fluid/surface/surface_checks.hpp"

#include <algorithm>
#include <map>

#include "fluid/surface/close_faces.hpp"
#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

template <class Predicate>
std::vector<Id> elements_where(const WettedSurface& surface, Predicate holds) {
  std::vector<Index> panels;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    if (holds(panel)) {
      panels.push_back(panel);
    }
  }
  return surface.elements_of(panels);
}

void check_panels(const WettedSurface& surface, const Fluid& fluid) {
  const auto thinner_than = [&](double ratio) {
    return elements_where(surface, [&](Index panel) {
      const Triangle triangle = surface.triangle(panel);
      return !(triangle.width() > ratio * triangle.longest_edge());
    });
  };
  const auto slivers = thinner_than(1e-4);
  if (const auto flat = slivers.empty() ? slivers : thinner_than(1e-10); !flat.empty()) {
    throw InputError("fluid '{}': wet elements {} have corners in a line; mend their shape",
                     fluid.name, list_ids(flat));
  }
  if (!slivers.empty()) {
    warn(
        "fluid '{}': the wet parts of elements {} are slivers, over 10,000 times as long as wide; "
        "mend them, or move the waterline a little",
        fluid.name, list_ids(slivers));
  }
}

/// Two shells on the same nodes in one list are most likely a mistake in the list.
void check_listed_twice(const Mesh& mesh, const Fluid& fluid) {
  std::vector<std::pair<std::array<Index, 4>, Id>> outlines;
  for (const WetFace& face : fluid.faces) {
    const Shell& shell = mesh.shells[face.shell];
    const auto nodes = shell.nodes().first(corner_count(shell.shape));
    for (const WetSide side : {WetSide::front, WetSide::back}) {
      if (face.side == side || face.side == WetSide::both) {
        std::array<Index, 4> corners{no_index, no_index, no_index, no_index};
        std::ranges::rotate_copy(nodes, std::ranges::min_element(nodes), corners.begin());
        if (side == WetSide::back) {
          std::swap(corners[1], corners[nodes.size() - 1]);
        }
        outlines.emplace_back(corners, shell.id);
      }
    }
  }

  std::ranges::sort(outlines);
  std::vector<Id> doubled;
  for (std::size_t later = 1; later < outlines.size(); ++later) {
    if (outlines[later].first == outlines[later - 1].first) {
      doubled.insert(doubled.end(), {outlines[later - 1].second, outlines[later].second});
    }
  }
  if (!doubled.empty()) {
    throw InputError("fluid '{}': elements {} lie on each other; keep one face in each place",
                     fluid.name, list_ids(doubled));
  }
}

void check_listed_planes(const WettedSurface& surface, const Fluid& fluid) {
  const auto inside =
      elements_where(surface, [&](Index p) { return surface.boundary_of(p) != nullptr; });
  if (!inside.empty()) {
    throw InputError("fluid '{}': elements {} lie in its mirror plane; take them off its wet list",
                     fluid.name, list_ids(inside));
  }
  if (auto ids = surface.left_out; !ids.empty()) {
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    warn(
        "fluid '{}': elements {} lie in its surface or on its bed, and count as dry; if they seal "
        "a tank, raise its level",
        fluid.name, list_ids(ids));
  }
}

/// Two rims that run the same way along an edge have the liquid on opposite sides.
void check_sides(const WettedSurface& surface, const ConnectedComponents& components,
                 const Fluid& fluid) {
  std::map<std::pair<Index, Index>, const ConnectedComponent*> rims;
  std::map<const ConnectedComponent*, bool> turned;
  for (const ConnectedComponent& component : components.all()) {
    for (const auto& [panel, corner] : component.rims) {
      const auto& vertices = surface.panels[panel].vertices;
      const auto [other, is_new] =
          rims.try_emplace({vertices[corner], vertices[(corner + 1) % 3]}, &component);
      if (!is_new) {
        turned[other->second->panels.size() < component.panels.size() ? other->second
                                                                      : &component] = true;
      }
    }
  }

  std::vector<Index> panels;
  for (const auto& entry : turned) {
    panels.insert(panels.end(), entry.first->panels.begin(), entry.first->panels.end());
  }
  if (!panels.empty()) {
    throw InputError(
        "fluid '{}': elements {} are wet on the other side than their neighbours; change their "
        "sign in the wet list, or let a waterline find the sides",
        fluid.name, list_ids(surface.elements_of(panels)));
  }
}

bool is_one_plane(const WettedSurface& surface) {
  const Triangle first = surface.triangle(0);
  return elements_where(surface,
                        [&](Index panel) {
                          const Vec3 arm = surface.triangle(panel).centroid() - first.corners[0];
                          return std::abs(arm.dot(first.normal())) > 1e-4 * arm.norm();
                        })
      .empty();
}

void check_rims(const WettedSurface& surface, const ConnectedComponents& components,
                const Fluid& fluid, FluidMethod method) {
  std::vector<Index> panels;
  for (const ConnectedComponent& component : components.all()) {
    std::ranges::transform(component.rims, std::back_inserter(panels), &PanelEdge::panel);
  }
  if (panels.empty()) {
    return;
  }

  const auto problem =
      fmt::format("fluid '{}': the wet surface has holes or ends under water, beside elements {}",
                  fluid.name, list_ids(surface.elements_of(panels)));
  if (method == FluidMethod::galerkin) {
    throw InputError("{}. Close it up to the waterline or a mirror, or wet both sides", problem);
  }
  if (is_one_plane(surface)) {
    note("fluid '{}' wets one side of a flat plate, which acts as part of an endless wall",
         fluid.name);
  } else {
    warn("{}. The added mass is too low there; close it up to the waterline or a mirror", problem);
  }
}

FluidMethod choose_method(const WettedSurface& surface, const ConnectedComponents& components,
                          const Fluid& fluid) {
  if (const auto reason = why_not_sources(surface, components)) {
    if (fluid.method == FluidMethod::source) {
      note("fluid '{}' takes Galerkin's method, since {}", fluid.name, *reason);
    }
    return FluidMethod::galerkin;
  }
  if (fluid.method == FluidMethod::galerkin) {
    return fluid.method;
  }

  const auto close = surface.elements_of(panels_too_close(surface));
  if (close.empty()) {
    return FluidMethod::source;
  }
  const std::string finding = fmt::format(
      "elements {} lie too close to the faces opposite them for sources", list_ids(close));
  if (fluid.method == FluidMethod::automatic && components.is_closed()) {
    note("fluid '{}' takes Galerkin's method, since {}", fluid.name, finding);
    return FluidMethod::galerkin;
  }
  warn(
      "fluid '{}': {}, so the added mass there may be wrong by half; use smaller panels, or "
      "Galerkin's method on a closed surface",
      fluid.name, finding);
  return FluidMethod::source;
}

void check_two_sided(const WettedSurface& surface, const Fluid& fluid) {
  const auto fins = elements_where(surface, [&](Index p) { return surface.panels[p].two_sided(); });
  const auto sides = std::ranges::count_if(surface.panels, &Panel::two_sided);
  if (fluid.wetting == Wetting::outside && surface.has(Boundary::Kind::surface) &&
      2 * sides > surface.size() && !is_one_plane(surface) && !fluid.free_flooding) {
    warn(
        "fluid '{}' wets both sides of most elements: {}. If they are a hull, close it, by a "
        "mirror in a half model",
        fluid.name, list_ids(fins));
  } else if (!fins.empty()) {
    note("fluid '{}' wets both sides of elements {}", fluid.name, list_ids(fins));
  }
}

void check_bare_normals(const Mesh& mesh, const ConnectedComponents& components,
                        const Fluid& fluid) {
  if (mesh.solids.empty() && mesh.shell_sections.front().thickness == 0 &&
      components.any_encloses()) {
    warn(
        "the normals of the surface point inward, so fluid '{}' is a tank; for a hull, reverse the "
        "order of each panel's corners",
        fluid.name);
  }
}

/// Long panels count as the squares on their longest edges would, since the flow varies along them.
void check_coarseness(const WettedSurface& surface, const Fluid& fluid) {
  constexpr double fewest = 100;
  double area = 0;
  double squares = 0;
  for (Index panel = 0; panel < surface.size(); ++panel) {
    const Triangle triangle = surface.triangle(panel);
    area += triangle.area();
    squares += triangle.area() * std::pow(triangle.longest_edge(), 2);
  }
  const auto copies =
      1 << std::ranges::count(surface.boundaries, Boundary::Kind::mirror, &Boundary::kind);
  if (const double count = 4 * copies * area * area / squares; count < fewest) {
    warn(
        "fluid '{}': the wet surface is so coarse, with the worth of {:.0f} even panels, that its "
        "added mass may be wrong by a tenth or more; give --panel-halvings {}",
        fluid.name, count,
        fluid.panel_halvings + static_cast<int>(std::ceil(std::log2(4 * fewest / count) / 2)));
  }
}

}  // namespace

std::optional<std::string> why_not_sources(const WettedSurface& surface,
                                           const ConnectedComponents& components) {
  if (components.any_encloses()) {
    return "sources leak inside a tank";
  }
  const auto thin = elements_where(surface, [&](Index index) {
    const Panel& panel = surface.panels[index];
    return (panel.two_sided() || surface.boundary_of(index) != nullptr) &&
           panel.offset < 1e-5 * std::sqrt(surface.triangle(index).area());
  });
  if (!thin.empty()) {
    return "sources need a thickness in the two-sided elements " + list_ids(thin);
  }
  return std::nullopt;
}

FluidMethod check_surface(const Mesh& mesh, const WettedSurface& surface, const Fluid& fluid) {
  if (surface.panels.empty()) {
    throw InputError(
        "fluid '{}' wets nothing; check its waterline, its wet elements, and which axis is up",
        fluid.name);
  }
  if (fluid.wetting == Wetting::listed) {
    check_listed_twice(mesh, fluid);
    check_listed_planes(surface, fluid);
  }
  check_panels(surface, fluid);

  const ConnectedComponents components(surface);
  check_sides(surface, components, fluid);
  if (fluid.wetting == Wetting::listed) {
    check_bare_normals(mesh, components, fluid);
  } else {
    check_two_sided(surface, fluid);
  }
  // A small tank moves almost rigidly, which Galerkin's method follows with few panels.
  const auto is_small_tank =
      [&, size = bounds(mesh).diagonal().norm()](const ConnectedComponent& component) {
        return component.encloses && component.box.diagonal().norm() < size / 3;
      };
  if (!std::ranges::all_of(components.all(), is_small_tank)) {
    check_coarseness(surface, fluid);
  }

  const FluidMethod method = choose_method(surface, components, fluid);
  check_rims(surface, components, fluid, method);
  return method;
}

}  // namespace wetmodes
