#include "algebra/eigen/spectrum_slicing.hpp"

#include <algorithm>

#include "algebra/dense/small_eigen.hpp"
#include "algebra/eigen/block_lanczos.hpp"
#include "algebra/eigen/shift_chooser.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Rounding error sets a floor under the residuals, which is high where stiffnesses differ by many
/// orders. A pair that no shift brings below the tolerance is taken up to this residual.
constexpr double highest_residual = 1e-2;

constexpr int most_fruitless_runs = 40;

/// The combinations of some motions that are best in the sense of Rayleigh and Ritz.
Matrix ritz_vectors(const Pencil& pencil, Matrix motions) {
  const Comm comm = pencil.comm();
  const Matrix masses = inner_products(comm, motions, pencil.mass(motions));
  motions = product(motions, from_root(comm, [&] { return unit_combinations(masses); }));
  const Matrix energies = inner_products(comm, motions, pencil.parts().stiffness.times(motions));
  return product(motions, from_root(comm, [&] { return symmetric_spectrum(energies).vectors; }));
}

class SpectrumSlicer {
 public:
  SpectrumSlicer(Pencil& pencil, EigenRequest request)
      : pencil_(pencil),
        request_(std::move(request)),
        band_(request_.band),
        floor_(band_.skips_lower ? band_.lower : -HUGE_VAL),
        found_(pencil),
        counts_(found_, request_.counts, floor_),
        shifts_(request_, found_, history_, pencil.parts().small_shift),
        allowed_(request_.tolerance) {
    PetscBool monitor = PETSC_FALSE;
    check_petsc(PetscOptionsHasName(nullptr, nullptr, "-eps_monitor", &monitor));
    is_monitored_ = monitor == PETSC_TRUE;
  }

  Eigenpairs solve() && {
    accept_known();
    show_found();
    if (band_.skips_lower) {
      take_count(floor_);
    }
    for (Gap gap = counts_.first_gap(); !is_closed(gap); gap = counts_.first_gap()) {
      if (counts_.is_guess(gap.lower) && (gap.lower >= last_wanted() || history_.fruitless > 1)) {
        counts_.drop_guesses_from(history_.fruitless > 1 ? floor_ : gap.lower);
      } else if (const auto bound = bound_to_count(gap)) {
        take_count(*bound);
      } else if (gap.upper == HUGE_VAL && history_.runs > 0 && history_.estimates_in(gap).empty()) {
        const auto [ceiling, finite] = pencil_.count_all();
        ceiling_ = ceiling;
        counts_.add_proof(ceiling, finite);
      } else {
        search(gap);
      }
    }

    show_found();
    Eigenpairs pairs = std::move(found_).take();
    pairs.iterations = steps_;
    return pairs;
  }

 private:
  void accept_known() {
    Matrix& known = request_.known;
    const bool has_known = known.cols() > 0;
    const bool has_rigid = request_.rigid_motions.cols() > 0 && !band_.skips_lower;
    if (!has_known && band_.upper < HUGE_VAL && band_.count > request_.slice_size) {
      take_count(band_.upper);  // before the factor that the next steps share
    }
    if (!has_known && !has_rigid) {
      return;
    }
    pencil_.shift_to(has_known ? -pencil_.parts().small_shift : shifts_.first_shift());
    const Index given = static_cast<Index>(known.cols());
    known.conservativeResize(pencil_.rows(), given);
    if (pencil_.parts().constraints.cols() + pencil_.null_vectors().cols() > 0) {
      // A residual does not show whether a vector meets the constraints.
      pencil_.factor().project(known);
      request_.known_impulses = Matrix();
    }
    if (has_rigid) {
      Matrix rigid = request_.rigid_motions;
      pencil_.factor().project(rigid);
      rigid = ritz_vectors(pencil_, std::move(rigid));
      append_columns(known, rigid);
      if (request_.known_impulses.cols() > 0) {
        append_columns(request_.known_impulses, pencil_.impulses(rigid));
      }
    }

    Candidates candidates(pencil_, std::move(known), std::move(request_.known_impulses));
    std::vector<Index> kept;
    for (Index pair = 0; pair < candidates.pairs.size(); ++pair) {
      const double value = candidates.pairs.values[pair];
      if (candidates.pairs.residuals[pair] <= request_.tolerance && (value == 0 || pair < given)) {
        kept.push_back(pair);
      }
    }
    candidates.keep(kept);
    candidates.remove_doubles(pencil_);
    found_.add(std::move(candidates));
  }

  void take_count(double bound) {
    if (!counts_.has(bound)) {
      const Phase phase("Sturm counts");
      counts_.add_proof(bound, pencil_.count_below(bound));
    }
  }

  /// How many of the band's pairs are yet to be found, if it has no upper bound.
  int lacking() const {
    if (band_.count == Band::all) {
      return Band::all;
    }
    const bool is_counted = !band_.skips_lower && counts_.has(band_.lower);
    return band_.count - (found_.size() - found_.place_of(band_.lower)) +
           (is_counted ? std::max(counts_.missing_below(band_.lower), 0) : 0);
  }

  /// The place of the last pair that the band's count admits, if there are that many.
  std::optional<Index> last_place() const {
    const std::int64_t end = std::int64_t{found_.place_of(band_.lower)} + band_.count;
    return end <= found_.size() ? std::optional(static_cast<Index>(end - 1)) : std::nullopt;
  }

  double last_wanted() const {
    const auto last = last_place();
    return last ? std::min(band_.upper, found_.value(*last) + found_.doubt(*last)) : band_.upper;
  }

  bool is_closed(const Gap& gap) const {
    return gap.lower >= std::min(last_wanted(), ceiling_) && !counts_.is_guess(gap.lower);
  }

  /// Where a count would close the band.
  std::optional<double> bound_to_count(const Gap& gap) const {
    const double nudge = 1 + 1e-5 * counts_.miscounts();
    double bound = band_.upper * nudge;
    if (const auto last = last_place(); last && last_wanted() < band_.upper) {
      const double value = found_.value(*last);
      const Index next = found_.place_of(value + 10 * found_.doubt(*last));
      const double room = next < found_.size() ? (found_.value(next) - value) / 2 : HUGE_VAL;
      const double usual = value == 0 ? pencil_.parts().small_shift : 1e-4 * std::abs(value);
      bound = value + nudge * std::min(room, usual + 10 * found_.doubt(*last));
      bound = std::max(bound, last_wanted());
    } else if (history_.runs == 0 && band_.count <= request_.slice_size) {
      return std::nullopt;
    }
    return bound < gap.upper ? std::optional(bound) : std::nullopt;
  }

  /// The found pairs in and around a gap. No cluster is cut, so that a run can tell any other found
  /// pair by its value.
  Slice places_to_deflate(const Gap& gap) const {
    const auto are_close = [&](Index upper) {
      const double size = std::abs(found_.value(upper));
      return found_.value(upper) - found_.value(upper - 1) <=
             1e-3 * size + 10 * (found_.doubt(upper) + found_.doubt(upper - 1));
    };
    Slice places{std::max(found_.place_of(gap.lower) - multivector_width, 0),
                 std::min(found_.place_of(gap.upper) + multivector_width, found_.size())};
    while (places.begin > 0 && are_close(places.begin)) {
      --places.begin;
    }
    while (places.end < found_.size() && are_close(places.end)) {
      ++places.end;
    }
    return places;
  }

  void search(const Gap& gap) {
    const int lacking = last_place() ? gap.missing : std::min(gap.missing, this->lacking());
    const int size = request_.slice_size;
    int wanted = lacking == Band::all
                     ? size
                     : std::max(lacking, 1) / std::max((lacking + size / 2) / size, 1);
    double shift = shifts_.choose_shift(gap, wanted);
    if (history_.runs > 0 && wanted > multivector_width && history_.fruitless + skips_ == 0) {
      shift = shifts_.clear_of_guide(shift);
    }
    if (shift < 0 && lacking > size / 2) {
      wanted = 2 * multivector_width;  // from below the spectrum, only the first few come cheaply
    }
    pencil_.shift_to(shift);
    if (pencil_.parts().surface != nullptr) {
      counts_.add_guess(shift, pencil_.count());
    } else {
      counts_.add_proof(shift, pencil_.count());
    }

    // Too many below the shift call for a lower one, unless they are a cluster.
    const int below = shift > floor_ ? std::max(counts_.missing_below(shift), 0) : 0;
    if (below > std::max(wanted, size) && ++skips_ <= 3) {
      return;
    }
    skips_ = 0;

    const Slice places =
        places_to_deflate({std::min(gap.lower, shift), std::max(gap.upper, shift)});
    std::vector<Index> deflated;
    for (Index place = places.begin; place < places.end; ++place) {
      deflated.push_back(found_.column(place));
    }
    const auto before = [&](Index place) {
      return (found_.value(place - 1) + found_.value(place)) / 2;
    };
    const LanczosGoal goal{
        .lower = std::max(places.begin > 0 ? before(places.begin) : -HUGE_VAL, floor_ * (1 - 1e-6)),
        .upper = std::min(places.end < found_.size() ? before(places.end) : HUGE_VAL,
                          gap.upper + 1e-2 * std::abs(gap.upper)),
        .wanted = std::max(wanted, std::min(below, size)),
        .wanted_below_shift = below,
        .tolerance = 0.3 * request_.tolerance,
        .seed = history_.runs++};

    LanczosResult result = block_lanczos(pencil_, found_.vectors(), deflated, goal,
                                         [&](int converged) { report_step(converged); });
    history_.estimates.assign(result.estimates.begin(), result.estimates.end());
    history_.last_shift = shift;
    accept(Candidates(pencil_, std::move(result.vectors)), deflated, goal);
  }

  void accept(Candidates candidates, std::vector<Index> deflated, const LanczosGoal& goal) {
    const Index before = found_.size();
    for (int attempt = 0; candidates.pairs.size() > 0; ++attempt) {
      constexpr int last_attempt = 3;
      std::vector<Index> good;
      std::vector<Index> poor;
      for (Index pair = 0; pair < candidates.pairs.size(); ++pair) {
        const double value = candidates.pairs.values[pair];
        const double ratio = std::abs(value / history_.last_shift);
        const bool is_at_its_best =
            attempt == last_attempt && (value == 0 || (ratio > 0.3 && ratio < 3));
        const double allowed = is_at_its_best ? allowed_ : request_.tolerance;
        if (value > goal.lower && value < goal.upper) {
          (candidates.pairs.residuals[pair] <= allowed ? good : poor).push_back(pair);
        }
      }
      const Eigenpairs rest{
          candidates.pairs.values(poor), candidates.pairs.vectors(Eigen::indexing::all, poor),
          candidates.pairs.residuals(poor), candidates.pairs.impulses(Eigen::indexing::all, poor)};
      const Vector rest_rounding = candidates.rounding(poor);
      for (Index pair = 0; pair < std::ssize(good); ++pair) {
        deflated.push_back(found_.size() + pair);
      }
      candidates.keep(good);
      found_.add(std::move(candidates));

      if (poor.empty() || attempt == last_attempt) {
        note_rejected(rest, rest_rounding, found_.size() - before);
        return;
      }
      candidates =
          improve(pencil_, rest, found_.vectors()(Eigen::indexing::all, deflated), attempt > 0);
    }
    note_rejected({}, {}, found_.size() - before);
  }

  void note_rejected(const Eigenpairs& rejected, const Vector& rounding, int gain) {
    for (Index pair = 0; pair < rejected.size(); ++pair) {
      const double value = rejected.values[pair];
      history_.estimates.push_back(value == 0 ? -1e2 * rounding[pair] : value);
    }
    std::ranges::sort(history_.estimates);
    history_.last_gain = rejected.size() > 0 ? 0 : gain;
    history_.fruitless = gain > 0 ? 0 : history_.fruitless + 1;

    if (Index best = 0; rejected.size() > 0 && history_.fruitless > 0) {
      const double residual = rejected.residuals.minCoeff(&best);
      allowed_ = std::max(allowed_, std::min({3 * residual, 100 * allowed_, highest_residual}));
      best_attempt_ = rejected.vectors.col(best);
    }
    if (history_.fruitless > most_fruitless_runs) {
      throw UnresolvedSpectrum(history_.last_shift, best_attempt_);
    }
  }

  void report_step(int converged) {
    const int total = std::min(
        band_.count, counts_.has(band_.upper) ? counts_.counted_below(band_.upper) : Band::all);
    const int done = std::min(found_.size() + converged, total);
    const std::string text =
        total == Band::all ? fmt::format("slice {}, {} modes", history_.runs, done)
                           : fmt::format("slice {}, {} of {} modes", history_.runs, done, total);
    show_progress(text);
    ++steps_;
    if (is_monitored_) {
      check_petsc(PetscPrintf(
          pencil_.comm().handle(), "%s\n",
          fmt::format("{:4} EPS shift {:.6g}: {}", steps_, pencil_.shift(), text).c_str()));
    }
    show_found();
  }

  void show_found() const {
    if (request_.on_progress) {
      request_.on_progress(found_.vectors());
    }
  }

  Pencil& pencil_;
  EigenRequest request_;
  const Band& band_;
  double floor_;               ///< no pair below it is sought
  double ceiling_ = HUGE_VAL;  ///< nor is there any above this
  FoundPairs found_;
  CountLedger counts_;
  RunHistory history_;
  ShiftChooser shifts_;

  double allowed_;  ///< the largest residual that passes near the shift
  Vector best_attempt_;
  int steps_ = 0;
  int skips_ = 0;
  bool is_monitored_ = false;
};

}  // namespace

Eigenpairs slice_spectrum(Pencil& pencil, EigenRequest request) {
  return SpectrumSlicer(pencil, std::move(request)).solve();
}

}  // namespace wetmodes
