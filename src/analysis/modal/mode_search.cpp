#include "analysis/modal/mode_search.hpp"

#include <numbers>

#include "algebra/eigen/slepc_solver.hpp"
#include "analysis/modal/mode_basis.hpp"
#include "analysis/modal/rounding_check.hpp"
#include "analysis/modal/saved_modes.hpp"
#include "structure/constraints/constraint_equations.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// A wet slice is longer than a dry one, since each shift must solve for the whole surface anew.
constexpr int wet_slice_size = 220;

/// So few modes below a band are cheaper to find than to skip, and girder names need them.
constexpr int fewest_to_skip = 64;

double eigenvalue_at(double hertz) {
  return std::pow(2 * std::numbers::pi * hertz, 2);
}

}  // namespace

ModeSearch::ModeSearch(Structure& structure, const ModesSettings& settings)
    : structure_(structure),
      tolerance_(settings.tolerance),
      band_{settings.count, settings.lowest_hz > 0 ? eigenvalue_at(settings.lowest_hz) : -HUGE_VAL,
            eigenvalue_at(settings.highest_hz.value_or(HUGE_VAL))},
      factor_(structure.stiffness, structure.mass) {}

Pencil::Parts ModeSearch::pencil_parts(const SurfaceMass* surface, Matrix constraints) {
  if (!mechanisms_) {
    mechanisms_ = timed("sparse factor", [&] { return hold_mechanisms(structure_, factor_); });
  }
  // SLEPc takes a solve for exact.
  const double tolerance = (is_slepc_chosen() ? 1e-3 : 1) * tolerance_;
  return {structure_.stiffness,   structure_.mass,    factor_,  mechanisms_->small_shift, surface,
          std::move(constraints), mechanisms_->light, tolerance};
}

int ModeSearch::dry_count_below(double bound) {
  if (!dry_counts_.contains(bound)) {
    Pencil pencil(pencil_parts());
    // A bound within the rounding error of the zero modes stands for one just above them.
    dry_counts_[bound] = pencil.count_below(std::max(bound, pencil.parts().small_shift));
  }
  return dry_counts_[bound];
}

int ModeSearch::plan(bool needs_lower_modes) {
  const double small = pencil_parts().small_shift;
  const Phase phase("count dry modes");
  const int below = band_.lower > small ? dry_count_below(band_.lower) : 0;
  std::int64_t own = std::min(band_.count, structure_.stiffness.size());
  if (band_.upper > small && band_.upper < HUGE_VAL && own > EigenRequest().slice_size) {
    own = std::min<std::int64_t>(own, dry_count_below(band_.upper) - below);
  }
  band_.skips_lower = !needs_lower_modes && below > std::max<std::int64_t>(own, fewest_to_skip);
  return static_cast<int>(band_.skips_lower ? own : own + below);
}

int ModeSearch::count_band() {
  const int below = band_.lower > 0 ? dry_count_below(band_.lower) : 0;
  return band_.upper < HUGE_VAL ? std::min(band_.count, dry_count_below(band_.upper) - below)
                                : band_.count;
}

const Eigenpairs& ModeSearch::dry_modes(const RunControl& control, const Checkpoint& checkpoint,
                                        bool only_band) {
  if (!dry_) {
    const Phase phase("dry modes");
    Pencil pencil(pencil_parts());
    EigenRequest request{
        .band = band_, .known = stored_modes(control, "dry"), .counts = dry_counts_};
    dry_ = complete(pencil, std::move(request), checkpoint);
  }
  if (only_band) {
    drop_above_band(*dry_);
  }
  return *dry_;
}

Eigenpairs ModeSearch::wet_modes(Pencil& pencil, const DryModes& dry, const RunControl& control,
                                 const Checkpoint& checkpoint) const {
  EigenRequest request{
      .band = band_, .known = stored_modes(control, "wet"), .guide = dry.pairs.values};
  request.slice_size = wet_slice_size;
  int steps = 0;
  const bool is_known = request.known.cols() > 0 || SavedModes::exist(checkpoint);
  const auto stop_if_asked = [&] {
    checkpoint.is_due();
    checkpoint.stop_if_asked();
  };
  if (!is_known && !is_slepc_chosen()) {
    if (auto updated = update_for_surface_mass(pencil, dry, band_, tolerance_, stop_if_asked)) {
      request.known = std::move(updated->vectors);
      request.known_impulses = std::move(updated->impulses);
      steps = updated->steps;
    }
  }

  Eigenpairs pairs = complete(pencil, std::move(request), checkpoint);
  pairs.iterations += steps;
  drop_above_band(pairs);
  return pairs;
}

Eigenpairs ModeSearch::complete(Pencil& pencil, EigenRequest request,
                                const Checkpoint& checkpoint) const {
  SavedModes saved(structure_.part, checkpoint);
  if (request.known.cols() == 0) {
    request.known = saved.load();
  }
  const bool is_by_slepc = request.known.cols() == 0 && is_slepc_chosen();
  if (is_by_slepc) {
    request.known = slepc_eigenvectors(pencil, request.band);
  }
  request.tolerance = tolerance_;
  request.rigid_motions = structure_.rigid_motions;
  request.on_progress = [&](const Matrix& found) { saved.offer(found); };

  Eigenpairs pairs;
  try {
    pairs = slice_spectrum(pencil, std::move(request));
  } catch (const UnresolvedSpectrum& failure) {
    explain(structure_, failure);
  }
  if (is_by_slepc && pairs.iterations > 0) {
    note("SLEPc left some modes missing or above the tolerance, and block Lanczos found them");
  }
  correct_for_rounding(structure_, pairs);

  const Slice band = in_band(pairs);
  if (band.size() < band_.count && band_.upper == HUGE_VAL) {
    note("the model has only {} modes: no more of its DOFs have mass", pairs.size());
  }
  if (band.size() > 0 &&
      pairs.residuals.segment(band.begin, band.size()).maxCoeff() > 100 * tolerance_) {
    warn(
        "rounding error left residuals of up to {:.1e}; the model's stiffnesses differ by too "
        "many orders of magnitude for more",
        pairs.residuals.segment(band.begin, band.size()).maxCoeff());
  }
  choose_basis(structure_, pencil, pairs);
  return pairs;
}

Slice ModeSearch::in_band(const Eigenpairs& pairs) const {
  const auto first = (pairs.values.array() < band_.lower).count();
  const auto end = (pairs.values.array() <= band_.upper).count();
  return {static_cast<Index>(first),
          static_cast<Index>(std::clamp<Eigen::Index>(end, first, first + band_.count))};
}

void ModeSearch::drop_above_band(Eigenpairs& pairs) const {
  pairs.keep(first_numbers(in_band(pairs).end));
}

Matrix ModeSearch::stored_modes(const RunControl& control, const std::string& kind) const {
  if (!control.stored_shapes) {
    return {};
  }
  const auto& nodes = structure_.part.own_nodes;
  std::vector<Index> indices(nodes.size());
  std::ranges::transform(nodes, indices.begin(), &OwnNode::index);

  Matrix shapes;
  structure_.mass.comm().together([&] { shapes = control.stored_shapes(kind, indices); });
  for (Index own = 0; own < std::ssize(nodes); ++own) {
    const Mat6 to_unknowns =
        kept_components(nodes[own].eliminated) * node_to_basic(nodes[own].node.axes).transpose();
    shapes.middleRows<6>(dofs_per_node * own) =
        product(to_unknowns, shapes.middleRows(dofs_per_node * own, dofs_per_node));
  }
  return shapes;
}

}  // namespace wetmodes
