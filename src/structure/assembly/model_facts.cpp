#include "structure/assembly/model_facts.hpp"

#include <algorithm>

#include "core/messages.hpp"

namespace wetmodes {
namespace {

/// Six rows a node, and a column for each rigid motion about the origin.
Matrix rigid_motions_of(const Mesh& mesh, std::span<const Index> nodes) {
  Matrix motions = Matrix::Zero(dofs_per_node * std::ssize(nodes), dofs_per_node);
  for (Index slot = 0; slot < std::ssize(nodes); ++slot) {
    if (const Node& node = mesh.nodes[nodes[slot]]; !node.scalar) {
      motions.middleRows<6>(dofs_per_node * slot) = rigid_link(node.position);
    }
  }
  return motions;
}

}  // namespace

Mat6 rigid_mass_of(const Model& model, Comm comm) {
  return from_root(comm, [&] {
    const ShellJoints joints = join_shells(model);
    Mat6 sum = Mat6::Zero();
    for_each_element(model.mesh, [&](const auto& element) {
      const Matrix motions = rigid_motions_of(model.mesh, element.nodes());
      sum += motions.transpose() * mass_in(model.mesh, joints, model.structure.mass_form, element) *
             motions;
    });
    return sum;
  });
}

MassProperties mass_properties(const Mat6& about_origin) {
  const double total = about_origin.topLeftCorner<3, 3>().trace() / 3;
  if (total <= 0) {
    return {};
  }
  const Mat3 moments = about_origin.bottomLeftCorner<3, 3>() - about_origin.topRightCorner<3, 3>();
  const Vec3 centre = Vec3(moments(2, 1), moments(0, 2), moments(1, 0)) / (2 * total);

  const Mat6 link = rigid_link(-centre);
  return {total, centre, (link.transpose() * about_origin * link).bottomRightCorner<3, 3>()};
}

ModelFacts model_facts(const Structure& structure) {
  const Comm comm = structure.stiffness.comm();
  std::int64_t elements = 0;
  for_each_element_list([&](auto list) { elements += std::ssize(structure.part.mesh.*list); });

  // Couplings and the faces of solids are no elements of the user's.
  const Mesh& mesh = structure.part.mesh;
  elements -= std::ssize(mesh.couplings) +
              std::ranges::count_if(mesh.shells,
                                    [&](const Shell& shell) { return mesh.is_solid_face(shell); });

  return {comm.sum(std::int64_t{structure.part.places.size()}), comm.sum(elements),
          structure.free_count, structure.removed_count, mass_properties(structure.rigid_mass)};
}

}  // namespace wetmodes
