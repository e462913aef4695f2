#include "analysis/planning/memory_plan.hpp"

#include "analysis/planning/memory_need.hpp"
#include "core/memory.hpp"
#include "wetmodes/core/log.hpp"

namespace wetmodes {
namespace {

/// From here on, 26 modes take less time compressed than dense.
constexpr double fewest_panels_to_compress = 2000;

}  // namespace

void choose_storage(std::vector<FluidDomain>& domains, FluidStorage storage) {
  for (FluidDomain& domain : domains) {
    const bool sources = domain.facts.method == FluidMethod::source;
    domain.facts.compressed = sources && (storage == FluidStorage::automatic
                                              ? domain.surface.size() >= fewest_panels_to_compress
                                              : storage == FluidStorage::compressed);
    if (!sources && storage == FluidStorage::compressed &&
        domain.facts.kind == FluidFacts::Kind::open_water) {
      note("fluid '{}' stays dense, since only the source method is compressed", domain.facts.name);
    }
  }
}

void fit_in_memory(ProblemSize size, std::span<FluidDomain> domains, const RunControl& control,
                   Comm comm) {
  const NodeMemory node = node_memory(comm);
  const double there = control.node_bytes.value_or(node.bytes);
  const auto need_of = [&](const MemoryNeed& memory) {
    return memory.on(node.ranks, comm.size(), comm.is_root());
  };

  MemoryNeed memory(size, comm.size());
  for (std::size_t index = 0; index < domains.size(); ++index) {
    FluidFacts& facts = domains[index].facts;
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

void plan_memory(ModeSearch& search, std::vector<FluidDomain>& domains, const ModesRequest& request,
                 const RunControl& control) {
  const Comm comm = search.structure().mass.comm();
  const auto fit_modes = [&](int count) {
    const auto size = [&] {
      return problem_size(search.structure(), search.factor(), count, domains);
    };
    fit_in_memory(size(), domains, control, comm);
    if (request.extras.compare_methods) {
      fit_other_methods(size(), domains, control, comm);
    }
  };

  // The count needs a factor, so there must be room for that first.
  fit_modes(0);
  const auto known = search.dry_mode_count();
  fit_modes(known ? *known : search.plan(request.has_response));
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

void fit_other_methods(ProblemSize size, std::span<const FluidDomain> domains,
                       const RunControl& control, Comm comm) {
  for (std::size_t index = 0; index < domains.size(); ++index) {
    if (domains[index].other_method != FluidMethod::automatic) {
      size.flows[index].method = domains[index].other_method;
      size.flows[index].compressed = false;
    }
  }
  fit_in_memory(std::move(size), {}, control, comm);
}

}  // namespace wetmodes
