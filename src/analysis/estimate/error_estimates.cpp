#include "analysis/estimate/error_estimates.hpp"

#include "analysis/estimate/finer_structure.hpp"
#include "core/messages.hpp"
#include "fluid/panel_errors.hpp"
#include "structure/elements/shell/shell_section.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Roache's factor for an error from two meshes whose order is known.
constexpr double estimate_safety = 1.25;
/// Two parts of opposite sign are not known well enough to cancel further than this.
constexpr double least_share_of_parts = 0.25;

/// The modes that share a shift span at most this ratio in their eigenvalues, and the shift is this
/// share of the largest. A smaller one would amplify lower modes, and a larger hold back local
/// ones.
constexpr double widest_group = 30;
constexpr double shift_share = 1.0 / 3;

constexpr int most_modes_mapped = 32;

/// An elastic mode, by its number in the result.
struct ElasticMode {
  double dry_quotient = 0;  ///< its eigenvalue without the liquid's mass
  SolvedModes* set = nullptr;
  Index number = 0;
};

/// Returns the whole estimate. Beyond 100 % the relaxed shape is another mode, so that is the most.
double set_mesh_error(ModeSet& modes, Index number, double error) {
  const double mesh = modes.mesh_error[number] = std::min(error, 1.0);
  const double panels = modes.panel_error[number];
  const double size = std::max(std::abs((1 + mesh) * (1 + panels) - 1),
                               least_share_of_parts * (std::abs(mesh) + std::abs(panels)));
  return modes.error_estimate[number] = std::min(estimate_safety * size, 1.0);
}

/// The dry mode whose mesh error a wet one shares, since it has that shape and hardly moves the
/// liquid. Most modes of a ship's decks have one.
std::optional<Index> dry_twin(const SolvedModes& wet, Index number, const ModeSet& dry) {
  if (wet.to_dry == nullptr || wet.to_dry->likeness[number] < 0.98 ||
      wet.result.traits[number].fluid_share > 0.01) {
    return std::nullopt;
  }
  const auto found = std::ranges::find(dry.frequency_hz, wet.to_dry->frequency_hz[number]);
  return found == dry.frequency_hz.end() ? std::nullopt
                                         : std::optional<Index>(found - dry.frequency_hz.begin());
}

/// Ascending, each with its modes in ascending order.
std::vector<std::vector<ElasticMode>> groups_by_shift(std::span<SolvedModes> sets) {
  std::vector<ElasticMode> modes;
  for (SolvedModes& set : sets) {
    for (Index number = 0; number < set.band.size(); ++number) {
      const double own_share = std::max(1 - set.result.traits[number].fluid_share, 1e-3);
      if (const double value = set.pairs.values[set.band.begin + number];
          value > 0 && !dry_twin(set, number, sets.front().result)) {
        modes.push_back({value / own_share, &set, number});
      }
    }
  }
  std::ranges::stable_sort(modes, {}, &ElasticMode::dry_quotient);

  std::vector<std::vector<ElasticMode>> groups;
  for (auto end = modes.end(); end != modes.begin();) {
    const auto first = std::ranges::lower_bound(
        modes.begin(), end, end[-1].dry_quotient / widest_group, {}, &ElasticMode::dry_quotient);
    groups.emplace(groups.begin(), first, end);
    end = first;
  }
  return groups;
}

/// The relative error of each wet frequency from the flow on the panels as they are.
Vector panel_errors(const SolvedModes& wet, const std::vector<FluidDomain>& domains,
                    const WetMass& mass) {
  const Phase phase("panels");
  Vector missing = Vector::Zero(wet.band.size());
  const Matrix velocities =
      mass.velocities(wet.pairs.vectors.middleCols(wet.band.begin, wet.band.size()));
  for (Index index = 0, first = 0; const FluidDomain& domain : domains) {
    const Index count = domain.surface.size();
    const Matrix own = velocities.middleRows(first, count);
    const Matrix potentials =
        (domain.facts.density * domain.surface.areas()).cwiseInverse().asDiagonal() *
        wet.pairs.impulses.block(first, wet.band.begin, count, wet.band.size());
    missing += domain.facts.density * missing_added_mass(domain.surface, own, potentials,
                                                         mass.flows()[index++]->strengths(own));
    first += count;
  }
  return (1 + missing.array()).max(0.01).sqrt() - 1;
}

/// Raises a map of the coarse nodes to `error` where a motion departs most from linear between
/// them.
void mark_short_waves(const FinerModel& finer, const Matrix& motion, double error, Vector& map) {
  const auto move = [&](Index node) { return motion.col(0).segment<3>(dofs_per_node * node); };
  Vector departures = Vector::Zero(std::ssize(finer.model().mesh.nodes) - std::ssize(finer.made()));
  for (const NewNode& child : finer.made()) {
    Vec3 departure = move(child.node);
    for (std::size_t item = 0; item < child.parents.size(); ++item) {
      departure -= child.weights[item] * move(child.parents[item]);
    }
    for (const Index parent : child.parents) {
      departures[parent] = std::max(departures[parent], departure.norm());
    }
  }
  map.conservativeResizeLike(Vector::Zero(departures.size()));
  if (departures.maxCoeff() > 0) {
    map = map.cwiseMax(error * (departures / departures.maxCoeff()).cwiseAbs2());
  }
}

class Estimator {
 public:
  Estimator(const Model& model, const Structure& structure, const std::vector<FluidDomain>& domains,
            const WetMass& mass) {
    // What there is to say of the model has been said of the coarse one.
    remarks_of([&] {
      structure.mass.comm().on_root([&] { finer_.emplace(model); });
      fine_ = std::make_unique<FinerStructure>(finer_, structure, domains, mass.flows());
    });
  }

  void add(SolvedModes& set, std::vector<Index> numbers, double shift) {
    std::vector<Index> columns = numbers;
    std::ranges::for_each(columns, [&](Index& column) { column += set.band.begin; });
    FinerStructure::Modes modes{set.pairs.values(columns),
                                set.pairs.vectors(Eigen::indexing::all, columns)};
    if (set.is_wet()) {
      modes.impulses = set.pairs.impulses(Eigen::indexing::all, columns);
      modes.constraint_forces = set.constraint_forces(Eigen::indexing::all, numbers);
    }
    const Eigenpairs relaxed = fine_->relax(modes, shift);

    ModeSet& result = set.result;
    for (Index item = 0; item < std::ssize(numbers); ++item) {
      // Halving leaves a quarter of a second-order error.
      const double ratio = std::max(1e-3, relaxed.values[item] / modes.values[item]);
      const double error = set_mesh_error(result, numbers[item], std::pow(ratio, -2.0 / 3) - 1);
      if (error > largest_quiet_error && mapped_[&set]++ < most_modes_mapped) {
        const Matrix motion = fine_->whole_motion(relaxed.vectors.col(item));
        if (finer_) {
          mark_short_waves(*finer_, motion, error, result.where_to_refine);
        }
      }
    }
  }

 private:
  std::optional<FinerModel> finer_;  ///< on the first rank
  std::unique_ptr<FinerStructure> fine_;
  std::map<const SolvedModes*, int> mapped_;
};

void warn_of_large_errors(const Mesh& mesh, const SolvedModes& set) {
  const ModeSet& modes = set.result;
  std::vector<Id> numbers;
  Index worst = 0;
  for (Index number = 0; number < modes.error_estimate.size(); ++number) {
    if (modes.error_estimate[number] > largest_quiet_error) {
      const bool is_worse = modes.error_estimate[number] > modes.error_estimate[worst];
      worst = numbers.empty() || is_worse ? number : worst;
      numbers.push_back(number + 1);
    }
  }
  if (numbers.empty()) {
    return;
  }

  const char* kind = set.is_wet() ? "wet" : "dry";
  Index node = 0;
  if (modes.where_to_refine.size() > 0) {
    modes.where_to_refine.maxCoeff(&node);
  }
  warn("{} modes {} may be off by more than {:g} %, and mode {} by {:.0f} %; {}", kind,
       list_ids(numbers), 100 * largest_quiet_error, worst + 1, 100 * modes.error_estimate[worst],
       std::abs(modes.panel_error[worst]) > std::abs(modes.mesh_error[worst])
           ? "most of that is the panels' part, so give --panel-halvings or --fluid-method galerkin"
           : fmt::format("refine the mesh around node {}, and wherever the field \"refine {}\" in "
                         "results.xdmf is large",
                         mesh.nodes[node].id, kind));
}

void note_whole_shells(const Mesh& mesh) {
  std::vector<Id> ids;
  for (const Shell& shell : mesh.shells) {
    if (!resists_bending(mesh.shell_sections[shell.section]) && !mesh.is_solid_face(shell)) {
      ids.push_back(shell.id);
    }
  }
  if (!ids.empty()) {
    note("the error estimates leave out the membranes and shear panels {}", list_ids(ids));
  }
}

}  // namespace

void estimate_errors(const Model& model, const Structure& structure,
                     const std::vector<FluidDomain>& domains, const WetMass& mass,
                     std::span<SolvedModes> sets) {
  const Phase phase("error estimates");
  for (SolvedModes& set : sets) {
    const Vector none = Vector::Constant(set.band.size(), NAN);
    const Vector panels =
        set.is_wet() ? panel_errors(set, domains, mass) : Vector::Zero(none.size());
    set.result.error_estimate = set.result.mesh_error = none;
    set.result.panel_error = (set.result.frequency_hz.array() > 0).select(panels, none);
  }
  const auto groups = groups_by_shift(sets);
  if (groups.empty()) {
    return;
  }

  try {
    Estimator estimator(model, structure, domains, mass);
    for (const auto& group : groups) {
      for (SolvedModes& set : sets) {
        std::vector<Index> numbers;
        for (const ElasticMode& mode : group) {
          if (mode.set == &set) {
            numbers.push_back(mode.number);
          }
        }
        for (const auto [first, end] :
             runs_of(static_cast<Index>(numbers.size()), multivector_width)) {
          estimator.add(set, {numbers.begin() + first, numbers.begin() + end},
                        shift_share * group.back().dry_quotient);
        }
      }
    }
  } catch (const Error& failure) {
    warn("the modes have no error estimates, since the mesh cannot be halved: {}", failure.what());
    return;
  }

  const ModeSet& dry = sets.front().result;
  for (Index number = 0; number < sets.back().band.size(); ++number) {
    ModeSet& wet = sets.back().result;
    if (const auto twin = dry_twin(sets.back(), number, dry);
        twin && wet.frequency_hz[number] > 0) {
      set_mesh_error(wet, number, dry.mesh_error[*twin]);
      if (wet.error_estimate[number] > largest_quiet_error && dry.where_to_refine.size() > 0) {
        wet.where_to_refine.conservativeResizeLike(Vector::Zero(dry.where_to_refine.size()));
        wet.where_to_refine = wet.where_to_refine.cwiseMax(dry.where_to_refine);
      }
    }
  }

  structure.mass.comm().on_root([&] {
    note_whole_shells(model.mesh);
    for (const SolvedModes& set : sets) {
      warn_of_large_errors(model.mesh, set);
    }
  });
}

}  // namespace wetmodes
