#pragma once

#include <unordered_map>

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// A node that refinement adds, and the older nodes around it.
struct NewNode {
  enum class Kind { side, face, span, volume };

  Kind kind = Kind::side;
  Index node = 0;
  /// Two neighbours along a shell's side, all nodes of a shell or solid, or a free beam's ends.
  std::vector<Index> parents;
  /// The coarse shells that it lies on.
  std::vector<Index> shells;
  /// Of the parents, in an interpolation.
  std::vector<double> weights{0.5, 0.5};
};

/// Adds nodes to a mesh, once for all the elements that share them.
class NodeMaker {
 public:
  /// `nodes` starts as a copy of the coarse mesh's. Those on the sides of shells are added at once.
  NodeMaker(const Mesh& coarse, std::vector<Node>& nodes);

  /// The node, old or new, at a place in a shell where one of its quarters needs one.
  Index in_shell(Index shell, const Vec2& place);

  /// The same in a solid, whose faces must have been split. It takes one solid after another.
  Index in_solid(const Solid& solid, const Vec3& place);

  /// The node halfway between two on a shell's side, or `no_index` if they lie on none.
  Index on_side(const std::array<Index, 2>& ends) const;

  /// A node halfway between two, which nothing else shares.
  Index in_span(const std::array<Index, 2>& ends);

  const std::vector<NewNode>& made() const { return made_; }

 private:
  /// Some coarse nodes, each packed with its share in a place, in ascending order.
  using Key = std::array<std::int64_t, 4>;
  struct Hash {
    std::size_t operator()(const Key& key) const;
  };

  static Key key_of(std::span<const Index> nodes, std::span<const double> shares);
  static Key key_of(const std::array<Index, 2>& ends);

  void halve_side(Index shell, int side);
  Index add(NewNode origin, const Vec3& position, std::span<const double> shares);

  const Mesh& coarse_;
  std::vector<Node>& nodes_;
  Id last_id_ = 0;
  std::vector<NewNode> made_;
  std::unordered_map<Key, Index, Hash> shared_;

  /// The new nodes deep within the latest solid, by their places.
  const Solid* solid_ = nullptr;
  std::vector<std::pair<Vec3, Index>> inner_;
};

/// Whether two nodes' axes differ so little that their components mean the same, as those of
/// neighbours in a cylindrical system do.
bool axes_correspond(const Mat3& first, const Mat3& second);

}  // namespace wetmodes
