// Times the vector panel kernel against the scalar one, on one core, and prints the rates as JSON.
// The panels cover a half cylinder with a hull's proportions under a free surface, so near and far
// pairs mix as they do on a ship.

#include <fmt/format.h>

#include <chrono>
#include <numbers>

#include "fluid/source/panel_kernel.hpp"

namespace {

using namespace wetmodes;

std::vector<SourcePanel> half_cylinder(int along, int around) {
  const auto point = [&](int station, int girth) {
    const double angle = std::numbers::pi * girth / around;
    return Vec3(16.0 * station / along, std::cos(angle), -std::sin(angle));
  };
  std::vector<SourcePanel> panels;
  for (int i = 0; i < along; ++i) {
    for (int j = 0; j < around; ++j) {
      panels.emplace_back(Triangle{{point(i, j), point(i + 1, j), point(i + 1, j + 1)}});
      panels.emplace_back(Triangle{{point(i, j), point(i + 1, j + 1), point(i, j + 1)}});
    }
  }
  return panels;
}

template <class Work>
double seconds_for(Work work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

int main() {  // NOLINT(bugprone-exception-escape): a crash is report enough
  const auto panels = half_cylinder(134, 26);
  const auto images = images_in({Mirror::none, Mirror::none, Mirror::antisymmetric});
  std::vector<Vec3> points;
  std::vector<Vec3> normals;
  for (const auto& panel : panels) {
    points.push_back(panel.centroid + 1e-6 * panel.normal);
    normals.push_back(panel.normal);
  }
  const auto count = std::ssize(panels);

  // Both add up their columns, so that neither can skip work and the two can be compared.
  Matrix scalar_sum = Matrix::Zero(count, 2);
  const double scalar_seconds = seconds_for([&] {
    for (const auto& panel : panels) {
      for (const auto& image : images) {
        for (Index row = 0; row < count; ++row) {
          const auto [potential, velocity] =
              scalar_influence(panel, image.point(points[row]), image.direction(normals[row]));
          scalar_sum(row, 0) += image.sign * potential;
          scalar_sum(row, 1) += image.sign * velocity;
        }
      }
    }
  });

  Matrix vector_sum = Matrix::Zero(count, 2);
  const double vector_seconds = seconds_for([&] {
    const FieldPoints field(points, normals, images);
    Matrix column(count, 2);
    for (const auto& panel : panels) {
      panel_influences(panel, field, column.col(0).data(), column.col(1).data());
      vector_sum += column;
    }
  });

  const double pairs = static_cast<double>(count * count * std::ssize(images));
  fmt::print(R"({{"target": "{}", "scalar_pairs_per_s": {:.4g}, "vector_pairs_per_s": {:.4g}, )"
             R"("ratio": {:.3f}, "difference": {:.1e}}})"
             "\n",
             panel_kernel_target(), pairs / scalar_seconds, pairs / vector_seconds,
             scalar_seconds / vector_seconds, (vector_sum - scalar_sum).norm() / scalar_sum.norm());
}
