#pragma once

#include <span>

#include "wetmodes/model/model.hpp"

namespace wetmodes {

/// How a shell takes the rotations of its nodes. That about a node's normal only meets a slight
/// penalty, and the two others bend the shell.
struct ShellJoint {
  /// A unit vector for each node, on the shell's front. None stands for the shell's own normals.
  std::span<const Vec3> normals;
  double k6rot = StructureSettings().k6rot;
  /// The corners on a beam that runs along plating. It holds that rotation, so they need no
  /// penalty.
  std::bitset<4> on_beams;
};

/// A shell's own unit normal at a node.
Vec3 own_normal(const Mesh& mesh, const Shell& shell, int node);

}  // namespace wetmodes
