#include "geometry/cutting/loop_filling.hpp"

namespace wetmodes {

std::vector<Corners> fill_loop(std::span<const Vec3> vertices, std::span<const Index> loop,
                               double least_width) {
  // The cheapest filling between the loop and each chord, and the apex over that chord.
  const auto count = static_cast<Index>(loop.size());
  Matrix costs = Matrix::Zero(count, count);
  Eigen::MatrixXi apexes = Eigen::MatrixXi::Constant(count, count, no_index);
  for (Index span = 2; span < count; ++span) {
    for (Index from = 0, to = span; to < count; ++from, ++to) {
      costs(from, to) = HUGE_VAL;
      for (Index apex = from + 1; apex < to; ++apex) {
        const Triangle triangle{{vertices[loop[from]], vertices[loop[apex]], vertices[loop[to]]}};
        const double cost = costs(from, apex) + costs(apex, to) + triangle.area() +
                            1e-4 * triangle.edge(2).squaredNorm();
        if (cost < costs(from, to) && triangle.width() > least_width) {
          costs(from, to) = cost;
          apexes(from, to) = apex;
        }
      }
    }
  }

  std::vector<Corners> triangles;
  std::vector<std::pair<Index, Index>> chords{{0, count - 1}};
  while (!chords.empty()) {
    const auto [from, to] = chords.back();
    chords.pop_back();
    if (const Index apex = apexes(from, to); apex != no_index) {
      triangles.push_back({loop[from], loop[apex], loop[to]});
      chords.insert(chords.end(), {{from, apex}, {apex, to}});
    }
  }
  return triangles;
}

}  // namespace wetmodes
