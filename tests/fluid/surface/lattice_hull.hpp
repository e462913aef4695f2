#pragma once

#include <set>

#include "support/dice.hpp"
#include "support/meshes.hpp"

namespace wetmodes::test {

/// Boxes and fins with their corners on a lattice, each face meshed by itself and turned either
/// way. The lattice's cells give their wetted area and volume without any look at the mesh.
class LatticeHull {
 public:
  static constexpr int cells = 6;

  explicit LatticeHull(Dice& dice) : dice_(dice) {
    for (int box = 1 + dice.below(4); box > 0; --box) {
      const auto [low, high] = corners();
      for (int side = 0; side < 6; ++side) {
        add_face(low, high, side / 2, (side % 2 == 0 ? low : high)[side / 2]);
      }
    }
    for (int fin = dice.below(4); fin > 0; --fin) {
      const auto [low, high] = corners();
      add_face(low, high, dice.below(3), dice.below(cells + 1));
    }
  }

  /// The lattice's unit cube becomes a brick with these edges. Nothing is wet above `level`.
  std::pair<double, double> wet_area_and_volume(const Vec3& brick, double level) const {
    const auto wet = flooded(level);
    double area = 0;
    double volume = 0;
    for (int index = 0; index < span * span * span; ++index) {
      const Cell cell{index % span - 1, index / span % span - 1, index / span / span - 1};
      const double share = std::clamp(level - cell[2], 0.0, 1.0);
      if (!wet.contains(cell)) {
        volume += share * brick.prod();
        continue;
      }
      for (int side = 0; side < 6; ++side) {
        const double wet_share = side < 5 ? (side == 4 ? 1 : share) : (share == 1 ? 1 : 0);
        area += walls_.contains(wall(cell, side)) ? wet_share * brick.prod() / brick[side / 2] : 0;
      }
    }
    return {area, volume};
  }

  /// Cuts a hole into plating that alone keeps the water out below `level`, and returns its
  /// corners.
  std::optional<std::array<Vec3, 4>> cut_hole(double level) {
    const auto wet = flooded(level);
    std::vector<std::size_t> choices;
    for (std::size_t index = 0; index < quads_.size(); ++index) {
      const auto& [axis, corners] = quads_[index];
      const Cell above = cell_around(corners[0], corners[2]);
      Cell below = above;
      --below[axis];
      if (above[2] + 1 < level && walls_.count({axis, above}) == 1 &&
          wet.contains(above) != wet.contains(below)) {
        choices.push_back(index);
      }
    }
    if (choices.empty()) {
      return std::nullopt;
    }

    const auto chosen = quads_.begin() + std::ptrdiff_t(choices[dice_.below(std::ssize(choices))]);
    const auto [axis, rim] = *chosen;
    quads_.erase(chosen);
    const Cell cell = cell_around(rim[0], rim[2]);
    const Vec3 corner(cell[0], cell[1], cell[2]);
    const auto part =
        Eigen::AlignedBox3d(rim[0]).extend(rim[2]).intersection({corner, corner + Vec3::Ones()});
    std::array<Vec3, 4> hole;
    std::ranges::transform(rim, hole.begin(), [&](const Vec3& outer) -> Vec3 {
      return part.center() +
             0.2 * (outer.cwiseMax(part.min()).cwiseMin(part.max()) - part.center());
    });
    for (int side = 0; side < 4; ++side) {
      quads_.push_back({axis, {rim[side], rim[(side + 1) % 4], hole[(side + 1) % 4], hole[side]}});
    }
    return hole;
  }

  Mesh mesh(const Eigen::Affine3d& placing) const {
    MeshBuilder builder;
    for (const auto& [axis, corners] : quads_) {
      builder.shell(ShellShape::quad4, {corners.begin(), corners.end()});
    }
    Mesh mesh = builder.mesh();
    for (Node& node : mesh.nodes) {
      node.position = placing * node.position;
    }
    return mesh;
  }

 private:
  using Cell = std::array<int, 3>;
  /// The axis across a wall, and the cell above it.
  using Wall = std::pair<int, Cell>;
  static constexpr int span = cells + 2;

  struct Quad {
    int axis;
    std::array<Vec3, 4> corners;
  };

  static Cell cell_around(const Vec3& first, const Vec3& second) {
    const Eigen::Array3i cell = ((first + second).array() / 2 + 1e-9).floor().cast<int>();
    return {cell[0], cell[1], cell[2]};
  }

  static Wall wall(Cell cell, int side) {
    cell[side / 2] += side % 2;
    return {side / 2, cell};
  }

  std::pair<Cell, Cell> corners() {
    Cell low{};
    Cell high{};
    for (int axis = 0; axis < 3; ++axis) {
      low[axis] = dice_.below(cells - 1);
      high[axis] = low[axis] + 1 + dice_.below(cells - low[axis]);
    }
    return {low, high};
  }

  void add_face(Cell low, const Cell& high, int axis, int place) {
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    low[axis] = place;
    for (Cell cell = low; cell[u] < high[u]; ++cell[u]) {
      for (cell[v] = low[v]; cell[v] < high[v]; ++cell[v]) {
        walls_.emplace(axis, cell);
      }
    }

    const int along_u = 1 + dice_.below(5);
    const int along_v = 1 + dice_.below(5);
    const auto at = [&](int i, int j) {
      Vec3 point(low[0], low[1], low[2]);
      point[u] += 1.0 * (high[u] - low[u]) * i / along_u;
      point[v] += 1.0 * (high[v] - low[v]) * j / along_v;
      return point;
    };
    for (int i = 0; i < along_u; ++i) {
      for (int j = 0; j < along_v; ++j) {
        quads_.push_back({axis, {at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)}});
        if (dice_.number() < 0) {
          std::ranges::reverse(quads_.back().corners);
        }
      }
    }
  }

  std::set<Cell> flooded(double level) const {
    std::set<Cell> wet{{-1, -1, -1}};
    for (std::vector<Cell> front{{-1, -1, -1}}; !front.empty();) {
      const Cell cell = front.back();
      front.pop_back();
      for (int side = 0; side < 6; ++side) {
        Cell next = cell;
        const int moved = next[side / 2] += side % 2 == 0 ? -1 : 1;
        if (moved >= -1 && moved <= cells && next[2] < level &&
            !walls_.contains(wall(cell, side)) && wet.insert(next).second) {
          front.push_back(next);
        }
      }
    }
    return wet;
  }

  Dice& dice_;
  std::multiset<Wall> walls_;
  std::vector<Quad> quads_;
};

}  // namespace wetmodes::test
