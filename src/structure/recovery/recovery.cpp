#include "structure/recovery/recovery.hpp"

#include <set>
#include <unordered_map>

#include "algebra/dense/blas.hpp"
#include "algebra/dense/small_eigen.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "structure/elements/beam/line_statics.hpp"
#include "structure/elements/shell/shell_joints.hpp"
#include "structure/elements/shell/shell_statics.hpp"
#include "structure/elements/solid/solid_statics.hpp"
#include "structure/loads/nodal_loads.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// T · field, or Tᵀ · field.
Matrix mapped(const DofMap& map, const Matrix& field, Transposed transposed) {
  Matrix result = Matrix::Zero(field.rows(), field.cols());
  for (Index node = 0; node < field.cols(); ++node) {
    if (map.links[node].empty()) {
      result.col(node) += field.col(node);
    }
    for (const auto& link : map.links[node]) {
      if (transposed == Transposed::yes) {
        result.col(link.master) += link.map.transpose() * Vec6(field.col(node));
      } else {
        result.col(node) += link.map * Vec6(field.col(link.master));
      }
    }
  }
  return result;
}

void report_lost_loads(const Model& model, const LoadCase& load_case, const Matrix& lost,
                       const Matrix& loads) {
  const double length = bounds(model.mesh).diagonal().norm();
  const auto sizes = [&](const Matrix& field) -> Vector {
    return length * field.topRows<3>().colwise().norm() + field.bottomRows<3>().colwise().norm();
  };
  const Vector shares = sizes(lost) / sizes(loads).sum();

  std::vector<Id> nodes;
  for (Index node = 0; node < shares.size(); ++node) {
    if (shares[node] > 1e-8) {
      nodes.push_back(model.mesh.nodes[node].id);
    }
  }
  if (nodes.empty()) {
    return;
  }

  const auto problem = fmt::format(
      "load case {}: {:.2g} % of the load acts on nodes {} in directions without stiffness",
      load_case.id, 100 * shares.sum(), list_ids(nodes));
  if (!model.structure.remove_loose_freedoms) {
    throw InputError("{}; connect or support them", problem);
  }
  warn("{}, and goes straight into reactions there. Connect them if it should not", problem);
}

std::vector<double> section_places(const BeamLoading& loading) {
  std::set<double> places{0, 1};
  for (const auto& span : loading.spans) {
    places.insert(span.places.begin(), span.places.end());
    for (int tenth = 1; tenth < 10; ++tenth) {
      places.insert(tenth / 10.0);
    }
  }
  return {places.begin(), places.end()};
}

template <class Value>
Value value_or_none(const std::map<Index, Value>& values, Index key) {
  const auto found = values.find(key);
  return found == values.end() ? Value() : found->second;
}

Eigen::Vector4d with_von_mises(const Vec3& stress) {
  const double x = stress.x();
  const double y = stress.y();
  return {x, y, stress.z(), std::sqrt(x * x - x * y + y * y + 3 * stress.z() * stress.z())};
}

/// The solids' faces take their von Mises stress, so that a picture shows it.
void recover_solid_stresses(const Mesh& mesh, const LoadCase& load_case, LoadCaseResult& result) {
  result.solid_stresses.resize(7, std::ssize(mesh.solids));
  std::unordered_map<Id, double> by_id;
  for (Index index = 0; const Solid& solid : mesh.solids) {
    const Vec6 stress =
        solid_stress(mesh, solid, element_values(result.displacements, solid.nodes()),
                     value_or_none(load_case.solid_strains, index));
    const Vec3 deviator = stress.head<3>().array() - stress.head<3>().mean();
    by_id[solid.id] = std::sqrt(1.5 * deviator.squaredNorm() + 3 * stress.tail<3>().squaredNorm());
    result.solid_stresses.col(index++) << stress, by_id[solid.id];
  }
  for (Index index = 0; index < std::ssize(mesh.shells); ++index) {
    if (mesh.is_solid_face(mesh.shells[index])) {
      result.shell_stresses(3, index) = result.shell_stresses(7, index) =
          by_id[mesh.shells[index].id];
    }
  }
}

}  // namespace

Matrix prescribed_field(const DofMap& constraints, const LoadCase& load_case) {
  Matrix values = Matrix::Zero(dofs_per_node, std::ssize(constraints.links));
  for (const auto& [dof, value] : load_case.motions) {
    values(dof.component, dof.node) = value;
  }
  return mapped(constraints, values, Transposed::no);
}

Matrix support_reactions(const Model& model, const LoadCase& load_case, const DofMap& constraints,
                         const std::vector<SingularDofs>& removed, const Matrix& lacking,
                         const Matrix& loads) {
  const Matrix on_unknowns = mapped(constraints, lacking, Transposed::yes);
  Matrix reactions = Matrix::Zero(lacking.rows(), lacking.cols());
  for (const auto& singular : removed) {
    reactions.col(singular.node) = singular.projector * Vec6(on_unknowns.col(singular.node));
  }
  if (!loads.isZero(0)) {
    report_lost_loads(model, load_case, reactions, loads);
  }

  const auto held = held_components(model, load_case);
  for (Index node = 0; node < reactions.cols(); ++node) {
    const Vec6 own =
        reactions.col(node) + kept_components(~held[node]) * Vec6(on_unknowns.col(node));
    reactions.col(node) = node_to_basic(model.mesh.nodes[node].axes) * own;
  }
  return reactions;
}

void measure_from_reference(const Mesh& mesh, const LoadCase& load_case, const Matrix& free_motions,
                            Matrix& displacements) {
  const auto count = free_motions.cols();
  const double length = bounds(mesh).diagonal().norm();
  Matrix gram = Matrix::Zero(count, count);
  Matrix work = Matrix::Zero(count, 1);
  for (const auto& [node, components] : load_case.relief_reference) {
    Mat6 measure = kept_components(~components) * node_to_basic(mesh.nodes[node].axes).transpose();
    measure.bottomRows<3>() *= length;
    const Matrix rows = product(measure, free_motions.middleRows(dofs_per_node * node, 6));
    add_product(gram, 1, rows, rows, Transposed::yes);
    add_product(work, 1, rows, product(measure, displacements.col(node)), Transposed::yes);
  }

  const Matrix root = orthonormal_combinations(gram, 1e-14 * gram.trace());
  if (root.cols() < count) {
    throw InputError(
        "load case {}: the reference DOFs (SUPORT) fix {} of the model's {} free rigid "
        "motions; choose ones that fix all",
        load_case.id, root.cols(), count);
  }
  displacements.reshaped() -=
      product(free_motions, product(root, product(root, work, Transposed::yes)));
}

void recover_stresses(const Model& model, const LoadCase& load_case, LoadCaseResult& result) {
  const Mesh& mesh = model.mesh;
  const auto motion = [&](const auto& element) {
    return element_values(result.displacements, element.nodes());
  };

  for (Index index = 0; index < std::ssize(mesh.beams); ++index) {
    const Beam& beam = mesh.beams[index];
    const auto loading = value_or_none(load_case.beam_loads, index);
    const auto places = section_places(loading);
    const auto forces = section_forces(mesh, beam, loading, motion(beam), places);
    for (std::size_t place = 0; place < places.size(); ++place) {
      result.sections.push_back({beam.id, places[place], forces[place]});
    }
  }
  for (Index index = 0; index < std::ssize(mesh.rods); ++index) {
    const Rod& rod = mesh.rods[index];
    const Vec6 forces =
        section_forces(mesh, rod, value_or_none(load_case.rod_strains, index), motion(rod));
    result.sections.push_back({rod.id, 0, forces});
    result.sections.push_back({rod.id, 1, forces});
  }

  const ShellJoints joints = join_shells(model, load_case);
  const auto shells = std::ssize(mesh.shells);
  result.shell_x_axes.resize(3, shells);
  result.shell_forces.resize(8, shells);
  result.shell_stresses.resize(8, shells);
  for (Index index = 0; index < shells; ++index) {
    const auto heated = load_case.shell_strains.find(index);
    const ShellStress stress = shell_stress(
        mesh, mesh.shells[index], motion(mesh.shells[index]), joints.of(index),
        heated == load_case.shell_strains.end() ? ShellStrains::Zero().eval() : heated->second);
    result.shell_x_axes.col(index) = stress.x_axis;
    result.shell_forces.col(index) << stress.forces, stress.moments, stress.shear;
    result.shell_stresses.col(index) << with_von_mises(stress.at_fibres[0]),
        with_von_mises(stress.at_fibres[1]);
  }
  recover_solid_stresses(mesh, load_case, result);
}

Vector LoadCaseResult::von_mises() const {
  return Vector::NullaryExpr(shell_stresses.cols(), [&](Eigen::Index shell) {
    return std::max(shell_stresses(3, shell), shell_stresses(7, shell));
  });
}

}  // namespace wetmodes
