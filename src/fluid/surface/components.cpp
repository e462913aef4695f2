#include "fluid/surface/components.hpp"

#include <algorithm>

#include "core/disjoint_sets.hpp"
#include "geometry/distances.hpp"

namespace wetmodes {

ConnectedComponents::ConnectedComponents(const WettedSurface& surface)
    : surface_(surface), neighbours_(edge_neighbours(surface)) {
  DisjointSets sets(surface.size());
  for (Index panel = 0; panel < surface.size(); ++panel) {
    for (const auto& edge : neighbours_[panel]) {
      if (edge.panel != no_index) {
        sets.join(panel, edge.panel);
      }
    }
  }
  for (auto& panels : sets.groups()) {
    describe(components_.emplace_back(ConnectedComponent{std::move(panels)}));
  }

  // A patch that is not joined to its neighbours may be hollow, and still belong to a hull.
  double open_volume = 0;
  for (const ConnectedComponent& component : components_) {
    open_volume += component.rims.empty() ? 0 : component.volume;
  }
  for (ConnectedComponent& component : components_) {
    component.encloses = component.encloses && (component.rims.empty() || open_volume < 0);
  }
}

void ConnectedComponents::describe(ConnectedComponent& component) const {
  double area = 0;
  Vec3 first_moment = Vec3::Zero();
  for (const Index panel : component.panels) {
    const Triangle triangle = surface_.triangle(panel);
    area += triangle.area();
    first_moment += triangle.area() * triangle.centroid();
    for (int corner = 0; corner < 3; ++corner) {
      component.box.extend(triangle.corners[corner]);
      component.vented |= is_vented(panel, corner);
      const auto holds_edge = [&](const Boundary& b) {
        return surface_.edge_lies_in(b, panel, corner);
      };
      if (neighbours_[panel][corner].panel == no_index &&
          std::ranges::none_of(surface_.boundaries, holds_edge)) {
        component.rims.push_back({panel, corner});
      }
    }
  }

  // The flux of a field that passes through no boundary, and through no flat open component.
  Vec3 origin = first_moment / area;
  Vec3 growth(1, 1, 1);
  for (const auto& boundary : surface_.boundaries) {
    if (boundary.axis == 2) {
      growth.z() = 0;
    } else {
      origin[boundary.axis] = 0;
    }
  }
  for (const Index panel : component.panels) {
    const Triangle triangle = surface_.triangle(panel);
    component.volume +=
        triangle.area_vector().dot(growth.cwiseProduct(triangle.centroid() - origin)) /
        growth.sum();
  }
  component.encloses = component.volume < -1e-7 * std::pow(area, 1.5);
}

bool ConnectedComponents::any_encloses() const {
  return std::ranges::any_of(components_, &ConnectedComponent::encloses);
}

bool ConnectedComponents::is_closed() const {
  return std::ranges::all_of(
      components_, [](const ConnectedComponent& component) { return component.rims.empty(); });
}

bool ConnectedComponents::is_vented(Index panel, int corner) const {
  return neighbours_[panel][corner].panel == no_index &&
         std::ranges::any_of(surface_.boundaries, [&](const Boundary& boundary) {
           return boundary.flow == Mirror::antisymmetric &&
                  surface_.edge_lies_in(boundary, panel, corner);
         });
}

int ConnectedComponents::crossings(const ConnectedComponent& component, const Vec3& point) const {
  // A level ray that leads away from the mirrors meets no boundary. Its start and direction are
  // ones that no mesh has, so that it meets no edge either.
  Vec3 direction(0.8317, 0.5552, 0);
  Vec3 step = 1e-9 * component.box.diagonal().norm() * Vec3(0.371, 0.719, 0.587);
  for (const auto& boundary : surface_.boundaries) {
    direction[boundary.axis] = boundary.side * std::abs(direction[boundary.axis]);
    step[boundary.axis] = boundary.side * std::abs(step[boundary.axis]);
  }

  int count = 0;
  for (const Index panel : component.panels) {
    if (const auto hit = ray_hit(surface_.triangle(panel), point + step, direction)) {
      count += hit->from_front ? 1 : -1;
    }
  }
  return count;
}

const ConnectedComponent* ConnectedComponents::around(const Vec3& point) const {
  const ConnectedComponent* innermost = nullptr;
  for (const ConnectedComponent& component : components_) {
    const bool smaller = innermost == nullptr || component.volume > innermost->volume;
    if (component.encloses && smaller && crossings(component, point) != 0) {
      innermost = &component;
    }
  }
  return innermost;
}

std::vector<Index> ConnectedComponents::panels_facing(const ConnectedComponent* enclosure) const {
  std::vector<Index> panels;
  for (const ConnectedComponent& component : components_) {
    if (component.encloses && &component != enclosure) {
      continue;
    }
    const Triangle largest = surface_.triangle(std::ranges::max(
        component.panels, {}, [&](Index panel) { return surface_.triangle(panel).area(); }));
    const Vec3 beside = largest.centroid() + 1e-4 * std::sqrt(largest.area()) * largest.normal();
    if (component.encloses || around(beside) == enclosure) {
      panels.insert(panels.end(), component.panels.begin(), component.panels.end());
    }
  }
  return panels;
}

Matrix ConnectedComponents::sealed_areas() const {
  Matrix areas(surface_.size(), 0);
  for (const ConnectedComponent& component : components_) {
    if (component.encloses && !component.vented) {
      areas.conservativeResizeLike(Matrix::Zero(surface_.size(), areas.cols() + 1));
      for (const Index panel : panels_facing(&component)) {
        areas(panel, areas.cols() - 1) = surface_.triangle(panel).area();
      }
    }
  }
  return areas;
}

}  // namespace wetmodes
