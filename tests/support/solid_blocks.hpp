#pragma once

#include <functional>
#include <map>

#include "model/shapes/solid_shape.hpp"
#include "wetmodes/model/model.hpp"

namespace wetmodes::test {

inline constexpr std::array all_solid_shapes{
    SolidShape::tet4,      SolidShape::tet10,  SolidShape::pyramid5, SolidShape::pyramid13,
    SolidShape::pyramid14, SolidShape::wedge6, SolidShape::wedge15,  SolidShape::wedge18,
    SolidShape::hex8,      SolidShape::hex20,  SolidShape::hex27};

/// The corners of the solids that fill a unit cube, in such a way that neighbouring cubes match.
inline std::vector<std::vector<Vec3>> solids_in_cube(int corners) {
  const std::vector<Vec3> cube{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},      {0, 0, 1},
                               {1, 0, 1}, {1, 1, 1}, {0, 1, 1}, {0.5, 0.5, 0.5}};
  const std::map<int, std::vector<std::vector<int>>> table{
      {8, {{0, 1, 2, 3, 4, 5, 6, 7}}},
      {6, {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}}},
      {5,
       {{0, 1, 2, 3, 8},
        {4, 5, 6, 7, 8},
        {0, 1, 5, 4, 8},
        {1, 2, 6, 5, 8},
        {2, 3, 7, 6, 8},
        {3, 0, 4, 7, 8}}},
      {4, {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}}};
  std::vector<std::vector<Vec3>> solids;
  for (const auto& numbers : table.at(corners)) {
    auto& places = solids.emplace_back();
    for (const int number : numbers) {
      places.push_back(cube[number]);
    }
  }
  return solids;
}

/// Blocks of solids, which share the nodes that coincide.
class SolidBlocks {
 public:
  using Map = std::function<Vec3(const Vec3&)>;

  SolidBlocks(SolidShape shape, const IsotropicMaterial& material) : shape_(shape) {
    model_.mesh.solid_sections = {SolidSection::isotropic(1, material)};
    model_.structure.mass_form = MassForm::consistent;
  }

  /// `map` takes the unit cube to the block. Without `curved` it places only the cells' corners.
  SolidBlocks& add(const Eigen::Array3i& cells, const Map& map, bool curved = false) {
    for (int cell = 0; cell < cells.prod(); ++cell) {
      const Eigen::Array3i origin(cell % cells.x(), cell / cells.x() % cells.y(),
                                  cell / cells.x() / cells.y());
      const auto at = [&](const Vec3& place) {
        return map((origin.cast<double>() + place.array()) / cells.cast<double>());
      };
      for (const auto& corners : solids_in_cube(corner_count(shape_))) {
        Solid solid{.id = std::ssize(model_.mesh.solids) + 1, .shape = shape_};
        for (int slot = 0; const auto& between : layout_of(shape_).node_corners) {
          Vec3 sum = Vec3::Zero();
          for (const int corner : between) {
            sum += (curved ? corners[corner] : at(corners[corner])) /
                   static_cast<double>(between.size());
          }
          solid.node_slots[slot++] = node_at(curved ? at(sum) : sum);
        }
        model_.mesh.solids.push_back(solid);
      }
    }
    return *this;
  }

  Model model() const {
    Model whole = model_;
    add_solid_faces(whole.mesh);
    return whole;
  }

 private:
  Index node_at(const Vec3& position) {
    const auto round = [&](int axis) { return std::llround(1e7 * position[axis] + 0.123); };
    auto& nodes = model_.mesh.nodes;
    const auto [entry, is_new] = numbers_.try_emplace({round(0), round(1), round(2)}, nodes.size());
    if (is_new) {
      nodes.push_back({std::ssize(nodes) + 1, position});
    }
    return entry->second;
  }

  SolidShape shape_;
  Model model_;
  std::map<std::array<long long, 3>, Index> numbers_;
};

}  // namespace wetmodes::test
