#pragma once

#include "geometry/search/face_tree.hpp"

namespace wetmodes {

/// Cuts the faces where they touch or cross, so that any two meet only in common corners and
/// edges, or have all three corners in common. Faces that need no cut stay as they are, and all
/// keep their order.
///
/// Things meet if they come within `tolerance`, and no two vertices may be that close. `tree` is
/// of the faces, with that margin, and stays so.
void arrange(TriangleMesh& mesh, FaceTree& tree, double tolerance);

}  // namespace wetmodes
