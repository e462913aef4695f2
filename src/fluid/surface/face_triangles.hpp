#pragma once

#include "fluid/surface/wetted_surface.hpp"

/// A fluid's faces as triangles between a surface's vertices, before the waterline cuts them.
namespace wetmodes {

/// A vertex of the surface, and where it lies in the shell at hand.
struct ShellPoint {
  Index vertex = 0;
  Vec2 place;
};

using ShellTriangle = std::array<ShellPoint, 3>;
using FaceTriangles = std::vector<std::pair<WetFace, ShellTriangle>>;

/// Moves their vertices that lie a hair from one of the surface's boundaries onto it.
void snap_to_boundaries(const FaceTriangles& triangles, WettedSurface& surface);

/// Four triangles for each. The new vertices lie on the shells, and are added to the surface.
FaceTriangles halved(const Mesh& mesh, const FaceTriangles& triangles, WettedSurface& surface);

}  // namespace wetmodes
