#include "fluid/hydrostatics/fluid_warnings.hpp"

#include <algorithm>

#include "fluid/surface/boundaries.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

bool is_carried(const Model& model, const Vec3& up) {
  const auto holds_up = [&](const Support& support) {
    const Vec3 shares = model.mesh.nodes[support.node].axes.transpose() * up;
    return std::ranges::any_of(std::array{0, 1, 2}, [&](int axis) {
      return support.fixed[axis] && std::abs(shares[axis]) > 0.1;
    });
  };
  return std::ranges::any_of(model.supports, holds_up) ||
         std::ranges::any_of(model.load_cases, [&](const LoadCase& load_case) {
           return std::ranges::any_of(load_case.supports, holds_up);
         });
}

/// How many supports in a plane across one of a fluid's axes are those of symmetry, and how many
/// those of antisymmetry. The one holds the translation across the plane, the other the other two.
std::array<int, 2> symmetry_votes(const Model& model, const Eigen::Isometry3d& to_basic, int axis,
                                  double place) {
  const Eigen::Isometry3d to_fluid = to_basic.inverse();
  const double hair = 1e-6 * bounds(model.mesh).diagonal().norm();
  std::array<int, 2> votes{};
  for (const auto& [index, fixed] : model.supports) {
    const Node& node = model.mesh.nodes[index];
    const Vec3 held(fixed[0], fixed[1], fixed[2]);
    const double across =
        held.dot((node.axes.transpose() * to_basic.linear().col(axis)).cwiseAbs2());
    if (std::abs((to_fluid * node.position)[axis] - place) < hair) {
      votes[0] += static_cast<int>(across > 0.99 && held.sum() == 1);
      votes[1] += static_cast<int>(across < 0.01 && held.sum() == 2);
    }
  }
  return votes;
}

/// A half model ends in a plane that its supports make one of symmetry, and is wet up to it.
void check_missing_mirror(const Model& model, const PlacedFluid& placed, int axis) {
  Fluid upright = placed.fluid;
  upright.frame = placed.surface.to_basic;
  const auto box = plating_box(model.mesh, upright);
  const double hair = 1e-6 * box.diagonal().norm();

  for (const double place : {box.min()[axis], box.max()[axis]}) {
    const auto wet = std::ranges::count_if(placed.surface.vertices, [&](const Vec3& vertex) {
      return std::abs(vertex[axis] - place) < hair;
    });
    if (wet == 0 || box.sizes()[axis] < hair) {
      continue;
    }
    const auto votes = symmetry_votes(model, upright.frame, axis, place);
    // On a flat plate, those of antisymmetry are a simple support.
    const int most = box.sizes().minCoeff() < hair ? votes[0] : std::max(votes[0], votes[1]);
    if (most >= 3 && 2 * most > wet) {
      const Vec3 point = upright.frame * Vec3(place * Vec3::Unit(axis));
      const char letter = axis_letter(upright, axis);
      warn(
          "the supports make {0} = {1:.6g} a plane of {2}symmetry, but fluid '{3}' has no mirror "
          "there and flows as if the other half were missing; for a half model, give it mirrors = "
          "{{ {0} = \"{2}symmetric\" }}, with that plane at {0} = 0",
          letter, point[letter - 'x'] + 0.0, votes[0] == most ? "" : "anti", upright.name);
    }
  }
}

}  // namespace

void check_balance(const Model& model, const MassProperties& mass,
                   const std::vector<PlacedFluid>& placed, const std::vector<FluidFacts>& facts) {
  const auto is_open = [](const FluidFacts& fluid) {
    return fluid.kind == FluidFacts::Kind::open_water;
  };
  const auto found = std::ranges::find_if(facts, is_open);
  if (std::ranges::count_if(facts, is_open) != 1 || !found->waterline || mass.total == 0) {
    return;
  }
  const Fluid& sea = placed[found - facts.begin()].fluid;
  if (is_carried(model, sea.frame.linear().col(2))) {
    return;
  }

  Eigen::Vector4d weight = mass.total * mass.centre.homogeneous();
  for (const auto& tank : facts) {
    if (!is_open(tank)) {
      weight += tank.density * tank.volume * tank.centre.homogeneous();
    }
  }
  const double displacement = sea.density * found->volume;
  if (std::abs(displacement / weight[3] - 1) > 0.02) {
    warn(
        "the model displaces {:.6g}, but its mass with any tanks is {:.6g}; check the waterline, "
        "the masses and the units{}",
        displacement, weight[3],
        displacement < weight[3] / 2 ? ", and that the skin is closed, by a mirror in a half model"
                                     : "");
    return;
  }

  const Vec3 gap = sea.frame.linear().transpose() * (found->centre - weight.hnormalized());
  const Vec3 sizes = plating_box(model.mesh, sea).sizes();
  for (const int axis : {0, 1}) {
    if (!is_halved(sea, axis) && std::abs(gap[axis]) > 0.005 * sizes[axis]) {
      warn(
          "the centre of buoyancy is {:.3g} along {} from the centre of gravity, so the model "
          "would {}; check that and the masses",
          gap[axis] * std::copysign(1, sea.frame.linear().col(axis).sum()), axis_letter(sea, axis),
          axis == 0 ? "trim" : "heel");
    }
  }
}

void check_symmetry(const Model& model, const PlacedFluid& placed) {
  const Fluid& fluid = placed.fluid;
  for (int axis = 0; axis < 3; ++axis) {
    if (fluid.mirrors[axis] == Mirror::none) {
      if (!model.supports.empty() && (axis < 2 || !fluid.waterline)) {
        check_missing_mirror(model, placed, axis);
      }
    } else if (axis == 2 || is_halved(fluid, axis)) {
      const auto votes = symmetry_votes(model, fluid.frame, axis, 0);
      const bool symmetric = fluid.mirrors[axis] == Mirror::symmetric;
      if (votes[symmetric ? 1 : 0] > 2 * votes[symmetric ? 0 : 1] + 2) {
        warn(
            "fluid '{}' is {} about {} = 0, but the supports in that plane are for the opposite; "
            "change one of them",
            fluid.name, symmetric ? "symmetric" : "antisymmetric", axis_letter(fluid, axis));
      }
    }
  }
}

}  // namespace wetmodes
