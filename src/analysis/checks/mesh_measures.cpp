#include "analysis/checks/mesh_measures.hpp"

#include <algorithm>
#include <numbers>

namespace wetmodes {
namespace {

double degrees_between(const Vec3& first, const Vec3& second) {
  return std::atan2(first.cross(second).norm(), first.dot(second)) * 180 / std::numbers::pi;
}

/// In the order of `measure_shapes`.
Vec3 shape_figures(const Mesh& mesh, const Shell& shell) {
  const int corners = corner_count(shell.shape);
  const auto side = [&](int from) -> Vec3 {
    return mesh.position(shell.nodes()[(from + 1) % corners]) -
           mesh.position(shell.nodes()[from % corners]);
  };

  Vec3 figures = Vec3::Zero();
  for (int corner = 0; corner < corners; ++corner) {
    const Vec3 in = side(corner);
    const Vec3 out = side(corner + 1);
    for (int other = 0; other < corners; ++other) {
      figures[0] = std::max(figures[0], in.norm() / side(other).norm());
    }
    figures[1] = std::max(figures[1], std::abs(degrees_between(in, out) - 360.0 / corners));
    figures[2] = std::max(figures[2],
                          degrees_between(in.cross(out), side(corner + 2).cross(side(corner + 3))));
  }
  return figures;
}

}  // namespace

std::vector<ShapeMeasure> measure_shapes(const Mesh& mesh) {
  if (mesh.shells.empty()) {
    return {};
  }
  std::vector<ShapeMeasure> measures{{"side ratio", 10}, {"skew", 55}, {"warp", 20}};
  for (const auto& shell : mesh.shells) {
    const Vec3 figures = shape_figures(mesh, shell);
    for (int index = 0; index < figures.size(); ++index) {
      ShapeMeasure& measure = measures[index];
      if (figures[index] > measure.worst || measure.worst_element == 0) {
        measure.worst = figures[index];
        measure.worst_element = shell.id;
      }
      if (figures[index] > measure.limit) {
        measure.beyond_limit.push_back(shell.id);
      }
    }
  }
  return measures;
}

std::vector<std::pair<std::string, std::int64_t>> count_entries(const Model& model) {
  const Mesh& mesh = model.mesh;
  const auto is_shell = [&](const Shell& shell) { return !mesh.is_solid_face(shell); };
  std::vector<std::pair<std::string, std::int64_t>> counts{
      {"shells", std::ranges::count_if(mesh.shells, is_shell)},
      {"solids", mesh.solids.size()},
      {"beams", mesh.beams.size()},
      {"rods", mesh.rods.size()},
      {"point masses", mesh.masses.size()},
      {"scalar elements", mesh.scalar_elements.size()},
      {"bushes", mesh.bushes.size()},
      {"rigid elements", model.rigid_elements.size()},
      {"averaging elements", model.averaging_elements.size()},
      {"linear constraints", model.constraints.size()},
      {"load cases", model.load_cases.size()}};
  std::erase_if(counts, [](const auto& count) { return count.second == 0; });
  return counts;
}

}  // namespace wetmodes
