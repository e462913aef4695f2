#include "analysis/response/harmonic_loads.hpp"

#include <numbers>

#include "model/shapes/shell_shape.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "structure/loads/nodal_loads.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// By the centroids of many small triangles, since a patch may be smaller than a panel.
void add_patch_on_panel(const Mesh& mesh, const WettedSurface& surface, Index index,
                        const HullPatch& patch, Matrix& field) {
  constexpr int cuts = 12;
  const Panel& panel = surface.panels[index];
  const Shell& shell = surface.shell(mesh, index);
  const Triangle triangle = surface.triangle(index);
  const Vec3 centre = surface.to_basic.inverse() * patch.centre;
  const double reach = triangle.edge(0).norm() + triangle.edge(1).norm();
  if ((triangle.centroid() - centre).norm() > patch.radius + reach) {
    return;
  }

  const Vec3 area = surface.to_basic.linear() * triangle.area_vector() / (cuts * cuts);
  for (int piece = 0; piece < cuts * cuts; ++piece) {
    Vec2 at = (Eigen::Vector2i(piece % cuts, piece / cuts).cast<double>().array() + 1.0 / 3) / cuts;
    if (at.sum() > 1) {
      at = Vec2::Ones() - at;
    }
    const auto blend = [&](const auto& corners) {
      return ((1 - at.sum()) * corners[0] + at.x() * corners[1] + at.y() * corners[2]).eval();
    };
    const double distance = std::min((blend(triangle.corners) - centre).norm() / patch.radius, 1.0);
    const double pressure = patch.peak * (1 + std::cos(std::numbers::pi * distance)) / 2;
    const Vector weights = shape_values(shell.shape, blend(panel.places));
    for (int slot = 0; slot < weights.size(); ++slot) {
      field.col(shell.nodes()[slot]).head<3>() -= pressure * weights[slot] * area;
    }
  }
}

Matrix load_field(const Mesh& mesh, const PhasedLoad& load,
                  const std::vector<FluidDomain>& domains) {
  Matrix field = applied_loads(mesh, {.node_loads = load.node_loads, .pressures = load.pressures});
  for (const FluidDomain& domain : domains) {
    if (load.patch && domain.facts.kind == FluidFacts::Kind::open_water) {
      for (Index panel = 0; panel < domain.surface.size(); ++panel) {
        add_patch_on_panel(mesh, domain.surface, panel, *load.patch, field);
      }
    }
  }
  return field;
}

/// Forces and moments in one measure, with a column for each node.
double load_size(const Matrix& loads, double length) {
  return length * loads.topRows<3>().norm() + loads.bottomRows<3>().norm();
}

void refuse_lost_loads(const Mesh& mesh, const std::string& name, const Matrix& field,
                       const std::vector<SingularDofs>& removed) {
  const double length = bounds(mesh).diagonal().norm();
  const double whole = load_size(field, length);

  std::vector<Id> nodes;
  for (const SingularDofs& loose : removed) {
    const Node& node = mesh.nodes[loose.node];
    const Vec6 own = node_to_basic(node.axes).transpose() * Vec6(field.col(loose.node));
    if (load_size(loose.projector * own, length) > 1e-6 * whole) {
      nodes.push_back(node.id);
    }
  }
  if (!nodes.empty()) {
    throw InputError(
        "excitation \"{}\" acts on nodes {} in directions without stiffness; move the load, or "
        "connect them",
        name, list_ids(nodes));
  }
}

}  // namespace

Matrix harmonic_loads(const Mesh& mesh, const ResponseSettings& settings,
                      const std::vector<FluidDomain>& domains,
                      const std::vector<SingularDofs>& removed) {
  Matrix columns =
      Matrix::Zero(dofs_per_node * std::ssize(mesh.nodes), 2 * std::ssize(settings.excitations));
  const double length = bounds(mesh).diagonal().norm();
  Index column = 0;
  for (const Excitation& excitation : settings.excitations) {
    double size_of_parts = 0;
    for (const PhasedLoad& load : excitation.loads) {
      const Matrix field = load_field(mesh, load, domains);
      if (load.patch && load.patch->peak != 0 && field.isZero(0)) {
        throw InputError(
            "excitation \"{}\": no hull in open water lies within {:g} of ({:g}, {:g}, {:g}); move "
            "the patch or widen it",
            excitation.name, load.patch->radius, load.patch->centre.x(), load.patch->centre.y(),
            load.patch->centre.z());
      }
      refuse_lost_loads(mesh, excitation.name, field, removed);

      size_of_parts += load_size(field, length);
      const double angle = load.phase * std::numbers::pi / 180;
      columns.col(column) += std::cos(angle) * field.reshaped();
      columns.col(column + 1) += std::sin(angle) * field.reshaped();
    }
    const Matrix sum = columns.middleCols<2>(column).reshaped(dofs_per_node, Eigen::AutoSize);
    if (size_of_parts > 0 && load_size(sum, length) <= 1e-9 * size_of_parts) {
      warn(
          "the loads of excitation \"{}\" cancel each other, so it has no part in the verdict; "
          "check their nodes and phases",
          excitation.name);
    }
    column += 2;
  }
  return columns;
}

}  // namespace wetmodes
