#include "output/report/report_mesh.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <unordered_map>

#include "output/hdf5/cells.hpp"

namespace wetmodes {
namespace {

/// By a shell's number of nodes: its triangles among them.
const std::vector<std::array<int, 3>>& shell_triangles(std::size_t nodes) {
  static const std::map<std::size_t, std::vector<std::array<int, 3>>> table{
      {3, {{0, 1, 2}}},
      {4, {{0, 1, 2}, {0, 2, 3}}},
      {6, {{0, 3, 5}, {1, 4, 3}, {2, 5, 4}, {3, 4, 5}}},
      {8, {{0, 4, 7}, {1, 5, 4}, {2, 6, 5}, {3, 7, 6}, {4, 5, 6}, {4, 6, 7}}},
      {9,
       {{0, 4, 7}, {1, 5, 4}, {2, 6, 5}, {3, 7, 6}, {4, 5, 8}, {5, 6, 8}, {6, 7, 8}, {7, 4, 8}}}};
  return table.at(nodes);
}

void read_cells(const Hdf5Reader& file, const std::string& path, ReportMesh& mesh) {
  const auto add = [&](std::span<const std::int64_t> nodes, int corners) {
    const auto node = [&](int slot) { return static_cast<Index>(nodes[slot]); };
    if (corners > 2) {
      for (const auto& [a, b, c] : shell_triangles(nodes.size())) {
        mesh.triangles.push_back({node(a), node(b), node(c)});
      }
    } else if (corners == 2) {
      mesh.lines.push_back({node(0), node(1)});
    }
  };
  if (!for_each_cell(file.integers(path), mesh.all_points.cols(), add)) {
    file.refuse("is damaged in " + path);
  }
}

/// 0 within a flat or smooth surface, 1 on a fold and 2 in a corner; a half more on a line.
std::vector<double> sharpness_of(const ReportMesh& mesh) {
  std::vector<Mat3> normals(mesh.all_points.cols(), Mat3::Zero());
  for (const auto& triangle : mesh.triangles) {
    const auto corner = [&](int slot) -> Vec3 { return mesh.all_points.col(triangle[slot]); };
    const Vec3 normal = (corner(1) - corner(0)).cross(corner(2) - corner(0)).normalized();
    for (const Index point : triangle) {
      normals[point] += normal * normal.transpose();
    }
  }

  std::vector<double> sharpness(normals.size());
  std::ranges::transform(normals, sharpness.begin(), [](const Mat3& sum) {
    const double trace = sum.trace();
    return static_cast<double>(sum.squaredNorm() < 0.9 * trace * trace) +
           static_cast<double>(sum.determinant() > 0.002 * trace * trace * trace);
  });
  for (const auto& line : mesh.lines) {
    for (const Index point : line) {
      sharpness[point] = std::floor(sharpness[point]) + 0.5;
    }
  }
  return sharpness;
}

/// The point that stands for each.
std::vector<Index> merge_points(const ReportMesh& mesh, std::size_t most_points) {
  const auto& points = mesh.all_points;
  const std::vector<double> sharpness = sharpness_of(mesh);
  const Vec3 low = points.rowwise().minCoeff();
  double cell = (Vec3(points.rowwise().maxCoeff()) - low).norm() / 1000;

  while (true) {
    std::vector<std::int64_t> keys(points.cols());
    std::unordered_map<std::int64_t, std::pair<double, Index>> best;
    for (Index point = 0; point < points.cols(); ++point) {
      const Vec3 place = (points.col(point) - low) / std::max(cell, 1e-300);
      const Vec3 corner = place.array().floor();
      keys[point] = std::llround(corner.dot(Vec3(1, 1024, 1024 * 1024)));
      const std::pair score(
          1 + sharpness[point] - (place - corner - Vec3::Constant(0.5)).norm() / 2, point);
      best[keys[point]] = std::max(best[keys[point]], score);
    }

    if (best.size() <= most_points) {
      std::vector<Index> kept(keys.size());
      std::ranges::transform(keys, kept.begin(), [&](auto key) { return best[key].second; });
      return kept;
    }
    cell *= std::max(
        1.05, std::sqrt(static_cast<double>(best.size()) / static_cast<double>(most_points)));
  }
}

/// Renumbers the cells along `points`, and drops those that have collapsed or doubled.
template <class Cell>
void renumber_cells(std::vector<Cell>& cells, const std::vector<Index>& kept,
                    std::vector<Index>& numbers, std::vector<Index>& points) {
  for (Cell& cell : cells) {
    std::ranges::transform(cell, cell.begin(), [&](Index point) { return kept[point]; });
    std::ranges::sort(cell);
  }
  std::erase_if(cells,
                [](const Cell& cell) { return std::ranges::adjacent_find(cell) != cell.end(); });
  std::ranges::sort(cells);
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());

  for (Cell& cell : cells) {
    for (Index& point : cell) {
      if (numbers[point] == no_index) {
        numbers[point] = static_cast<Index>(points.size());
        points.push_back(point);
      }
      point = numbers[point];
    }
  }
}

}  // namespace

ReportMesh report_mesh(const Hdf5Reader& file, const std::string& group, std::size_t most_points) {
  const Matrix positions = file.columns(group + "/position");
  if (positions.size() == 0) {
    return {};
  }
  if (positions.rows() != 3 || !positions.allFinite()) {
    file.refuse(fmt::format("is damaged in {}/position", group));
  }
  ReportMesh mesh{positions};
  read_cells(file, group + "/topology", mesh);

  std::vector<Index> kept(positions.cols());
  std::iota(kept.begin(), kept.end(), 0);
  mesh.simplified = kept.size() > most_points;
  if (mesh.simplified) {
    kept = merge_points(mesh, most_points);
  }
  std::vector<Index> numbers(kept.size(), no_index);
  renumber_cells(mesh.triangles, kept, numbers, mesh.points);
  renumber_cells(mesh.lines, kept, numbers, mesh.points);
  return mesh;
}

}  // namespace wetmodes
