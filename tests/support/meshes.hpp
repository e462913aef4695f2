#pragma once

#include <fmt/format.h>

#include <functional>
#include <map>
#include <numbers>

#include "model/shapes/shell_shape.hpp"
#include "wetmodes/model/model.hpp"

/// Small models for the tests.
namespace wetmodes::test {

inline const IsotropicMaterial steel = IsotropicMaterial::of(206e9, 0.3, 7850);

/// Joins patches of shells of one section into a mesh, merging the nodes that coincide.
class MeshBuilder {
 public:
  /// A map from the unit square. The normal is along (∂/∂u) × (∂/∂v).
  using Patch = std::function<Vec3(double u, double v)>;

  explicit MeshBuilder(const ShellSection& section = ShellSection::plate(1, steel, 0.01)) {
    mesh_.shell_sections = {section};
  }

  Index node(const Vec3& position) {
    const Vec3 key = (position * 1e8).array().round();
    const auto [entry, is_new] =
        nodes_.try_emplace({key.x(), key.y(), key.z()}, mesh_.nodes.size());
    if (is_new) {
      mesh_.nodes.push_back({.id = entry->second + 1, .position = position});
    }
    return entry->second;
  }

  MeshBuilder& shell(ShellShape shape, const std::vector<Vec3>& positions) {
    Shell element;
    element.id = ++last_id_;
    element.shape = shape;
    std::ranges::transform(positions, element.node_slots.begin(),
                           [&](const Vec3& position) { return node(position); });
    mesh_.shells.push_back(element);
    return *this;
  }

  MeshBuilder& patch(const Patch& map, int along_u, int along_v,
                     ShellShape shape = ShellShape::quad4) {
    for (int j = 0; j < along_v; ++j) {
      for (int i = 0; i < along_u; ++i) {
        const auto add = [&](const Vec2& origin, const Vec2& along_r, const Vec2& along_s) {
          std::vector<Vec3> positions;
          for (int slot = 0; slot < node_count(shape); ++slot) {
            const Vec2 place = node_place(shape, slot);
            const Vec2 at = origin + place.x() * along_r + place.y() * along_s;
            positions.push_back(map((i + at.x()) / along_u, (j + at.y()) / along_v));
          }
          shell(shape, positions);
        };
        if (corner_count(shape) == 4) {
          add({0.5, 0.5}, {0.5, 0}, {0, 0.5});
        } else {
          add({0, 0}, {1, 0}, {1, 1});
          add({0, 0}, {1, 1}, {0, 1});
        }
      }
    }
    return *this;
  }

  MeshBuilder& rectangle(const Vec3& corner, const Vec3& side_u, const Vec3& side_v, int along_u,
                         int along_v, ShellShape shape = ShellShape::quad4) {
    return patch([&](double u, double v) -> Vec3 { return corner + u * side_u + v * side_v; },
                 along_u, along_v, shape);
  }

  /// A box with outward normals, each of its points then moved by `bend`.
  MeshBuilder& box(const Vec3& low, const Vec3& high, const std::array<int, 3>& divisions,
                   const std::function<Vec3(const Vec3&)>& bend = std::identity()) {
    const Mat3 sides = (high - low).asDiagonal();
    for (int axis = 0; axis < 3; ++axis) {
      for (const bool upper : {false, true}) {
        const int u_axis = (axis + (upper ? 1 : 2)) % 3;
        const int v_axis = 3 - axis - u_axis;
        const Vec3 corner = upper ? Vec3(low + sides.col(axis)) : low;
        patch(
            [&](double u, double v) {
              return bend(corner + u * sides.col(u_axis) + v * sides.col(v_axis));
            },
            divisions[u_axis], divisions[v_axis]);
      }
    }
    return *this;
  }

  /// A cube of `divisions` squares an edge, blown up into a sphere at equal angles.
  MeshBuilder& sphere(double radius, int divisions) {
    return box(-Vec3::Ones(), Vec3::Ones(), {divisions, divisions, divisions},
               [&](const Vec3& point) -> Vec3 {
                 return radius * (point * std::numbers::pi / 4).array().tan().matrix().normalized();
               });
  }

  /// The unit sphere's first octant, projected from a plane grid of triangles.
  MeshBuilder& sphere_octant(int rows) {
    const auto at = [&](int row, int step) {
      return Vec3(row - step, step, rows - row).normalized();
    };
    for (int row = 0; row < rows; ++row) {
      for (int step = 0; step <= row; ++step) {
        shell(ShellShape::tri3, {at(row, step), at(row + 1, step), at(row + 1, step + 1)});
        if (step < row) {
          shell(ShellShape::tri3, {at(row, step), at(row + 1, step + 1), at(row, step + 1)});
        }
      }
    }
    return *this;
  }

  /// Takes out the shells that lie wholly within a box, which may be flat.
  MeshBuilder& remove_within(const Vec3& low, const Vec3& high) {
    const Eigen::AlignedBox3d box(low, high);
    std::erase_if(mesh_.shells, [&](const Shell& each) {
      return std::ranges::all_of(
          each.nodes(), [&](Index at) { return box.exteriorDistance(mesh_.position(at)) < 1e-9; });
    });
    return *this;
  }

  const Mesh& mesh() const { return mesh_; }

  Model model(int modes = 10) const {
    Model model;
    model.mesh = mesh_;
    model.modes.count = modes;
    return model;
  }

 private:
  Mesh mesh_;
  Id last_id_ = 0;
  std::map<std::array<double, 3>, Index> nodes_;
};

/// A liquid on one side, or both, of every shell.
inline Fluid wetting_all(const Mesh& mesh, WetSide side, double density = 1) {
  Fluid fluid;
  fluid.name = "water";
  fluid.density = density;
  for (Index shell = 0; shell < std::ssize(mesh.shells); ++shell) {
    fluid.faces.push_back({shell, side});
  }
  return fluid;
}

inline Fluid sea_outside(std::optional<double> waterline, double density = 1) {
  return {.name = "sea", .density = density, .waterline = waterline, .wetting = Wetting::outside};
}

inline Fluid tank_around(const Vec3& point, std::optional<double> level, double density = 1) {
  return {.name = fmt::format("tank at {}", point.sum()),
          .density = density,
          .waterline = level,
          .wetting = Wetting::compartment,
          .inside = point};
}

/// Holds `components`, written as Nastran's digits, at the nodes where coordinate `axis` is `at`.
inline void hold_plane(Model& model, int axis, double at, std::string_view components) {
  Components fixed;
  for (const char digit : components) {
    fixed.set(digit - '1');
  }
  for (Index node = 0; node < std::ssize(model.mesh.nodes); ++node) {
    if (std::abs(model.mesh.position(node)[axis] - at) < 1e-9) {
      model.supports.push_back({.node = node, .fixed = fixed});
    }
  }
}

}  // namespace wetmodes::test
