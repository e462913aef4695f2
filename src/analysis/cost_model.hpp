#pragma once

#include "algebra/sparse_factor.hpp"
#include "analysis/liquids.hpp"
#include "structure/structure.hpp"
#include "wetmodes/analysis/estimate.hpp"

namespace wetmodes {

/// What the cost of a run follows from.
struct ProblemSize {
  struct Flow {
    FluidMethod method = FluidMethod::source;
    double panels = 0;
    double carriers = 0;  ///< panels, with the two sides of a plate as one
    double images = 1;
    bool compressed = false;
  };

  double freedoms = 0;
  double matrix_entries = 0;
  double factor_entries = 0;
  double factor_operations = 0;
  double modes = 0;
  std::vector<Flow> flows;
  bool error_estimates = false;
};

ProblemSize problem_size(const std::vector<Liquid>& liquids);

/// For a search that holds so many dry modes. Collective.
ProblemSize problem_size(const Structure& structure, const SparseFactor& factor, int modes,
                         const std::vector<Liquid>& liquids);

/// Times a small matrix product to learn this core's speed.
CostEstimate estimate_cost(const ProblemSize& size, int ranks, double sparse_speed_up);

/// Gives each liquid the storage that is asked for, or else the faster one. Galerkin's is always
/// dense.
void choose_storage(std::vector<Liquid>& liquids, FluidStorage storage);

/// If the run cannot fit in a node's memory, compresses the flows that may be, or throws on all
/// ranks. `size` has a flow for each liquid.
void fit_in_memory(ProblemSize size, std::span<Liquid> liquids, const RunControl& control,
                   Comm comm);

/// Whether the error estimates fit in memory too. Warns if they do not. Collective.
bool has_room_for_estimates(ProblemSize size, const RunControl& control, Comm comm);

/// Throws on all ranks if the run cannot fit with each liquid's other method, which is dense.
void fit_other_methods(ProblemSize size, std::span<const Liquid> liquids, const RunControl& control,
                       Comm comm);

}  // namespace wetmodes
