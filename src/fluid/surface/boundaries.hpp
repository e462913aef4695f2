#pragma once

#include "fluid/surface/wetted_surface.hpp"
#include "geometry/triangle_mesh.hpp"

/// The planes that bound a fluid, in its own coordinates with the waterline and the mirrors at
/// zero.
namespace wetmodes {

Eigen::Isometry3d fluid_to_basic(const Fluid& fluid);

/// The liquid lies on that side of a mirror where most of the vertices below its surface do.
std::vector<Boundary> boundaries_of(const Fluid& fluid, std::span<const Vec3> vertices);

/// A vertex a hair from a boundary would leave a sliver or a gap, so it moves onto the plane.
void snap_to_boundaries(std::span<const Corners> triangles, std::span<const Boundary> boundaries,
                        std::span<Vec3> vertices);

/// The basic axis that lies nearest to one of a fluid's own, for a message.
char axis_letter(const Fluid& fluid, int axis);

/// Throws the InputError for plating that lies behind a mirror or below the bed.
[[noreturn]] void refuse_behind(const Boundary& boundary, const Fluid& fluid,
                                std::span<const Id> elements);

}  // namespace wetmodes
