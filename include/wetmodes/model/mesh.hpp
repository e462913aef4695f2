#pragma once

/// \file
/// The finite-element mesh. Values are in the model's units. These are plain values that own all
/// they hold. Nothing here is collective.
///
/// Nodes and elements. They refer to each other by index, and carry the user's ids for output.
/// Vectors are in the basic coordinate system. No record here owns memory, so that lists of them
/// travel between ranks as they lie.

#include <array>
#include <bitset>
#include <compare>
#include <span>
#include <vector>

#include "wetmodes/core/types.hpp"
#include "wetmodes/model/sections.hpp"

namespace wetmodes {

struct Node {
  Id id = 0;
  Vec3 position = Vec3::Zero();
  /// The columns are the directions of its components in supports, constraints and springs.
  Mat3 axes = Mat3::Identity();
  /// A scalar point has only its first component, and no place in space.
  bool scalar = false;
};

/// A choice among a node's DOFs; bit 0 is Nastran's component 1.
using Components = std::bitset<dofs_per_node>;

/// One of a node's components, counted from 0.
struct Freedom {
  Index node = 0;
  int component = 0;

  auto operator<=>(const Freedom&) const = default;
};

/// A degree of freedom.
using Dof = Freedom;

enum class ShellShape { tri3, quad4, tri6, quad8, quad9, quad16 };

constexpr int node_count(ShellShape shape) {
  return std::array{3, 4, 6, 8, 9, 16}[static_cast<int>(shape)];
}

constexpr int corner_count(ShellShape shape) {
  return shape == ShellShape::tri3 || shape == ShellShape::tri6 ? 3 : 4;
}

/// The corners run counter-clockwise about the normal. The nodes on each side follow in the same
/// sense, and then those inside, as in Gmsh.
struct Shell {
  Id id = 0;
  ShellShape shape = ShellShape::quad4;
  std::array<Index, 16> node_slots{};
  Index section = 0;

  /// From the nodes to the section's reference surface, along the normal.
  double offset = 0;
  /// The thickness at each corner, over the section's.
  std::array<double, 4> thickness_ratios{1, 1, 1, 1};
  /// Its projection on the shell is the section's x axis. Zero stands for the first side.
  Vec3 material_axis = Vec3::Zero();

  std::span<Index> nodes() { return std::span(node_slots).first(node_count(shape)); }
  std::span<const Index> nodes() const { return std::span(node_slots).first(node_count(shape)); }
};

enum class SolidShape {
  tet4,
  tet10,
  pyramid5,
  pyramid13,
  pyramid14,
  wedge6,
  wedge15,
  wedge18,
  hex8,
  hex20,
  hex27
};

constexpr int node_count(SolidShape shape) {
  return std::array{4, 10, 5, 13, 14, 6, 15, 18, 8, 20, 27}[static_cast<int>(shape)];
}

constexpr int corner_count(SolidShape shape) {
  return std::array{4, 4, 5, 5, 5, 6, 6, 6, 8, 8, 8}[static_cast<int>(shape)];
}

/// The corners and the nodes on the edges are in Nastran's order, and may turn either way. Nodes in
/// the middle of four-sided faces follow, the base first and the top last, and then the centre.
struct Solid {
  Id id = 0;
  SolidShape shape = SolidShape::hex8;
  std::array<Index, 27> node_slots{};
  Index section = 0;

  std::span<Index> nodes() { return std::span(node_slots).first(node_count(shape)); }
  std::span<const Index> nodes() const { return std::span(node_slots).first(node_count(shape)); }
};

struct Beam {
  Id id = 0;
  std::array<Index, 2> ends{};
  Index section = 0;
  Vec3 orientation = Vec3::Zero();

  /// From each node to the shear centre of the beam's end.
  std::array<Vec3, 2> offsets{Vec3::Zero(), Vec3::Zero()};
  /// What each end does not pass on to its node, in the beam's own axes: Nastran's pin flags.
  std::array<Components, 2> released{};

  std::span<Index> nodes() { return ends; }
  std::span<const Index> nodes() const { return ends; }
};

struct Rod {
  Id id = 0;
  std::array<Index, 2> ends{};
  Index section = 0;

  std::span<Index> nodes() { return ends; }
  std::span<const Index> nodes() const { return ends; }
};

struct PointMass {
  Id id = 0;
  Index node = 0;
  Mat6 matrix = Mat6::Zero();  ///< about the node

  /// A body whose centre lies at `offset` from the node, with an inertia tensor about that centre.
  static PointMass body(Id id, Index node, double mass, const Vec3& offset = Vec3::Zero(),
                        const Mat3& inertia = Mat3::Zero());

  std::span<Index> nodes() { return {&node, 1}; }
  std::span<const Index> nodes() const { return {&node, 1}; }
};

/// A spring or a mass on the difference of two DOFs, or on one.
struct ScalarElement {
  Id id = 0;
  std::array<Index, 2> ends{no_index, no_index};  ///< the second is `no_index` if grounded
  std::array<int, 2> components{};
  double stiffness = 0;
  double mass = 0;

  std::span<Index> nodes() { return std::span(ends).first(ends[1] == no_index ? 1 : 2); }
  std::span<const Index> nodes() const {
    return std::span(ends).first(ends[1] == no_index ? 1 : 2);
  }
};

/// Six springs at one point, on rigid links from two nodes, or from one node and the ground.
struct Bush {
  Id id = 0;
  std::array<Index, 2> ends{no_index, no_index};  ///< the second is `no_index` if grounded
  Vec3 place = Vec3::Zero();
  Mat3 axes = Mat3::Identity();  ///< columns
  Vec6 stiffness = Vec6::Zero();

  std::span<Index> nodes() { return std::span(ends).first(ends[1] == no_index ? 1 : 2); }
  std::span<const Index> nodes() const {
    return std::span(ends).first(ends[1] == no_index ? 1 : 2);
  }
};

/// A stiffness or mass given as it is: the forces on the first node from the motion of the second,
/// and the transpose the other way. On one node, it is symmetric.
struct Coupling {
  Id id = 0;
  std::array<Index, 2> ends{no_index, no_index};  ///< the second is `no_index` for one node
  Mat6 stiffness = Mat6::Zero();
  Mat6 mass = Mat6::Zero();

  std::span<Index> nodes() { return std::span(ends).first(ends[1] == no_index ? 1 : 2); }
  std::span<const Index> nodes() const {
    return std::span(ends).first(ends[1] == no_index ? 1 : 2);
  }
};

struct Mesh {
  std::vector<Node> nodes;

  std::vector<Shell> shells;
  std::vector<Beam> beams;
  std::vector<Rod> rods;
  std::vector<PointMass> masses;
  std::vector<ScalarElement> scalar_elements;
  std::vector<Bush> bushes;
  std::vector<Coupling> couplings;

  std::vector<ShellSection> shell_sections;
  std::vector<BeamSection> beam_sections;
  std::vector<RodSection> rod_sections;

  /// Call `add_solid_faces` when all are there.
  std::vector<Solid> solids;
  std::vector<SolidSection> solid_sections;

  const Vec3& position(Index node) const { return nodes[node].position; }
  bool is_solid_face(const Shell& shell) const { return shell_sections[shell.section].solid_face; }
};

/// Calls `visit` with a pointer to each of Mesh's lists of elements. A new kind of element is
/// registered here.
template <class Visit>
void for_each_element_list(Visit visit) {
  visit(&Mesh::shells);
  visit(&Mesh::beams);
  visit(&Mesh::rods);
  visit(&Mesh::masses);
  visit(&Mesh::scalar_elements);
  visit(&Mesh::bushes);
  visit(&Mesh::couplings);
  visit(&Mesh::solids);
}

template <class AnyMesh, class Visit>
void for_each_element(AnyMesh& mesh, Visit visit) {
  for_each_element_list([&](auto list) {
    for (auto& element : mesh.*list) {
      visit(element);
    }
  });
}

/// Appends a shell for each face of a solid that no other solid shares. It has the solid's id and
/// property, and its front is the outside. Liquids wet a solid, and pressures load it, through
/// these.
void add_solid_faces(Mesh& mesh);

/// The box around the nodes, without scalar points.
Eigen::AlignedBox3d bounds(const Mesh& mesh);

}  // namespace wetmodes
