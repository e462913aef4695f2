#pragma once

#include "wetmodes/model/mesh.hpp"

namespace wetmodes {

/// A face of a solid, by its number in the SolidLayout, as a shell whose front is the outside. It
/// has no section yet.
Shell solid_face(const Mesh& mesh, const Solid& solid, int face);

/// A shell's corners in ascending order, with `no_index` for a triangle's fourth.
std::array<Index, 4> sorted_corners(const Shell& shell);

/// Adds the section of the faces of the solids with this property, and returns its index.
Index add_face_section(Mesh& mesh, Id property);

}  // namespace wetmodes
