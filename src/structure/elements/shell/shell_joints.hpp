#pragma once

#include <tuple>

#include "structure/elements/element.hpp"

namespace wetmodes {

/// A ShellJoint for each of a mesh's shells.
struct ShellJoints {
  double k6rot = 0;
  /// Where each shell's normals begin, and then where the last one's end.
  std::vector<Index> starts{0};
  std::vector<Vec3> normals;
  std::vector<std::bitset<4>> on_beams;

  ShellJoint of(Index shell) const {
    return {std::span(normals).subspan(starts[shell], starts[shell + 1] - starts[shell]), k6rot,
            on_beams[shell]};
  }

  void add(const ShellJoint& joint) {
    k6rot = joint.k6rot;
    normals.insert(normals.end(), joint.normals.begin(), joint.normals.end());
    starts.push_back(static_cast<Index>(normals.size()));
    on_beams.push_back(joint.on_beams);
  }
};

inline auto members(ShellJoints& joints) {
  auto& [k6rot, starts, normals, on_beams] = joints;
  return std::tie(k6rot, starts, normals, on_beams);
}

/// Shells that bend share the mean of their normals at a node, if each lies within the model's
/// `snorm` of it. A web on such plating keeps its own. In a plane of symmetry, which the supports
/// show, their mirror images count too.
ShellJoints join_shells(const Model& model, const LoadCase& load_case = {});

/// For one of a mesh's own elements.
template <class Element>
ElementMatrices matrices_in(const Mesh& mesh, const ShellJoints& joints, MassForm form,
                            const Element& element) {
  if constexpr (std::is_same_v<Element, Shell>) {
    return element_matrices(mesh, element, form,
                            joints.of(static_cast<Index>(&element - mesh.shells.data())));
  } else {
    return element_matrices(mesh, element, form);
  }
}

/// The same for the mass alone.
template <class Element>
Matrix mass_in(const Mesh& mesh, const ShellJoints& joints, MassForm form, const Element& element) {
  if constexpr (std::is_same_v<Element, Shell>) {
    return element_mass(mesh, element, form,
                        joints.of(static_cast<Index>(&element - mesh.shells.data())));
  } else if constexpr (std::is_same_v<Element, Solid>) {
    return element_mass(mesh, element, form);
  } else {
    return element_matrices(mesh, element, form).mass;
  }
}

/// Whether a node's held components are those of symmetry or antisymmetry across one of its axes.
bool holds_mirror(Components held, int axis);

}  // namespace wetmodes
