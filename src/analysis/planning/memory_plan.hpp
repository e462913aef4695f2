#pragma once

#include "analysis/modal/mode_search.hpp"
#include "analysis/modal/modes_request.hpp"
#include "analysis/planning/problem_size.hpp"
#include "wetmodes/core/run_control.hpp"

namespace wetmodes {

/// Gives each liquid the storage that is asked for, or else the faster one. Galerkin's is always
/// dense.
void choose_storage(std::vector<FluidDomain>& domains, FluidStorage storage);

/// If the run cannot fit in a node's memory, compresses the flows that may be, or throws on all
/// ranks. `size` has a flow for each liquid.
void fit_in_memory(ProblemSize size, std::span<FluidDomain> domains, const RunControl& control,
                   Comm comm);

/// The same for a modal run, before each step that takes much memory. Counts the dry modes on the
/// way. Collective.
void plan_memory(ModeSearch& search, std::vector<FluidDomain>& domains, const ModesRequest& request,
                 const RunControl& control);

/// Whether the error estimates fit in memory too. Warns if they do not. Collective.
bool has_room_for_estimates(ProblemSize size, const RunControl& control, Comm comm);

/// Throws on all ranks if the run cannot fit with each liquid's other method, which is dense.
void fit_other_methods(ProblemSize size, std::span<const FluidDomain> domains,
                       const RunControl& control, Comm comm);

}  // namespace wetmodes
