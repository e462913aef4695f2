#include "algebra/eigen/spectrum_slicing.hpp"

#include <algorithm>
#include <set>

#include "algebra/eigen/block_lanczos.hpp"
#include "algebra/eigen/found_pairs.hpp"
#include "algebra/small_eigen.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/log.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// Rounding error sets a floor under the residuals, which is high where stiffnesses differ by many
/// orders. A pair that no shift brings below the tolerance is taken up to this residual.
constexpr double highest_residual = 1e-2;

constexpr int most_fruitless_runs = 40;

/// The lowest stretch of the spectrum that the counts do not prove complete.
struct Gap {
  double lower = -HUGE_VAL;
  double upper = HUGE_VAL;
  int missing = Band::all;
};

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
        counts_(request_.counts),
        found_(pencil),
        floor_(band_.skips_lower ? band_.lower : -HUGE_VAL),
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
    for (Gap gap = first_gap(); !is_closed(gap); gap = first_gap()) {
      if (guesses_.contains(gap.lower) && gap.lower >= last_wanted()) {
        counts_.erase(gap.lower);
        guesses_.erase(gap.lower);
      } else if (const auto bound = bound_to_count(gap)) {
        take_count(*bound);
      } else if (gap.upper == HUGE_VAL && runs_ > 0 && estimates_in(gap).empty()) {
        const auto [ceiling, finite] = pencil_.count_all();
        counts_[ceiling_ = ceiling] = finite;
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
    pencil_.shift_to(has_known ? -pencil_.parts().small_shift : first_shift());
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

  /// The middle of the widest gap among the guide's values around a shift.
  double clear_of_guide(double shift) const {
    constexpr Eigen::Index reach = 6;
    const Vector& guide = request_.guide;
    const auto place = (guide.array() < shift).count();
    if (place < reach || place + reach > guide.size() ||
        guide[place + reach - 1] > 1.1 * guide[place - reach]) {
      return shift;
    }
    Eigen::Index widest = 0;
    const auto around = guide.segment(place - reach, 2 * reach);
    (around.tail(2 * reach - 1) - around.head(2 * reach - 1)).maxCoeff(&widest);
    return (around[widest] + around[widest + 1]) / 2;
  }

  /// Within a long spectrum if something is known of it, and else just below it.
  double first_shift() const {
    const Vector& guide = request_.guide;
    const auto middle = request_.slice_size * 2 / 5;
    const bool is_guided =
        guide.size() > request_.slice_size && guide[middle] < 1e4 * guide[strip_width];
    return is_guided ? clear_of_guide((guide[middle] + guide[middle + 1]) / 2)
                     : -pencil_.parts().small_shift;
  }

  void take_count(double bound) {
    if (!counts_.contains(bound)) {
      const Phase phase("Sturm counts");
      counts_[bound] = pencil_.count_below(bound);
    }
  }

  int count_at_floor() const { return band_.skips_lower ? counts_.at(floor_) : 0; }

  /// Negative where more were found than counted.
  int missing_below(double bound) const {
    const int counted = counts_.at(bound) - count_at_floor();
    const auto [fewest, most] = found_.seen_between(floor_, bound);
    return counted - std::clamp(counted, fewest, most);
  }

  Gap first_gap() {
    Gap gap{.lower = floor_};
    for (auto count = counts_.upper_bound(floor_); count != counts_.end();) {
      const int missing = missing_below(count->first);
      if (missing > 0) {
        return {gap.lower, count->first, missing};
      }
      if (missing == 0) {
        gap.lower = count++->first;
        continue;
      }
      // A factor without pivoting can miscount close to an eigenvalue. Another bound will not.
      if (guesses_.erase(count->first) == 0 && ++miscounts_ > 4) {
        throw UnresolvedSpectrum(count->first, Vector());
      }
      count = counts_.erase(count);
    }
    return gap;
  }

  /// How many of the band's pairs are yet to be found, if it has no upper bound.
  int lacking() const {
    if (band_.count == Band::all) {
      return Band::all;
    }
    const bool is_counted = !band_.skips_lower && counts_.contains(band_.lower);
    return band_.count - (found_.size() - found_.place_of(band_.lower)) +
           (is_counted ? std::max(missing_below(band_.lower), 0) : 0);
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
    return gap.lower >= std::min(last_wanted(), ceiling_) && !guesses_.contains(gap.lower);
  }

  /// Where a count would close the band.
  std::optional<double> bound_to_count(const Gap& gap) const {
    const double nudge = 1 + 1e-5 * miscounts_;
    double bound = band_.upper * nudge;
    if (const auto last = last_place(); last && last_wanted() < band_.upper) {
      const double value = found_.value(*last);
      const Index next = found_.place_of(value + 10 * found_.doubt(*last));
      const double room = next < found_.size() ? (found_.value(next) - value) / 2 : HUGE_VAL;
      const double usual = value == 0 ? pencil_.parts().small_shift : 1e-4 * std::abs(value);
      bound = value + nudge * std::min(room, usual + 10 * found_.doubt(*last));
      bound = std::max(bound, last_wanted());
    } else if (runs_ == 0 && band_.count <= request_.slice_size) {
      return std::nullopt;
    }
    return bound < gap.upper ? std::optional(bound) : std::nullopt;
  }

  std::vector<double> estimates_in(const Gap& gap) const {
    std::vector<double> within;
    std::ranges::copy_if(estimates_, std::back_inserter(within), [&](double value) {
      return value < gap.upper && (value > gap.lower || gap.lower < 0);
    });
    return within;
  }

  /// A shift with about half of `wanted` missing pairs below it. A ship's modes lie about evenly in
  /// frequency, which is the root of the eigenvalue.
  double choose_shift(const Gap& gap, int wanted) const {
    const double small = pencil_.parts().small_shift;
    const bool is_at_start = found_.size() == 0 || found_.value(found_.size() - 1) == 0;
    if (runs_ == 0 && is_at_start && !band_.skips_lower) {
      return first_shift();
    }

    const auto estimates = estimates_in(gap);
    const double jitter = 1 + 0.37 * (runs_ % 3);
    if (!estimates.empty() && last_gain_ < strip_width / 2) {
      const double next = estimates.front();
      if (std::abs(next) > 1e-8 * std::abs(last_shift_)) {
        return next - 0.03 * jitter * std::abs(next);
      }
      return gap.lower > 0 ? std::sqrt(gap.lower * std::abs(last_shift_))
                           : -1e-6 * std::abs(last_shift_);
    }
    if (gap.upper < 0) {
      return gap.lower == -HUGE_VAL ? 30 * gap.upper : -std::sqrt(gap.lower * gap.upper);
    }

    const Index last = found_.size() - 1;
    const double highest = last >= 0 && gap.upper == HUGE_VAL ? found_.value(last) : 0;
    const double front =
        estimates.empty() ? std::max({gap.lower, highest, 0.0}) : std::max(estimates.front(), 0.0);
    double spacing = (std::sqrt(gap.upper) - std::sqrt(front)) / gap.missing;
    if (gap.upper == HUGE_VAL) {
      const Index span = std::min(last, request_.slice_size);
      const double before = span > 0 ? std::max(found_.value(last - span), 0.0) : 0;
      spacing =
          span > 0 ? (std::sqrt(highest) - std::sqrt(before)) / span : 1e-3 * std::sqrt(front);
    }
    const double shift = std::pow(std::sqrt(front) + 0.47 * wanted * spacing, 2);
    const double base = std::max(front, std::min(small, 1e-4 * shift));
    if (!estimates.empty() || gap.upper == HUGE_VAL) {
      return std::clamp(shift, (1 + 1e-3 * jitter) * base, 4 * jitter * base);
    }
    return fruitless_ > 0 && shift > 1e3 * base ? std::sqrt(base * shift) : shift;
  }

  /// The found pairs in and around a gap. No cluster is cut, so that a run can tell any other found
  /// pair by its value.
  Slice places_to_deflate(const Gap& gap) const {
    const auto are_close = [&](Index upper) {
      const double size = std::abs(found_.value(upper));
      return found_.value(upper) - found_.value(upper - 1) <=
             1e-3 * size + 10 * (found_.doubt(upper) + found_.doubt(upper - 1));
    };
    Slice places{std::max(found_.place_of(gap.lower) - strip_width, 0),
                 std::min(found_.place_of(gap.upper) + strip_width, found_.size())};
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
    double shift = choose_shift(gap, wanted);
    if (runs_ > 0 && wanted > strip_width && fruitless_ + skips_ == 0) {
      shift = clear_of_guide(shift);
    }
    if (shift < 0 && lacking > size / 2) {
      wanted = 2 * strip_width;  // from below the spectrum, only the first few come cheaply
    }
    pencil_.shift_to(shift);
    if (counts_.try_emplace(shift, pencil_.count()).second && pencil_.parts().surface != nullptr) {
      guesses_.insert(shift);
    }

    // Too many below the shift call for a lower one, unless they are a cluster.
    const int below = shift > floor_ ? std::max(missing_below(shift), 0) : 0;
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
        .seed = runs_++};

    LanczosResult result = block_lanczos(pencil_, found_.vectors(), deflated, goal,
                                         [&](int converged) { report_step(converged); });
    estimates_.assign(result.estimates.begin(), result.estimates.end());
    last_shift_ = shift;
    accept(Candidates(pencil_, std::move(result.vectors)), deflated, goal);
  }

  /// One step of inverse iteration. As a correction, it also mends the factor's rounding errors.
  Candidates improved(const Eigenpairs& pairs, std::span<const Index> deflated,
                      bool as_correction) {
    const Comm comm = pencil_.comm();
    const Matrix inertia = pencil_.mass(pairs, {0, pairs.size()});
    Matrix vectors =
        as_correction
            ? pairs.vectors - pencil_.solve(pencil_.parts().stiffness.times(pairs.vectors) -
                                            inertia * pairs.values.asDiagonal())
            : pencil_.solve(inertia);
    const Matrix others =
        found_.vectors()(Eigen::all, std::vector(deflated.begin(), deflated.end()));
    add_product(vectors, -1, others, inner_products(comm, others, pencil_.mass(vectors)));

    // The nearest vectors are the best, so each is made orthogonal to those nearer to the shift.
    std::vector<Index> order = first_numbers(pairs.size());
    std::ranges::sort(order, {},
                      [&](Index pair) { return std::abs(pairs.values[pair] - last_shift_); });
    vectors = Matrix(vectors(Eigen::all, order));
    const Matrix gram = inner_products(comm, vectors, pencil_.mass(vectors));
    return {pencil_,
            product(vectors, from_root(comm, [&] { return gram_schmidt_combinations(gram); }))};
  }

  void accept(Candidates candidates, std::vector<Index> deflated, const LanczosGoal& goal) {
    const Index before = found_.size();
    for (int attempt = 0; candidates.pairs.size() > 0; ++attempt) {
      constexpr int last_attempt = 3;
      std::vector<Index> good;
      std::vector<Index> poor;
      for (Index pair = 0; pair < candidates.pairs.size(); ++pair) {
        const double value = candidates.pairs.values[pair];
        const bool is_at_its_best =
            attempt == last_attempt && std::abs(value - last_shift_) <= 2 * std::abs(last_shift_);
        const double allowed = is_at_its_best ? allowed_ : request_.tolerance;
        if (value > goal.lower && value < goal.upper) {
          (candidates.pairs.residuals[pair] <= allowed ? good : poor).push_back(pair);
        }
      }
      const Eigenpairs rest{
          candidates.pairs.values(poor), candidates.pairs.vectors(Eigen::all, poor),
          candidates.pairs.residuals(poor), candidates.pairs.impulses(Eigen::all, poor)};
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
      candidates = improved(rest, deflated, attempt > 0);
    }
    note_rejected({}, {}, found_.size() - before);
  }

  void note_rejected(const Eigenpairs& rejected, const Vector& rounding, int gain) {
    for (Index pair = 0; pair < rejected.size(); ++pair) {
      const double value = rejected.values[pair];
      estimates_.push_back(value == 0 ? -1e2 * rounding[pair] : value);
    }
    std::ranges::sort(estimates_);
    last_gain_ = rejected.size() > 0 ? 0 : gain;
    fruitless_ = gain > 0 ? 0 : fruitless_ + 1;

    if (Index best = 0; rejected.size() > 0 && fruitless_ > 0) {
      const double residual = rejected.residuals.minCoeff(&best);
      allowed_ = std::max(allowed_, std::min({3 * residual, 100 * allowed_, highest_residual}));
      best_attempt_ = rejected.vectors.col(best);
    }
    if (fruitless_ > most_fruitless_runs) {
      throw UnresolvedSpectrum(last_shift_, best_attempt_);
    }
  }

  void report_step(int converged) {
    const auto top = counts_.find(band_.upper);
    const int total =
        std::min(band_.count, top != counts_.end() ? top->second - count_at_floor() : Band::all);
    const int done = std::min(found_.size() + converged, total);
    const std::string text = total == Band::all
                                 ? fmt::format("slice {}, {} modes", runs_, done)
                                 : fmt::format("slice {}, {} of {} modes", runs_, done, total);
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
  SturmCounts counts_;
  std::set<double> guesses_;  ///< the bounds whose counts guide the search, but prove nothing
  FoundPairs found_;

  double floor_;               ///< no pair below it is sought
  double ceiling_ = HUGE_VAL;  ///< nor is there any above this
  double allowed_;             ///< the largest residual that passes near the shift

  /// What the last run left.
  std::vector<double> estimates_;
  double last_shift_ = 0;
  int last_gain_ = 0;
  Vector best_attempt_;

  int runs_ = 0;
  int steps_ = 0;
  int skips_ = 0;
  int fruitless_ = 0;
  int miscounts_ = 0;
  bool is_monitored_ = false;
};

}  // namespace

Eigenpairs slice_spectrum(Pencil& pencil, EigenRequest request) {
  return SpectrumSlicer(pencil, std::move(request)).solve();
}

}  // namespace wetmodes
