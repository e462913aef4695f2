#include "structure/structure.hpp"

#include <algorithm>

#include "core/messages.hpp"
#include "structure/assembly/partition.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "structure/constraints/side_nodes.hpp"
#include "structure/constraints/singular_dofs.hpp"
#include "structure/constraints/solid_checks.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The projector on each own node's remaining unknowns.
class KeptUnknowns {
 public:
  KeptUnknowns(const Part& part, const std::vector<SingularDofs>& singular) : part_(part) {
    for (const auto& dofs : singular) {
      removed_[dofs.node] = &dofs.projector;
    }
  }

  Mat6 at(Index place) const {
    const OwnNode& own = part_.own_nodes[place - part_.places.begin];
    const auto found = removed_.find(own.index);
    const Mat6 kept = kept_components(own.eliminated);
    return found == removed_.end() ? kept : Mat6(kept - *found->second);
  }

 private:
  const Part& part_;
  std::unordered_map<Index, const Mat6*> removed_;
};

/// About this point, the six rigid motions are far from parallel wherever the origin lies.
Vec3 middle_of_nodes(const Part& part, Comm comm) {
  Eigen::Vector4d sum = Eigen::Vector4d::Zero();
  for (const auto& own : part.own_nodes) {
    if (!own.node.scalar) {
      sum += own.node.position.homogeneous();
    }
  }
  comm.sum_in_place(sum);
  return sum.head<3>() / std::max(sum[3], 1.0);
}

Matrix rigid_unknowns(const Part& part, const KeptUnknowns& kept, const Vec3& middle) {
  Matrix motions = Matrix::Zero(dofs_per_node * part.places.size(), dofs_per_node);
  for (Index own = 0; own < part.places.size(); ++own) {
    if (const Node& node = part.own_nodes[own].node; !node.scalar) {
      motions.middleRows<6>(dofs_per_node * own) = kept.at(part.places.begin + own) *
                                                   node_to_basic(node.axes).transpose() *
                                                   rigid_link(node.position - middle);
    }
  }
  return motions;
}

}  // namespace

Structure assemble_structure(const Model& model, Comm comm, const LoadCase& load_case) {
  const Phase phase("assemble");
  DofMap map;
  ShellJoints joints;
  std::vector<int> owners;
  comm.on_root([&] {
    warn_of_unshared_side_nodes(model);
    check_solids(model);
    joints = join_shells(model, load_case);
    map = constraint_map(model, load_case);
    hold_dofs(map, held_components(model, load_case));
    owners = partition_nodes(model.mesh, map, comm.size());
  });
  Part part = distribute(model, map, joints, owners, comm);
  Assembly assembly = assemble(part, comm);

  // Singular DOFs show only in the assembled K. They go into T, and the assembly is repeated.
  const Vec6 typical = typical_stiffness(assembly.stiffness);
  const auto singular = find_singular_dofs(assembly, part, typical);
  auto all_singular = concatenate(comm, singular);
  std::ranges::sort(all_singular, {}, &SingularDofs::node);
  if (comm.any(!singular.empty())) {
    comm.on_root([&] {
      report_singular_dofs(model.mesh, all_singular);
      remove_dofs(map, all_singular);
    });
    part = distribute(model, map, joints, owners, comm);
    assembly = {};
    assembly = assemble(part, comm);
  }

  const KeptUnknowns kept(part, singular);
  std::int64_t free_count = 0;
  assembly.stiffness.add_to_diagonal([&](Index place) -> Mat6 {
    free_count += std::lround(kept.at(place).trace());
    return typical.asDiagonal() * (Mat6::Identity() - kept.at(place));
  });
  std::int64_t removed_count = 0;
  for (const auto& dofs : singular) {
    removed_count += dofs.count;
  }

  SparseMatrix expansion = expansion_matrix(part, comm);
  const Vec3 middle = middle_of_nodes(part, comm);
  Matrix rigid_motions = rigid_unknowns(part, kept, middle);
  return {std::move(part),        std::move(assembly.stiffness), std::move(assembly.mass),
          std::move(expansion),   std::move(rigid_motions),      middle,
          assembly.rigid_mass,    comm.sum(free_count),          comm.sum(removed_count),
          std::move(all_singular)};
}

}  // namespace wetmodes
