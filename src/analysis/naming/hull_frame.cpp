#include "analysis/naming/hull_frame.hpp"

#include <algorithm>

namespace wetmodes {
namespace {

Eigen::AlignedBox3d box_along(const Mesh& mesh, const Mat3& axes) {
  Eigen::AlignedBox3d box;
  for (const Node& node : mesh.nodes) {
    if (!node.scalar) {
      box.extend(axes.transpose() * node.position);
    }
  }
  return box;
}

/// What the supports of translations say about a hull.
struct Holding {
  Mirror symmetry = Mirror::none;
  double plane = 0;
  bool elsewhere = false;
};

Holding holding_of(const Model& model, const Mat3& axes, const Eigen::AlignedBox3d& box) {
  Holding holding;
  int in_plane = 0;
  for (const auto& [index, fixed] : model.supports) {
    const Node& node = model.mesh.nodes[index];
    const Vec3 held(fixed[0], fixed[1], fixed[2]);
    if (node.scalar || held.isZero()) {
      continue;
    }
    const double across = held.dot((node.axes.transpose() * axes.col(1)).cwiseAbs2());
    const double place = axes.col(1).dot(node.position);
    const bool at_side =
        std::min(place - box.min().y(), box.max().y() - place) <= 1e-6 * box.diagonal().norm();

    if (at_side && (across > 0.99 ? held.sum() == 1 : across < 0.01 && held.sum() == 2)) {
      holding.symmetry = across > 0.99 ? Mirror::symmetric : Mirror::antisymmetric;
      holding.plane = place;
      ++in_plane;
    } else {
      holding.elsewhere = true;
    }
  }

  constexpr int fewest_for_a_plane = 6;
  return in_plane >= fewest_for_a_plane ? holding
                                        : Holding{.elsewhere = holding.elsewhere || in_plane > 0};
}

}  // namespace

HullFrame find_hull_frame(const Model& model, const MassProperties& mass,
                          const std::vector<FluidDomain>& domains) {
  const auto sea = std::ranges::find_if(domains, [](const FluidDomain& domain) {
    return domain.facts.kind == FluidFacts::Kind::open_water && domain.facts.waterline;
  });
  const HullAxis choice = model.extras.hull_axis;
  Mat3 axes = upright_axes(model.up);
  if (sea != domains.end()) {
    axes = std::ranges::find(model.fluids, sea->facts.name, &Fluid::name)->frame.linear();
  }

  if (bounds(model.mesh).isEmpty()) {
    return {};
  }
  const Vec3 plan = box_along(model.mesh, axes).sizes();
  const bool is_across = model.up == UpAxis::x || model.up == UpAxis::minus_x
                             ? choice == HullAxis::z
                             : choice == HullAxis::y || choice == HullAxis::z;
  if (is_across || (choice == HullAxis::automatic && plan.y() > 2 * plan.x())) {
    axes = (Mat3() << axes.col(1), -axes.col(0), axes.col(2)).finished();
  }
  const auto box = box_along(model.mesh, axes);
  const Holding holding = holding_of(model, axes, box);

  const Vec3 sizes = box.sizes().cwiseProduct(Vec3(1, holding.symmetry == Mirror::none ? 1 : 2, 1));
  const double section = sizes.tail<2>().maxCoeff();
  const bool is_slender = !model.mesh.shells.empty() && sizes.x() >= 2 * section &&
                          sizes.tail<2>().minCoeff() > 0.03 * section;
  const bool floats = sea != domains.end() && sea->facts.volume > 0;

  HullFrame hull{.centre = mass.centre, .length = sizes.x()};
  hull.is_girder = choice == HullAxis::automatic ? is_slender && (floats || !holding.elsewhere)
                                                 : choice != HullAxis::none && sizes.x() > 0;
  hull.is_ship = hull.is_girder || (floats && choice == HullAxis::automatic);
  if (hull.is_ship) {
    hull.axes = axes;
    hull.aft = box.min().x() - axes.col(0).dot(mass.centre);
  }
  if (holding.symmetry != Mirror::none) {
    hull.symmetry = holding.symmetry;
    hull.centre += (holding.plane - axes.col(1).dot(mass.centre)) * axes.col(1);
  }
  return hull;
}

}  // namespace wetmodes
