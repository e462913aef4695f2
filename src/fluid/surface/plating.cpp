#include "fluid/surface/plating.hpp"

#include <set>

#include "core/disjoint_sets.hpp"
#include "fluid/surface/boundaries.hpp"
#include "geometry/cutting/loop_filling.hpp"
#include "model/shapes/shell_shape.hpp"

namespace wetmodes {
namespace {

template <class ShellAt>
TriangleMesh triangles_of(const Mesh& mesh, Index count, ShellAt shell_at) {
  TriangleMesh triangles;
  triangles.faces.reserve(2 * static_cast<std::size_t>(count));
  std::vector<Index> node_vertices(mesh.nodes.size(), no_index);
  triangles.vertices.reserve(mesh.nodes.size());
  std::vector<FlatPiece> pieces;
  for (Index item = 0; item < count; ++item) {
    const Shell& shell = mesh.shells[shell_at(item)];
    Index middle = no_index;
    flat_pieces(mesh, shell, pieces);
    for (const FlatPiece& piece : pieces) {
      Face& face = triangles.faces.emplace_back(Face{.origin = shell_at(item)});
      for (int corner = 0; corner < 3; ++corner) {
        const auto& [place, node] = piece[corner];
        Index& vertex = node == no_index ? middle : node_vertices[node];
        if (vertex == no_index) {
          vertex = static_cast<Index>(triangles.vertices.size());
          triangles.vertices.push_back(node == no_index ? shell_point(mesh, shell, place)
                                                        : mesh.position(node));
        }
        face.corners[corner] = vertex;
        face.places[corner] = place;
      }
    }
  }
  return triangles;
}

/// Of two faces on the same three vertices.
bool turn_alike(const Face& first, const Face& second) {
  const auto corner = std::ranges::find(first.corners, second.corners[0]) - first.corners.begin();
  return first.corners[(corner + 1) % 3] == second.corners[1];
}

/// Three of the nodes whose motion can stand for a triangle's: those nearest to its corners, or
/// else a wide triangle around it.
Corners nodes_to_carry(const Mesh& mesh, const std::set<Index>& nodes, const Triangle& triangle) {
  const auto best = [&](auto merit) {
    return std::ranges::max(nodes, {}, [&](Index node) { return merit(mesh.position(node)); });
  };
  const Vec3 normal = triangle.normal();
  const auto span = [&](Index first, Index second, const Vec3& third) {
    const Triangle between{{mesh.position(first), mesh.position(second), third}};
    return std::abs(normal.dot(between.area_vector()));
  };

  Corners chosen{};
  std::ranges::transform(triangle.corners, chosen.begin(), [&](const Vec3& corner) {
    return best([&](const Vec3& node) { return -(node - corner).norm(); });
  });
  if (span(chosen[0], chosen[1], mesh.position(chosen[2])) < triangle.area() / 2) {
    chosen[1] = best(
        [&](const Vec3& node) { return normal.cross(node - mesh.position(chosen[0])).norm(); });
    chosen[2] = best([&](const Vec3& node) { return span(chosen[0], chosen[1], node); });
  }
  return chosen;
}

}  // namespace

std::string place_text(const Vec3& point) {
  const Vec3 shown = (point.array().abs() > 1e-9 * point.norm()).select(point, 0);
  return fmt::format("({:.6g}, {:.6g}, {:.6g})", shown.x(), shown.y(), shown.z());
}

Plating::Plating(const Mesh& mesh)
    : mesh_(mesh), walls_(triangles_of(mesh, std::ssize(mesh.shells), std::identity())) {}

Plating::Plating(const Mesh& mesh, std::span<const WetFace> faces)
    : mesh_(mesh),
      walls_(triangles_of(mesh, std::ssize(faces), [&](Index item) { return faces[item].shell; })) {
}

Flood Plating::flood(const Fluid& fluid, std::optional<std::span<const Side>> some,
                     Behind behind) const {
  Basin basin{fluid_to_basic(fluid), walls_.mesh().vertices, {}, fluid.waterline.has_value()};
  for (const auto to_fluid = basin.to_walls.inverse(); Vec3 & vertex : basin.vertices) {
    vertex = to_fluid * vertex;
  }
  const auto boundaries = boundaries_of(fluid, basin.vertices);
  basin.planes.assign(boundaries.begin(), boundaries.end());

  std::vector<Corners> triangles(boundaries.empty() ? 0
                                 : some             ? some->size()
                                                    : walls_.mesh().size());
  const auto side_at = [&](Index item) { return some ? (*some)[item] : 2 * item; };
  for (Index item = 0; item < std::ssize(triangles); ++item) {
    triangles[item] = walls_.corners(side_at(item));
  }
  snap_to_boundaries(triangles, boundaries, basin.vertices);

  for (const Boundary& boundary : boundaries) {
    const auto is_behind = [&](Index vertex) {
      const Vec3& at = basin.vertices[vertex];
      return boundary.distance(at) < 0 && (!basin.has_surface || at.z() < 0);
    };
    std::vector<Side> sides;
    for (Index item = 0; item < std::ssize(triangles); ++item) {
      if (std::ranges::any_of(triangles[item], is_behind)) {
        sides.push_back(side_at(item));
      }
    }
    if (!sides.empty() && behind == Behind::refused) {
      refuse_behind(boundary, fluid, elements_of(sides));
    }
  }
  return {walls_, std::move(basin), some};
}

bool Plating::close(const Opening& opening) {
  const TriangleMesh& triangles = walls_.mesh();
  std::set<Index> nodes;
  for (const Side side : opening.sides) {
    const auto own = shell(triangles.faces[wall_of(side)].origin).nodes();
    nodes.insert(own.begin(), own.end());
  }
  const Shell beside = shell(triangles.faces[wall_of(opening.sides.front())].origin);

  std::vector<Face> faces;
  for (const Corners& corners : fill_loop(triangles.vertices, opening.rim, walls_.tolerance())) {
    const auto [a, b, c] = corners;
    const Triangle own{{triangles.vertices[a], triangles.vertices[b], triangles.vertices[c]}};
    Shell cap{.id = beside.id, .shape = ShellShape::tri3, .section = beside.section};
    std::ranges::copy(nodes_to_carry(mesh_, nodes, own), cap.node_slots.begin());

    Triangle carrier{};
    std::ranges::transform(cap.nodes(), carrier.corners.begin(), [&](Index node) -> Vec3 {
      const Vec3& at = mesh_.position(node);
      return at - own.normal().dot(at - own.corners[0]) * own.normal();
    });
    if (!(carrier.width() > walls_.tolerance())) {
      return false;
    }
    Face& face =
        faces.emplace_back(Face{corners, static_cast<Index>(mesh_.shells.size() + caps_.size())});
    std::ranges::transform(own.corners, face.places.begin(),
                           [&](const Vec3& corner) { return carrier.shares_of(corner); });
    caps_.push_back(cap);
  }

  const Index before = walls_.side_count();
  walls_.add(faces);
  return walls_.side_count() > before;
}

std::vector<std::pair<Face, WetSide>> Plating::faces_of(std::span<const Side> sides) const {
  const TriangleMesh& triangles = walls_.mesh();
  const auto& doubles = walls_.doubles();
  DisjointSets parts(doubles.empty() ? 0 : mesh_.nodes.size());
  std::map<Index, double> part_areas;
  const auto part_of = [&](const Face& face) { return parts.find(shell(face.origin).nodes()[0]); };
  if (!doubles.empty()) {
    for (const Shell& each : mesh_.shells) {
      for (const Index node : each.nodes()) {
        parts.join(node, each.nodes()[0]);
      }
    }
    for (const Side side : sides) {
      if (const Index wall = wall_of(side); !doubles.contains(wall)) {
        part_areas[part_of(triangles.faces[wall])] += triangles.triangle(wall).area();
      }
    }
  }

  std::vector<std::pair<Face, WetSide>> faces;
  faces.reserve(sides.size());
  for (std::size_t item = 0; item < sides.size(); ++item) {
    const Index wall = wall_of(sides[item]);
    if (item > 0 && wall_of(sides[item - 1]) == wall) {
      faces.back().second = WetSide::both;
      continue;
    }
    const Face* chosen = &triangles.faces[wall];
    for (auto [other, end] = doubles.equal_range(wall); other != end; ++other) {
      if (part_areas[part_of(other->second)] > part_areas[part_of(*chosen)]) {
        chosen = &other->second;
      }
    }
    const bool is_front = is_back(sides[item]) != turn_alike(triangles.faces[wall], *chosen);
    faces.emplace_back(*chosen, is_front ? WetSide::front : WetSide::back);
  }
  return faces;
}

std::vector<bool> Plating::listed_sides(std::span<const WetFace> faces) const {
  std::vector<std::array<bool, 2>> shell_sides(mesh_.shells.size() + caps_.size());
  for (const auto& [index, side] : faces) {
    shell_sides[index][0] |= side != WetSide::back;
    shell_sides[index][1] |= side != WetSide::front;
  }

  std::vector<bool> listed(walls_.side_count());
  const auto add = [&](Index wall, const Face& face) {
    const int turned = turn_alike(walls_.mesh().faces[wall], face) ? 0 : 1;
    for (const int back : {0, 1}) {
      if (shell_sides[face.origin][back]) {
        listed[2 * wall + (back ^ turned)] = true;
      }
    }
  };
  for (Index wall = 0; wall < walls_.mesh().size(); ++wall) {
    add(wall, walls_.mesh().faces[wall]);
  }
  for (const auto& [wall, face] : walls_.doubles()) {
    add(wall, face);
  }
  return listed;
}

std::vector<Id> Plating::elements_of(std::span<const Side> sides) const {
  std::set<Id> ids;
  for (const Side side : sides) {
    ids.insert(shell(walls_.mesh().faces[wall_of(side)].origin).id);
  }
  return {ids.begin(), ids.end()};
}

std::optional<Remark> Plating::stitches_note() const {
  const auto& [widest, place, origins] = walls_.stitches();
  std::vector<Id> ids;
  std::ranges::transform(origins, std::back_inserter(ids), [&](Index at) { return shell(at).id; });
  if (ids.empty()) {
    return std::nullopt;
  }
  return Remark{Remark::Kind::note,
                fmt::format("the narrow gaps beside elements {} count as closed to liquids; the "
                            "widest is {:.3g}, at {}",
                            list_ids(ids), widest, place_text(place))};
}

}  // namespace wetmodes
