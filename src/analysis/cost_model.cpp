#include "analysis/cost_model.hpp"

#include <algorithm>

#include "algebra/dense_matrix.hpp"
#include "algebra/eigen/spectrum_slicing.hpp"
#include "core/memory.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

constexpr double mebibyte = 1024.0 * 1024.0;

/// From here on, 26 modes take less time compressed than dense.
constexpr double fewest_panels_to_compress = 2000;

/// Of one compressed matrix.
double compressed_entries(double panels) {
  return panels * std::min(panels, 130 * std::log2(1 + panels / 100));
}

/// For each row of a dense factor. Every rank holds the blocks on its diagonal, which widen with
/// the process grid; those of the smallest grid are in the fitted constants.
double copied_diagonal_bytes(int ranks) {
  return 8.0 * DenseMatrix::block_size * (std::clamp(std::ceil(std::sqrt(ranks)), 2.0, 8.0) - 2);
}

/// What halving a mesh of shells multiplies by.
constexpr double finer_entries = 4;
constexpr double finer_factor_entries = 5;
constexpr double finer_factor_operations = 8;

/// How many vectors the searches work with. The wet one is taken to need about as many modes as the
/// dry one, and to slice the spectrum unless they are few.
struct SearchSize {
  double slices = 1;
  double lanczos = 0;  ///< vectors in all slices
  double basis = 0;    ///< the most at one time
  double updates = 0;  ///< the wet search's vectors, if it starts from the dry modes
  double surface = 0;  ///< or else the size of its space of panel velocities

  explicit SearchSize(const ProblemSize& size) {
    const double slice = std::min<double>(size.modes, EigenRequest().slice_size);
    slices = std::ceil(std::max(size.modes / EigenRequest().slice_size, 1.0));
    lanczos = 2.7 * size.modes + 130;
    basis = 3.3 * slice + 130;

    double panels = 0;
    for (const auto& flow : size.flows) {
      panels += flow.panels;
    }
    if (panels > 0 && slices == 1) {
      updates = 3 * size.modes + 140;
    } else {
      surface = std::min(0.8 * panels, 2.5 * size.modes);
    }
  }
};

/// The constants here and in `phase_operations` are fitted to runs of the example ships.
struct MemoryNeed {
  double each_rank = 0;
  double first_rank = 0;  ///< besides its share
  double sparse = 0;
  double vectors = 0;
  double dense = 0;

  MemoryNeed(const ProblemSize& size, int ranks) {
    const SearchSize search(size);
    each_rank = 52 * mebibyte;
    first_rank = 150 * size.freedoms;
    sparse = 26 * size.matrix_entries + (ranks > 1 ? 11.0 : 9.5) * size.factor_entries;
    const double sets = size.flows.empty() ? 1 : 2;
    const double searching = 8 * size.freedoms * std::max(search.basis, search.updates);
    const double estimating =
        finer_entries * (26 * size.matrix_entries + 8 * size.freedoms * 6 * strip_width) +
        finer_factor_entries * 11 * size.factor_entries;
    vectors = 8 * size.freedoms * (sets * size.modes + 200) +
              std::max(searching, size.error_estimates ? estimating : 0);
    for (const auto& flow : size.flows) {
      const double count = flow.method == FluidMethod::source ? flow.panels : flow.carriers;
      dense += flow.compressed ? 16 * compressed_entries(count) : 16 * count * count;
      each_rank += flow.panels * (3500 + 8 * (5 * size.modes + 2 * search.updates));
      vectors += 3 * 8 * flow.panels * search.surface;
      if (!flow.compressed) {
        each_rank += count * copied_diagonal_bytes(ranks);
      }
    }
  }

  double shared() const { return sparse + vectors + dense; }
  double on(int some, int ranks, bool with_first) const {
    return some * (each_rank + shared() / ranks) + (with_first ? first_rank : 0);
  }
};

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
  // Each is the time of so many operations of a matrix product on one core.
  const double dense_ranks = std::pow(ranks, 0.92);
  const SearchSize search(size);
  const double factor = (1.3 * size.factor_operations + 1200 * size.factor_entries) / sparse_ranks;
  const double solve = 8.5 * size.factor_entries / sparse_ranks;
  const double row = size.freedoms / dense_ranks;
  const double slicing =
      search.slices * factor + search.lanczos * (solve + row * (1500 + 3 * search.basis));
  const double finish = size.modes * (solve + 5000 * row);  // residuals, names and files
  const double columns = 3 * size.modes + 100 + search.updates + search.surface;

  double flows = 0;
  double products = 0;
  for (const auto& [method, panels, carriers, images, compressed] : size.flows) {
    if (compressed) {
      flows += compressed_entries(panels) * (2300 + 1500 * images) / dense_ranks;
      products += columns * 60 * compressed_entries(panels) / dense_ranks;
      continue;
    }
    const bool sources = method == FluidMethod::source;
    const double count = sources ? panels : carriers;
    flows +=
        count * count * (sources ? 300 * images + count : 1200 * images + count / 16) / dense_ranks;
    products += columns * 14 * count * count / dense_ranks;
  }

  std::vector<std::pair<std::string, double>> phases{
      {"read and assemble", size.freedoms * (1e5 + 2e5 / ranks)},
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
    phases.emplace_back("error estimates", finer_entries * (phases[0].second + modes * 1000 * row) +
                                               2 * finer_factor_operations * factor +
                                               modes * finer_factor_entries * solve + products / 3);
  }
  return phases;
}

}  // namespace

ProblemSize problem_size(const std::vector<Liquid>& liquids) {
  ProblemSize size;
  for (const Liquid& liquid : liquids) {
    const auto sides =
        static_cast<double>(std::ranges::count_if(liquid.surface.panels, &Panel::two_sided));
    const double panels = liquid.surface.size();
    size.flows.push_back({liquid.facts.method, panels, panels - sides / 2,
                          static_cast<double>(liquid.surface.images().size()),
                          liquid.facts.compressed});
  }
  return size;
}

ProblemSize problem_size(const Structure& structure, const SparseFactor& factor, int modes,
                         const std::vector<Liquid>& liquids) {
  ProblemSize size = problem_size(liquids);
  size.freedoms = structure.stiffness.size();
  size.matrix_entries = structure.stiffness.stored_entries() + structure.mass.stored_entries();
  size.factor_entries = factor.entries();
  size.factor_operations = factor.operations();
  size.modes = modes;
  return size;
}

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

void choose_storage(std::vector<Liquid>& liquids, FluidStorage storage) {
  for (Liquid& liquid : liquids) {
    const bool sources = liquid.facts.method == FluidMethod::source;
    liquid.facts.compressed = sources && (storage == FluidStorage::automatic
                                              ? liquid.surface.size() >= fewest_panels_to_compress
                                              : storage == FluidStorage::compressed);
    if (!sources && storage == FluidStorage::compressed &&
        liquid.facts.kind == FluidFacts::Kind::open_water) {
      note("fluid '{}' stays dense, since only the source method is compressed", liquid.facts.name);
    }
  }
}

void fit_in_memory(ProblemSize size, std::span<Liquid> liquids, const RunControl& control,
                   Comm comm) {
  const NodeMemory node = node_memory(comm);
  const double there = control.node_bytes.value_or(node.bytes);
  const auto need_of = [&](const MemoryNeed& memory) {
    return memory.on(node.ranks, comm.size(), comm.is_root());
  };

  MemoryNeed memory(size, comm.size());
  for (std::size_t index = 0; index < liquids.size(); ++index) {
    FluidFacts& facts = liquids[index].facts;
    if (control.storage == FluidStorage::automatic && facts.method == FluidMethod::source &&
        !facts.compressed && comm.any(need_of(memory) > there)) {
      size.flows[index].compressed = true;
      if (const MemoryNeed smaller(size, comm.size()); smaller.dense < memory.dense) {
        note("fluid '{}' is compressed, since it would not fit in memory dense", facts.name);
        facts.compressed = true;
        memory = smaller;
      }
      size.flows[index].compressed = facts.compressed;
    }
  }

  comm.together([&] {
    constexpr double gibibyte = 1024 * mebibyte;
    if (const double needed = need_of(memory); needed > there) {
      throw Error(
          "the run needs about {:.3g} GiB on a node that has {:.3g} GiB for it. Over all nodes, "
          "the sparse matrices take {:.3g}, the modes {:.3g} and the fluid {:.3g}. Ask for more "
          "memory or nodes, fewer modes, or a coarser or half model; --memory GIB overrides the "
          "limit",
          needed / gibibyte, there / gibibyte, memory.sparse / gibibyte, memory.vectors / gibibyte,
          memory.dense / gibibyte);
    }
  });
}

bool has_room_for_estimates(ProblemSize size, const RunControl& control, Comm comm) {
  size.error_estimates = true;
  const NodeMemory node = node_memory(comm);
  const double needed = MemoryNeed(size, comm.size()).on(node.ranks, comm.size(), comm.is_root());
  if (!comm.any(needed > control.node_bytes.value_or(node.bytes))) {
    return true;
  }
  warn(
      "the modes have no error estimates, since those need about {:.3g} GiB on a node; ask for "
      "more memory or nodes, or give --no-error-estimates",
      comm.max(needed) / (1024 * mebibyte));
  return false;
}

void fit_other_methods(ProblemSize size, std::span<const Liquid> liquids, const RunControl& control,
                       Comm comm) {
  for (std::size_t index = 0; index < liquids.size(); ++index) {
    if (liquids[index].other_method != FluidMethod::automatic) {
      size.flows[index].method = liquids[index].other_method;
      size.flows[index].compressed = false;
    }
  }
  fit_in_memory(std::move(size), {}, control, comm);
}

}  // namespace wetmodes
