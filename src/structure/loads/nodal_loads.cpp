#include "structure/loads/nodal_loads.hpp"

#include <algorithm>

#include "structure/elements/beam/line_statics.hpp"
#include "structure/elements/element.hpp"
#include "structure/elements/shell/shell_joints.hpp"
#include "structure/elements/shell/shell_statics.hpp"
#include "structure/elements/solid/solid_statics.hpp"
#include "wetmodes/core/error.hpp"

namespace wetmodes {
namespace {

void add_to_nodes(Matrix& field, std::span<const Index> nodes, const Vector& values) {
  for (Index slot = 0; slot < std::ssize(nodes); ++slot) {
    field.col(nodes[slot]) += values.segment<6>(dofs_per_node * slot);
  }
}

}  // namespace

Matrix applied_loads(const Mesh& mesh, const LoadCase& load_case) {
  Matrix loads = Matrix::Zero(dofs_per_node, std::ssize(mesh.nodes));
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
  return loads;
}

void add_thermal_loads(const Model& model, const LoadCase& load_case, Matrix& loads) {
  const Mesh& mesh = model.mesh;
  const ShellJoints joints =
      load_case.shell_strains.empty() ? ShellJoints() : join_shells(model, load_case);
  for (const auto& [index, strains] : load_case.shell_strains) {
    const Shell& shell = mesh.shells[index];
    add_to_nodes(loads, shell.nodes(), equivalent_loads(mesh, shell, strains, joints.of(index)));
  }
  for (const auto& [index, strains] : load_case.solid_strains) {
    add_to_nodes(loads, mesh.solids[index].nodes(),
                 equivalent_loads(mesh, mesh.solids[index], strains));
  }
}

Matrix acceleration_field(const Mesh& mesh, const Vec3& acceleration) {
  Matrix field = Matrix::Zero(dofs_per_node, std::ssize(mesh.nodes));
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
    state.elastic_forces.setZero(dofs_per_node, std::ssize(model.mesh.nodes));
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
  Vector values(dofs_per_node * std::ssize(nodes));
  for (Index slot = 0; slot < std::ssize(nodes); ++slot) {
    values.segment<6>(dofs_per_node * slot) = field.col(nodes[slot]);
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
