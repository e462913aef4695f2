#include "fluid/hydrostatics/still_water.hpp"

#include <algorithm>

#include "model/shapes/shell_shape.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

/// By the midpoints of each wet triangle's edges, which integrates its force and moment exactly.
void add_pressure_of(const Mesh& mesh, const PlacedFluid& placed, const LoadCase& load_case,
                     Matrix& loads) {
  const Fluid& fluid = placed.fluid;
  const WettedSurface& surface = placed.surface;
  const double gravity = load_case.gravity.norm();

  // A sealed tank without a level has no pressure at its top.
  double level = fluid.waterline ? 0 : -HUGE_VAL;
  for (Index index = 0; index < surface.size(); ++index) {
    for (const Vec3& corner : surface.triangle(index).corners) {
      level = std::max(level, corner.z());
    }
  }

  for (Index index = 0; index < surface.size(); ++index) {
    const Panel& panel = surface.panels[index];
    const Shell& shell = surface.shell(mesh, index);
    const Triangle triangle = surface.triangle(index);
    const Vec3 area = surface.to_basic.linear() * triangle.area_vector();

    for (int from = 0; from < 3; ++from) {
      const int to = (from + 1) % 3;
      const double depth = level - (triangle.corners[from].z() + triangle.corners[to].z()) / 2;
      const Vector weights = shape_values(shell.shape, (panel.places[from] + panel.places[to]) / 2);
      for (int slot = 0; slot < weights.size(); ++slot) {
        loads.col(shell.nodes()[slot]).head<3>() -=
            fluid.density * gravity * depth * weights[slot] / 3 * area;
      }
    }
  }
}

}  // namespace

void add_still_water(const Mesh& mesh, const std::vector<PlacedFluid>& fluids,
                     const LoadCase& load_case, Matrix& loads) {
  if (load_case.still_water) {
    for (const auto& fluid : fluids) {
      add_pressure_of(mesh, fluid, load_case, loads);
    }
  }
}

Vec3 acting_gravity(const std::vector<PlacedFluid>& fluids, const LoadCase& load_case) {
  if (!load_case.still_water) {
    return load_case.gravity;
  }
  const auto level = std::ranges::find_if(fluids, [](const PlacedFluid& each) {
    return each.fluid.waterline || each.fluid.wetting == Wetting::compartment;
  });
  if (level == fluids.end()) {
    throw InputError("load case {} has still water, but no fluid has a waterline; give one",
                     load_case.id);
  }

  for (const PlacedFluid& each : fluids) {
    if (const Fluid& fluid = each.fluid; fluid.wetting == Wetting::outside && !fluid.waterline) {
      throw InputError("load case {} has still water, but fluid '{}' has no waterline; give one",
                       load_case.id, fluid.name);
    }
  }

  const Vec3 down = -level->fluid.frame.linear().col(2);
  if (!(down.dot(load_case.gravity) > 0.7 * load_case.gravity.norm())) {
    throw InputError(
        "load case {} has still water, but no gravity that points down into fluid '{}'; give one",
        load_case.id, level->fluid.name);
  }
  return load_case.gravity.norm() * down;
}

}  // namespace wetmodes
