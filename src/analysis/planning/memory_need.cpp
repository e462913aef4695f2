#include "analysis/planning/memory_need.hpp"

#include <algorithm>

#include "algebra/dense/triangular_solver.hpp"

namespace wetmodes {
namespace {

/// For each row of a dense factor. Every rank holds the blocks on its diagonal, which widen with
/// the process grid; those of the smallest grid are in the fitted constants.
double copied_diagonal_bytes(int ranks) {
  const auto side = static_cast<int>(std::ceil(std::sqrt(ranks)));
  return 8.0 * (TriangularSolver::step_size(side) - TriangularSolver::step_size(1));
}

}  // namespace

MemoryNeed::MemoryNeed(const ProblemSize& size, int ranks) {
  const SearchSize search(size);
  each_rank = 52 * mebibyte;
  first_rank = 150 * size.dofs;
  sparse = 26 * size.matrix_entries + (ranks > 1 ? 11.0 : 9.5) * size.factor_entries;
  const double sets = size.flows.empty() ? 1 : 2;
  const double searching = 8 * size.dofs * std::max(search.basis, search.updates);
  const double estimating =
      size.finer_entries * (26 * size.matrix_entries + 8 * size.dofs * 6 * multivector_width) +
      size.finer_factor_entries * 11 * size.factor_entries;
  vectors = 8 * size.dofs * (sets * size.modes + 200) +
            std::max(searching, size.error_estimates ? estimating : 0);
  for (const auto& flow : size.flows) {
    const double count = flow.method == FluidMethod::source ? flow.panels : flow.carriers;
    dense += flow.compressed ? 16 * hmatrix_entries(count) : 16 * count * count;
    each_rank += flow.panels * (3500 + 8 * (5 * size.modes + 2 * search.updates));
    vectors += 3 * 8 * flow.panels * search.surface;
    if (!flow.compressed) {
      each_rank += count * copied_diagonal_bytes(ranks);
    }
  }
}

}  // namespace wetmodes
