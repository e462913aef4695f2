#pragma once

#include "geometry/search/face_tree.hpp"

namespace wetmodes {

/// The gaps that were closed.
struct Stitches {
  double widest = 0;
  Vec3 place = Vec3::Zero();   ///< of the widest
  std::vector<Index> origins;  ///< of the faces beside them, with repeats
};

/// Closes the gaps between free edges and other faces that are too narrow to be meant: a hundredth
/// of the faces' size, plus what flat faces leave of a curved surface. Those narrower than
/// `tolerance` are left to `arrange`. `tree` is of the faces, with that margin, and stays so.
Stitches stitch(TriangleMesh& mesh, FaceTree& tree, double tolerance);

}  // namespace wetmodes
