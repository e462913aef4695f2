#pragma once

#include "geometry/triangle_mesh.hpp"

namespace wetmodes {

/// Triangles between the vertices of a closed loop that span it with the least area, and among
/// such with the shortest edges (Barequet and Sharir, 1995). None is narrower than `least_width`;
/// if that cannot be, there are none.
std::vector<Corners> fill_loop(std::span<const Vec3> vertices, std::span<const Index> loop,
                               double least_width);

}  // namespace wetmodes
