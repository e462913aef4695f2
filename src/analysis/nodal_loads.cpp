#include "analysis/nodal_loads.hpp"

#include <algorithm>

#include "model/shell_shape.hpp"
#include "structure/elements/element.hpp"
#include "structure/elements/line_statics.hpp"
#include "structure/elements/shell_statics.hpp"
#include "structure/shell_joints.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

void add_to_nodes(Matrix& field, std::span<const Index> nodes, const Vector& values) {
  for (Index slot = 0; slot < std::ssize(nodes); ++slot) {
    field.col(nodes[slot]) += values.segment<6>(freedoms_per_node * slot);
  }
}

/// By the midpoints of each wet triangle's edges, which integrates its force and moment exactly.
void add_still_water(const Mesh& mesh, const PlacedFluid& placed, const LoadCase& load_case,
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

Matrix applied_loads(const Mesh& mesh, const std::vector<PlacedFluid>& fluids,
                     const LoadCase& load_case) {
  Matrix loads = Matrix::Zero(freedoms_per_node, std::ssize(mesh.nodes));
  const auto add = [&](const auto& element, const auto& loading) {
    add_to_nodes(loads, element.nodes(), equivalent_loads(mesh, element, loading));
  };

  for (const auto& [node, load] : load_case.node_loads) {
    loads.col(node) += load;
  }
  for (const auto& pressure : load_case.pressures) {
    add(mesh.shells[pressure.shell], pressure);
  }
  for (const auto& [beam, loading] : load_case.beam_loads) {
    add(mesh.beams[beam], loading);
  }
  for (const auto& [rod, strain] : load_case.rod_strains) {
    add(mesh.rods[rod], strain);
  }

  if (load_case.still_water) {
    for (const auto& fluid : fluids) {
      add_still_water(mesh, fluid, load_case, loads);
    }
  }
  return loads;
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

Matrix acceleration_field(const Mesh& mesh, const Vec3& acceleration) {
  Matrix field = Matrix::Zero(freedoms_per_node, std::ssize(mesh.nodes));
  for (Index node = 0; node < field.cols(); ++node) {
    if (!mesh.nodes[node].scalar) {
      field.col(node).head<3>() = acceleration;
    }
  }
  return field;
}

void find_element_forces(const Model& model, const LoadCase& load_case,
                         std::vector<ElementState>& states) {
  for (auto& state : states) {
    state.elastic_forces.setZero(freedoms_per_node, std::ssize(model.mesh.nodes));
    state.inertia_forces = state.elastic_forces;
  }

  const ShellJoints joints = join_shells(model, load_case);
  for_each_element(model.mesh, [&](const auto& element) {
    std::optional<ElementMatrices> matrices;
    for (auto& state : states) {
      const Vector displacements = element_values(state.displacements, element.nodes());
      const Vector accelerations = element_values(state.accelerations, element.nodes());
      if (displacements.isZero(0) && accelerations.isZero(0)) {
        continue;
      }
      if (!matrices) {
        matrices = matrices_in(model.mesh, joints, model.structure.mass_form, element);
      }
      add_to_nodes(state.elastic_forces, element.nodes(), matrices->stiffness * displacements);
      add_to_nodes(state.inertia_forces, element.nodes(), matrices->mass * accelerations);
    }
  });
}

Vector element_values(const Matrix& field, std::span<const Index> nodes) {
  Vector values(freedoms_per_node * std::ssize(nodes));
  for (Index slot = 0; slot < std::ssize(nodes); ++slot) {
    values.segment<6>(freedoms_per_node * slot) = field.col(nodes[slot]);
  }
  return values;
}

Vec6 resultant(const Mesh& mesh, const Matrix& loads) {
  Vec6 sum = Vec6::Zero();
  for (Index node = 0; node < loads.cols(); ++node) {
    if (!mesh.nodes[node].scalar) {
      sum += rigid_link(mesh.position(node)).transpose() * Vec6(loads.col(node));
    }
  }
  return sum;
}

}  // namespace wetmodes
