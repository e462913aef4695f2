#include "fluid/galerkin/potential_space.hpp"

#include "core/disjoint_sets.hpp"

namespace wetmodes {
namespace {

Index corner_number(Index panel, int corner) {
  return 3 * panel + corner % 3;
}

Index twin_corner(const Panel& panel, int corner) {
  return corner_number(panel.twin, 3 - corner);
}

/// For each corner of each panel its unknown, or `no_index` where the potential is zero.
std::vector<Index> number_unknowns(const WettedSurface& surface,
                                   const ConnectedComponents& components, Index& count) {
  // One more item stands for zero, and for being told apart by a one-sided panel.
  const Index ground = 3 * surface.size();
  DisjointSets values(ground + 1);
  DisjointSets linked(ground + 1);
  const auto join = [&](Index first, Index second) {
    values.join(first, second);
    linked.join(first, second);
  };

  for (Index index = 0; index < surface.size(); ++index) {
    const Panel& panel = surface.panels[index];
    for (int corner = 0; corner < 3; ++corner) {
      const Index own = corner_number(index, corner);
      linked.join(own, panel.two_sided() ? twin_corner(panel, corner) : ground);
      if (const auto [next, its_corner] = components.neighbours()[index][corner];
          next != no_index) {
        join(own, corner_number(next, its_corner + 1));
      } else if (components.is_vented(index, corner)) {
        join(own, ground);
        join(corner_number(index, corner + 1), ground);
      }
    }
  }

  std::vector<Index> unknowns(ground, no_index);
  for (Index corner = 0; corner < ground; ++corner) {
    const Index value = values.find(corner);
    const bool sets_the_level = linked.find(corner) == value && value != linked.find(ground);
    if (value != corner) {
      unknowns[corner] = unknowns[value];
    } else if (value != values.find(ground) && !sets_the_level) {
      unknowns[corner] = count++;
    }
  }
  return unknowns;
}

Matrix free_constants(const WettedSurface& surface, const ConnectedComponents& components,
                      const PotentialSpace& space) {
  Matrix constants(0, space.size);
  for (const ConnectedComponent& component : components.all()) {
    if (component.vented) {
      continue;
    }
    Vector level = Vector::Zero(surface.size());
    level(component.panels).fill(1);

    Vector shares = Vector::Zero(space.size);
    double total = 0;
    for (const auto& [index, terms] : space.carriers) {
      const Panel& panel = surface.panels[index];
      const double area = surface.triangle(index).area() *
                          (level[index] - (panel.two_sided() ? level[panel.twin] : 0));
      total += std::abs(area);
      for (const auto& term : terms) {
        shares[term.unknown] += term.sign * area / 3;
      }
    }
    if (total > 0) {
      constants.conservativeResize(constants.rows() + 1, Eigen::NoChange);
      constants.bottomRows<1>() = shares / std::pow(total, 0.75);
    }
  }
  return constants;
}

}  // namespace

PotentialSpace potential_space(const WettedSurface& surface) {
  const ConnectedComponents components(surface);
  PotentialSpace space;
  const auto unknowns = number_unknowns(surface, components, space.size);

  for (Index index = 0; index < surface.size(); ++index) {
    const Panel& panel = surface.panels[index];
    if (panel.two_sided() && panel.twin < index) {
      continue;
    }
    auto& terms = space.carriers.emplace_back(PotentialSpace::Carrier{index}).terms;
    for (int corner = 0; corner < 3; ++corner) {
      const Index front = unknowns[corner_number(index, corner)];
      const Index back = panel.two_sided() ? unknowns[twin_corner(panel, corner)] : no_index;
      if (front != back && front != no_index) {
        terms.push_back({corner, front, 1});
      }
      if (front != back && back != no_index) {
        terms.push_back({corner, back, -1});
      }
    }
  }
  space.constants = free_constants(surface, components, space);
  return space;
}

}  // namespace wetmodes
