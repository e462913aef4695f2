#include "geometry/flood/walls.hpp"

#include "geometry/cutting/arrangement.hpp"
#include "geometry/search/welding.hpp"

namespace wetmodes {
namespace {

/// Well above the rounding of eight-character fields and of single precision, and well below
/// anything that the mesh can show.
double contact_tolerance(const TriangleMesh& mesh) {
  if (mesh.faces.empty()) {
    return 0;
  }
  Eigen::AlignedBox3d box;
  std::vector<double> sizes(mesh.faces.size());
  for (Index face = 0; face < mesh.size(); ++face) {
    const Triangle triangle = mesh.triangle(face);
    box.extend(triangle.box());
    sizes[face] = triangle.width();
  }
  const auto median = sizes.begin() + mesh.size() / 2;
  std::ranges::nth_element(sizes, median);
  return std::min(1e-5 * box.diagonal().norm(), 3e-3 * *median);
}

FaceTree weld_and_index(TriangleMesh& mesh, double tolerance) {
  mesh.replace_vertices(weld_points(mesh.vertices, tolerance));
  return {mesh, tolerance};
}

}  // namespace

Walls::Walls(TriangleMesh mesh)
    : mesh_(std::move(mesh)),
      tolerance_(contact_tolerance(mesh_)),
      tree_(weld_and_index(mesh_, tolerance_)),
      stitches_(stitch(mesh_, tree_, tolerance_)) {
  arrange(mesh_, tree_, tolerance_);
  link_walls();
}

void Walls::add(std::span<const Face> faces) {
  mesh_.faces.insert(mesh_.faces.end(), faces.begin(), faces.end());
  tree_ = FaceTree(mesh_, tolerance_);
  link_walls();
}

void Walls::link_walls() {
  if (const auto firsts = link_sides(); !firsts.empty()) {
    set_doubles_aside(firsts);
    tree_ = FaceTree(mesh_, tolerance_);
    link_sides();
  }
}

void Walls::set_doubles_aside(const std::map<Index, Index>& firsts) {
  std::vector<Index> walls(mesh_.faces.size());
  Index count = 0;
  for (Index face = 0; face < mesh_.size(); ++face) {
    if (const auto first = firsts.find(face); first != firsts.end()) {
      doubles_.emplace(walls[first->second], mesh_.faces[face]);
    } else {
      walls[face] = count;
      mesh_.faces[count++] = mesh_.faces[face];
    }
  }
  mesh_.faces.resize(count);
}

std::map<Index, Index> Walls::link_sides() {
  std::map<Index, Index> firsts;
  beyond_.assign(3 * static_cast<std::size_t>(side_count()), no_index);

  // Each wall by its angle about the edge, with the side that faces the larger angles.
  std::vector<std::tuple<double, Side, int>> fan;
  visit_edges(mesh_, [&](std::span<const FaceEdge> uses) {
    for (std::size_t later = 1; later < uses.size(); ++later) {
      for (const FaceEdge& earlier : uses.first(later)) {
        if (mesh_.apex(earlier) == mesh_.apex(uses[later])) {
          firsts.try_emplace(uses[later].face, earlier.face);
        }
      }
    }

    const auto [from, to] = mesh_.faces[uses[0].face].edge(uses[0].corner);
    const Vec3& start = mesh_.vertices[from];
    fan.clear();
    for (const auto& [face, corner] : uses) {
      const Corners& corners = mesh_.faces[face].corners;
      double angle = 0;
      if (uses.size() > 2) {
        const Vec3 axis = (mesh_.vertices[to] - start).normalized();
        const Vec3 across = axis.unitOrthogonal();
        const Vec3 arm = mesh_.vertices[corners[(corner + 2) % 3]] - start;
        angle = std::atan2(axis.cross(across).dot(arm), across.dot(arm));
      }
      fan.emplace_back(angle, 2 * face + (corners[corner] == from ? 0 : 1), corner);
    }
    if (fan.size() > 2) {
      std::ranges::sort(fan);
    }

    for (std::size_t turn = 0; turn < fan.size(); ++turn) {
      const auto [angle, side, corner] = fan[turn];
      const auto [next_angle, next, next_corner] = fan[(turn + 1) % fan.size()];
      beyond_[3 * side + corner] = other_side(next);
      beyond_[3 * other_side(next) + next_corner] = side;
    }
  });
  return firsts;
}

}  // namespace wetmodes
