#include "analysis/planning/cost_model.hpp"

#include <algorithm>

#include "analysis/planning/memory_need.hpp"

namespace wetmodes {
namespace {

double operations_per_second() {
  constexpr int size = 600;
  const Matrix ones = Matrix::Ones(size, size);
  double best = HUGE_VAL;
  for (int attempt = 0; attempt < 4; ++attempt) {
    const double start = MPI_Wtime();
    product(ones, ones);
    best = std::min(best, MPI_Wtime() - start);
  }
  return 2.0 * size * size * size / best;
}

std::vector<std::pair<std::string, double>> phase_operations(const ProblemSize& size, int ranks,
                                                             double sparse_ranks) {
  // Each is the time of so many operations of a matrix product on one core, as fitted to runs of
  // the example ships.
  const double dense_ranks = std::pow(ranks, 0.92);
  const SearchSize search(size);
  const double factor = (1.3 * size.factor_operations + 1200 * size.factor_entries) / sparse_ranks;
  const double solve = 8.5 * size.factor_entries / sparse_ranks;
  const double row = size.dofs / dense_ranks;
  const double slicing =
      search.slices * factor + search.lanczos * (solve + row * (1500 + 3 * search.basis));
  const double finish = size.modes * (solve + 5000 * row);  // residuals, names and files
  const double columns = 3 * size.modes + 100 + search.updates + search.surface;

  double flows = 0;
  double products = 0;
  for (const auto& [method, panels, carriers, images, compressed] : size.flows) {
    if (compressed) {
      flows += hmatrix_entries(panels) * (2300 + 1500 * images) / dense_ranks;
      products += columns * 60 * hmatrix_entries(panels) / dense_ranks;
      continue;
    }
    const bool sources = method == FluidMethod::source;
    const double count = sources ? panels : carriers;
    flows +=
        count * count * (sources ? 300 * images + count : 1200 * images + count / 16) / dense_ranks;
    products += columns * 14 * count * count / dense_ranks;
  }

  std::vector<std::pair<std::string, double>> phases{
      {"read and assemble", size.dofs * (1e5 + 2e5 / ranks)},
      {"sparse factor", factor},
      {"dry modes", slicing + finish}};
  if (!size.flows.empty()) {
    const double wet =
        search.updates > 0
            ? search.updates * (solve + row * (3000 + 6 * search.updates))
            : slicing + (search.lanczos + search.slices * search.surface) * 0.8 * solve;
    phases.insert(phases.end(),
                  {{"added mass", flows}, {"wet modes", wet + finish + factor + products}});
  }
  phases.emplace_back("count dry modes", factor);
  if (size.error_estimates) {
    const double modes = (size.flows.empty() ? 1 : 2) * size.modes;
    phases.emplace_back("error estimates",
                        size.finer_entries * (phases[0].second + modes * 1000 * row) +
                            2 * size.finer_factor_operations * factor +
                            modes * size.finer_factor_entries * solve + products / 3);
  }
  return phases;
}

}  // namespace

CostEstimate estimate_cost(const ProblemSize& size, int ranks, double sparse_speed_up) {
  const MemoryNeed memory(size, ranks);
  CostEstimate estimate{ranks, memory.on(ranks, ranks, true), memory.on(1, ranks, true),
                        phase_operations(size, ranks, sparse_speed_up)};
  const double rate = operations_per_second();
  for (auto& [name, seconds] : estimate.phase_seconds) {
    seconds /= rate;
    estimate.seconds += seconds;
  }

  estimate.slurm_request =
      fmt::format("--ntasks={} --mem-per-cpu={:.0f}M --time={:.0f}", ranks,
                  100 * std::ceil(1.4 * estimate.largest_rank_bytes / mebibyte / 100),
                  std::ceil(10 + 2 * estimate.seconds / 60));
  return estimate;
}

}  // namespace wetmodes
