#include "wetmodes/analysis/modes.hpp"

#include <algorithm>
#include <utility>

#include "algebra/noise.hpp"
#include "analysis/accuracy/error_estimates.hpp"
#include "analysis/accuracy/field_modes.hpp"
#include "analysis/connections.hpp"
#include "analysis/cost_model.hpp"
#include "analysis/forced_response.hpp"
#include "analysis/matrix_export.hpp"
#include "analysis/mode_naming.hpp"
#include "analysis/mode_search.hpp"
#include "analysis/mode_sets.hpp"
#include "analysis/model_facts.hpp"
#include "analysis/moored_ship.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The wet modes again with other masses of the open water, which this leaves in `mass`.
void compare_waters(const ModesExtras& extras, const Structure& structure, ModeSearch& search,
                    const Eigenpairs& dry, const Eigenpairs& wet, WetMass& mass,
                    ModesResult& result) {
  const Matrix sealed = mass.volume_changes();
  const auto compare = [&](const std::string& name, double factor) {
    Pencil pencil(search.pencil_parts(&mass, sealed));
    const Eigenpairs other = search.wet_modes(pencil, DryModes(dry, mass, pencil.comm()));
    result.comparisons.push_back(
        {name, hertz_of(other, search.in_band(other)),
         pair_by_stiffness(structure, wet, search.in_band(wet), other).frequency_hz, factor});
  };

  if (extras.compare_methods) {
    const Phase phase("other method");
    if (const auto name = mass.change_methods(result)) {
      compare(*name, 1);
    } else {
      note("no fluid can take both methods, so there is nothing to compare");
    }
  }
  if (extras.lewis) {
    const Phase phase("Lewis modes");
    compare("lewis", mass.change_to_lewis(extras.lewis_factor));
  }
}

/// Equal for equal structures, and in practice for no others.
Matrix signature_of(const Structure& structure) {
  const Matrix probe = noise(0, structure.mass.local_size(), 1);
  const Matrix motion = structure.expansion.times(probe);
  return (Matrix(2 * probe.rows() + motion.rows(), 1) << structure.stiffness.times(probe),
          structure.mass.times(probe), motion)
      .finished();
}

}  // namespace

struct ModesSolver::Earlier {
  /// A structure with its factor, and its dry modes once they are found.
  struct DrySolution {
    Structure structure;
    ModesSettings settings;
    Matrix signature;
    ModeSearch search;
    std::optional<Eigenpairs> modes;

    DrySolution(Structure assembled, const ModesSettings& asked, Matrix its_signature)
        : structure(std::move(assembled)),
          settings(asked),
          signature(std::move(its_signature)),
          search(structure, settings) {}
  };

  std::unique_ptr<DrySolution> dry;
  std::vector<Liquid> liquids;
  WetMass::Flows flows;

  void keep_or_replace(Structure structure, const ModesSettings& settings, bool needs_lower_modes) {
    Matrix signature = signature_of(structure);
    const bool same = dry && dry->modes &&
                      !(needs_lower_modes && dry->search.skips_lower_modes()) &&
                      dry->settings == settings && dry->signature.size() == signature.size() &&
                      dry->signature == signature;
    if (!structure.mass.comm().any(!same)) {
      note("the structure is that of the last run, whose factor and dry modes serve again");
      return;
    }
    dry.reset();
    const Phase phase("sparse factor");
    dry = std::make_unique<DrySolution>(std::move(structure), settings, std::move(signature));
  }

  /// Frees the flows that are no longer needed.
  void keep_flows_of(std::vector<Liquid> next) {
    WetMass::Flows kept(next.size());
    for (std::size_t index = 0; index < next.size(); ++index) {
      for (std::size_t old = 0; old < flows.size(); ++old) {
        if (flows[old] && next[index].flows_like(liquids[old])) {
          kept[index] = flows[old];
          note("the flow of fluid '{}' is that of the last run", next[index].facts.name);
        }
      }
    }
    liquids = std::move(next);
    flows = std::move(kept);
  }
};

ModesSolver::ModesSolver(Comm comm) : comm_(comm), earlier_(std::make_unique<Earlier>()) {}

ModesSolver::~ModesSolver() = default;

ModesResult ModesSolver::solve(const Model& model, const RunControl& control) {
  const auto moored = MooredShip::of(model, comm_);
  if (!moored) {
    return solve_elements(model, control);
  }
  auto slow_modes = moored->slow_modes(control);
  ModesResult result = solve_elements(moored->model(), control);
  result.mooring = moored->lines();
  result.slow_modes = std::move(slow_modes);
  return result;
}

ModesResult ModesSolver::solve_elements(const Model& model, const RunControl& control) {
  const ModesSettings settings = from_root(comm_, [&] { return model.modes; });
  const ModesExtras extras = from_root(comm_, [&] { return model.extras; });
  const ShapeChoice shapes =
      *ShapeChoice::parse(from_root(comm_, [&] { return model.shapes.text(); }));
  const bool has_response = comm_.any(comm_.is_root() && model.response);
  const Checkpoint checkpoint(control, comm_);
  Structure assembled = assemble_structure(model, comm_);
  comm_.on_root([&] { find_connections(model); });

  ModesResult result;
  result.facts = model_facts(assembled);
  result.nodes = assembled.part.result_nodes;
  auto found = find_liquids(model, result.facts.mass, comm_);
  choose_storage(found, control.storage);
  earlier_->keep_flows_of(std::move(found));
  auto& liquids = earlier_->liquids;
  if (extras.lewis) {
    sea_for_lewis(liquids, extras.lewis_factor.has_value());
  }

  earlier_->keep_or_replace(std::move(assembled), settings, has_response);
  const Structure& structure = earlier_->dry->structure;
  ModeSearch& search = earlier_->dry->search;
  std::optional<Eigenpairs>& dry = earlier_->dry->modes;
  std::optional<ForcedResponse> forced;
  if (has_response) {
    forced.emplace(model, structure, liquids);
  }
  const ModeNamer namer(model, structure, result.facts.mass, liquids);

  // The count needs a factor, so there must be room for that first.
  const auto fit_modes = [&](int count) {
    const auto size = [&] { return problem_size(structure, search.factor(), count, liquids); };
    fit_in_memory(size(), liquids, control, comm_);
    if (extras.compare_methods) {
      fit_other_methods(size(), liquids, control, comm_);
    }
  };
  fit_modes(0);
  fit_modes(dry ? dry->size() : search.plan(has_response));

  const auto describe = [&](const std::string& kind, Pencil& pencil, const Eigenpairs& pairs,
                            bool is_last) {
    const Slice band = search.in_band(pairs);
    const auto traits = namer.traits_of(pencil, pairs, band.end, !search.skips_lower_modes());
    if (forced && is_last) {
      result.response = forced->solve(pencil, pairs, traits);
    }
    ModeSet modes = mode_set(pairs, band, traits);
    deliver_shapes(structure, pairs, band, kind, shapes, control, modes);
    return modes;
  };

  if (!dry) {
    const Phase phase("dry modes");
    dry = search.dry_modes(checkpoint.under("dry"), search.stored_modes(control, "dry"));
  }
  if (liquids.empty()) {
    search.drop_above_band(*dry);
  }
  Pencil dry_pencil(search.pencil_parts());
  result.dry = describe("dry", dry_pencil, *dry, liquids.empty());

  WetMass mass(structure, liquids, std::exchange(earlier_->flows, {}), checkpoint);
  if (!extras.compare_methods) {
    earlier_->flows = mass.flows();
  }
  if (extras.export_matrices) {
    result.matrices = export_matrices(structure, mass);
  }
  std::vector<SolvedModes> sets{{*dry, search.in_band(*dry), result.dry}};
  const auto add_estimates = [&] {
    if (extras.error_estimates &&
        has_room_for_estimates(problem_size(structure, search.factor(), dry->size(), liquids),
                               control, comm_)) {
      estimate_errors(model, structure, liquids, mass, sets);
    }
  };
  if (liquids.empty()) {
    add_estimates();
  } else {
    Pencil pencil(search.pencil_parts(&mass, mass.volume_changes()));
    const DryModes wetted = timed("wet modes", [&] { return DryModes(*dry, mass, comm_); });
    const Eigenpairs wet = timed("wet modes", [&] {
      Matrix stored = search.stored_modes(control, "wet");
      try {
        return search.wet_modes(pencil, wetted, checkpoint.under("wet"), std::move(stored));
      } catch (const InputError&) {
        blame_density(liquids, result.facts.mass);
        throw;
      }
    });
    const Slice band = search.in_band(wet);
    result.wet = describe("wet", pencil, wet, true);
    result.wet_to_dry = pair_by_stiffness(structure, wet, band, *dry);

    timed("pressures", [&] {
      sets.push_back(
          {wet, band, *result.wet, constraint_forces(pencil, wet, band), &result.wet_to_dry});
      const auto [first, end] = search.in_band(*dry);
      result.dry_added_mass = wetted.added_mass.block(first, first, end - first, end - first);
      mass.describe(wetted.velocities.middleCols(first, end - first),
                    mass.velocities(wet.vectors.middleCols(band.begin, band.size())),
                    -sets.back().constraint_forces, result);
    });
    add_estimates();
    compare_waters(extras, structure, search, *dry, wet, mass, result);
  }

  const Vector& hertz = (result.wet ? *result.wet : result.dry).frequency_hz;
  if (hertz.size() == 0) {
    warn("no {} mode lies within the frequency bounds", result.wet ? "wet" : "dry");
  }
  comm_.on_root([&] {
    result.plate_fields = plate_field_modes(model, liquids);
    const bool is_cut_short =
        hertz.size() > 0 && (hertz.size() == settings.count || !settings.highest_hz);
    warn_of_hidden_modes(result.plate_fields, settings.lowest_hz,
                         is_cut_short ? hertz.maxCoeff() : settings.highest_hz.value_or(0));
  });
  return result;
}

ModesResult solve_modes(const Model& model, Comm comm) {
  return ModesSolver(comm).solve(model);
}

}  // namespace wetmodes
