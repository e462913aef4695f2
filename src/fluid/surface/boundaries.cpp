#include "fluid/surface/boundaries.hpp"

#include "wetmodes/core/error.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// Level plating just under the surface is wet, unless only rounding keeps it there. So its
/// corners stay or move together, whatever the upright plating beside them would allow.
void keep_level_plating_together(std::span<const Corners> triangles, std::span<const Vec3> vertices,
                                 std::vector<double>& reach) {
  std::vector<std::pair<Index, double>> hairs;
  for (const auto& [a, b, c] : triangles) {
    const Eigen::Array3d depths(-vertices[a].z(), -vertices[b].z(), -vertices[c].z());
    if (depths.abs().minCoeff() > std::max({reach[a], reach[b], reach[c]})) {
      continue;
    }
    const double longest = Triangle{{vertices[a], vertices[b], vertices[c]}}.longest_edge();
    if (depths.abs().maxCoeff() < 2e-3 * longest && depths.minCoeff() > 0) {
      hairs.insert(hairs.end(), {{a, 1e-5 * longest}, {b, 1e-5 * longest}, {c, 1e-5 * longest}});
    }
  }
  for (const auto& [vertex, hair] : hairs) {
    reach[vertex] = hair;
  }
}

}  // namespace

Eigen::Isometry3d fluid_to_basic(const Fluid& fluid) {
  const Vec2& places = fluid.mirror_places;
  return fluid.frame * Eigen::Translation3d(places.x(), places.y(), fluid.waterline.value_or(0));
}

std::vector<Boundary> boundaries_of(const Fluid& fluid, std::span<const Vec3> vertices) {
  using enum Boundary::Kind;
  Vec3 sum = Vec3::Zero();
  for (const Vec3& vertex : vertices) {
    if (!fluid.waterline || vertex.z() <= 0) {
      sum += vertex;
    }
  }

  std::vector<Boundary> boundaries;
  for (int axis = 0; axis < 3; ++axis) {
    if (fluid.mirrors[axis] != Mirror::none) {
      boundaries.push_back({{axis, 0, sum[axis] < 0 ? -1.0 : 1.0}, mirror, fluid.mirrors[axis]});
    }
  }
  if (fluid.waterline) {
    boundaries.push_back(
        {{2, 0, -1}, surface, fluid.rigid_lid ? Mirror::symmetric : Mirror::antisymmetric});
  }
  if (fluid.depth) {
    boundaries.push_back({{2, -*fluid.depth, 1}, bed, Mirror::symmetric});
  }
  return boundaries;
}

void snap_to_boundaries(std::span<const Corners> triangles, std::span<const Boundary> boundaries,
                        std::span<Vec3> vertices) {
  for (const Boundary& boundary : boundaries) {
    const int axis = boundary.axis;
    std::vector<double> reach(vertices.size());
    for (const Corners& corners : triangles) {
      for (int corner = 0; corner < 3; ++corner) {
        const std::array ends{corners[corner], corners[(corner + 1) % 3]};
        const Vec3 edge = vertices[ends[1]] - vertices[ends[0]];
        const double hair = 1e-3 * std::abs(edge[axis]) + 1e-6 * edge.norm();
        for (const Index end : ends) {
          reach[end] = std::max(reach[end], hair);
        }
      }
    }
    if (boundary.kind == Boundary::Kind::surface) {
      keep_level_plating_together(triangles, vertices, reach);
    }

    for (std::size_t vertex = 0; vertex < reach.size(); ++vertex) {
      if (std::abs(vertices[vertex][axis] - boundary.level) <= reach[vertex]) {
        vertices[vertex][axis] = boundary.level;
      }
    }
  }
}

void refuse_behind(const Boundary& boundary, const Fluid& fluid, std::span<const Id> elements) {
  if (boundary.kind == Boundary::Kind::bed) {
    throw InputError("fluid '{}': elements {} reach below its bed; give a greater depth",
                     fluid.name, list_ids(elements));
  }
  throw InputError(
      "fluid '{}' has a mirror or wall across {}, and wet elements on both sides of it: {}; "
      "model one side only, or remove or move that plane",
      fluid.name, axis_letter(fluid, boundary.axis), list_ids(elements));
}

char axis_letter(const Fluid& fluid, int axis) {
  Eigen::Index nearest = 0;
  fluid.frame.linear().col(axis).cwiseAbs().maxCoeff(&nearest);
  return "xyz"[nearest];
}

}  // namespace wetmodes
