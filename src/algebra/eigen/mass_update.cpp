#include "algebra/eigen/mass_update.hpp"

#include <algorithm>

#include "algebra/eigen/krylov_relation.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The Ritz pairs that are to converge, each with its residual in units of what it is allowed.
struct WeightedResiduals {
  Index wanted = 0;  ///< the pairs within the band
  Index zeros = 0;
  Vector values;  ///< θ
  Vector weights;
  Matrix residuals;  ///< along the pending vectors

  WeightedResiduals(const KrylovRelation& relation, const Spectrum& ritz, double shift,
                    const Band& band, double tolerance) {
    const Vector eigenvalues = ritz.values.cwiseInverse().array() - shift;
    const auto count_below = [&](double bound) {
      return static_cast<Index>((eigenvalues.array() < bound).count());
    };
    const auto all = static_cast<Index>(eigenvalues.size());
    const std::int64_t counted = std::int64_t{count_below(band.lower)} + band.count;
    const double top = std::min(band.upper, counted <= all ? eigenvalues[counted - 1] : HUGE_VAL);
    wanted = count_below(top + 2e-4 * std::abs(top) + shift);

    // The pairs just above the band must settle well enough to stay there.
    const Index watched = std::min(wanted + multivector_width / 2, all);
    values = ritz.values.head(watched);
    weights = Vector::Constant(watched, 1 / tolerance);
    weights.tail(watched - wanted).fill(1 / std::sqrt(tolerance) / 10);
    zeros = count_below(1e-2 * shift);
    weights.head(zeros).setZero();
    residuals = product(relation.coupling(), ritz.vectors.leftCols(watched)) *
                weights.cwiseQuotient(values).asDiagonal();
  }

  double largest() const {
    return residuals.size() > 0 ? residuals.colwise().norm().maxCoeff() : 0;
  }

  /// After the first pending vectors were processed. Each pair takes them up as if they were
  /// uncoupled, which spares a Rayleigh–Ritz step.
  void carry_over(const KrylovRelation& relation, Eigen::Index count) {
    const auto first = relation.size() - count;
    Matrix shares = residuals.topRows(count);
    for (Eigen::Index row = 0; row < count; ++row) {
      shares.row(row).array() /= (values.array() - relation.own_value(first + row))
                                     .abs()
                                     .max(0.2 * values.array())
                                     .transpose();
    }
    Matrix next = product(relation.coupling().rightCols(count), shares);
    next.topRows(residuals.rows() - count) += residuals.bottomRows(residuals.rows() - count);
    residuals = std::move(next);
  }
};

/// The leading directions of the residuals: those within a factor of the first, but no more than
/// bring every residual below 1.
Matrix leading_directions(const Matrix& residuals) {
  const Matrix turned = residuals.transpose();
  const Spectrum spectrum = symmetric_spectrum(product(turned, turned, Transposed::yes));
  const auto all = spectrum.values.size();
  auto count = (spectrum.values.array() > 1e-3 * spectrum.values.maxCoeff()).count();

  const Matrix shares = product(spectrum.vectors.rightCols(count), residuals, Transposed::yes);
  Vector left = residuals.colwise().squaredNorm();
  for (Eigen::Index taken = 0; taken < count; ++taken) {
    if (left.maxCoeff() < 0.3) {
      count = taken;
      break;
    }
    left -= shares.row(shares.rows() - 1 - taken).cwiseAbs2();
  }
  count = std::clamp<Eigen::Index>(
      (count + multivector_width - 1) / multivector_width * multivector_width, 1, all);
  return spectrum.vectors.rightCols(count).rowwise().reverse();
}

/// In the energy's inner product, the zero modes are only as exact as the shift is above rounding.
void part_from_zero_modes(const Pencil& pencil, Index zeros, UpdatedVectors& updated) {
  const auto others = updated.vectors.cols() - zeros;
  const Matrix mass_times =
      pencil.mass(updated.vectors.leftCols(zeros), updated.impulses.leftCols(zeros));
  const Matrix overlaps = inner_products(pencil.comm(), mass_times, updated.vectors);
  const Matrix shares = solve_linear(overlaps.leftCols(zeros), overlaps.rightCols(others));
  for (Matrix* columns : {&updated.vectors, &updated.impulses}) {
    add_product(columns->rightCols(others), -1, columns->leftCols(zeros), shares);
  }
}

/// By operations for each row. The space needs about 3.5 vectors for each direction in which the
/// dry modes move the surface, and each meets all others. A slice's cost for each mode is fixed.
bool is_cheaper_than_slicing(Index modes, Index directions) {
  constexpr double solve = 2500;
  constexpr double slicing = 2e4;
  return 3.5 * directions * (solve + 9 * (modes + 2.2 * directions)) <
         slicing * (modes + 2 * multivector_width);
}

}  // namespace

DryModes::DryModes(const Eigenpairs& dry, const SurfaceMass& surface, Comm comm)
    : pairs(dry),
      velocities(surface.velocities(dry.vectors)),
      impulses(surface.impulses(velocities)) {
  const Slice own = comm.slice(surface.panels());
  const Matrix work = inner_products(comm, velocities.middleRows(own.begin, own.size()),
                                     impulses.middleRows(own.begin, own.size()));
  added_mass = (work + work.transpose()) / 2;
}

std::optional<UpdatedVectors> update_for_surface_mass(Pencil& pencil, const DryModes& dry,
                                                      const Band& band, double tolerance,
                                                      const std::function<void()>& after_step) {
  const Comm comm = pencil.comm();
  const Index count = dry.pairs.size();
  const double top = count > 0 ? dry.pairs.values.maxCoeff() : 0;
  if (top <= 0 || band.skips_lower || pencil.null_vectors().cols() > 0) {
    return std::nullopt;
  }
  const Spectrum coupling = from_root(comm, [&] { return symmetric_spectrum(dry.added_mass); });
  if (!is_cheaper_than_slicing(
          count, static_cast<Index>((coupling.values.array() > 1e-3 * tolerance).count()))) {
    return std::nullopt;
  }

  const double small = pencil.parts().small_shift;
  const double shift = small <= 1e-5 * top ? small : std::max(1e-6 * top, 1e-3 * small);
  pencil.shift_to(-shift);

  KrylovRelation relation(pencil, dry);
  relation.start_constraints();
  relation.start_dry(coupling.vectors.rowwise().reverse(),
                     0.1 * tolerance / std::sqrt(top + shift));

  int steps = 0;
  for (bool is_exact = false;;) {
    const Spectrum ritz = relation.ritz_pairs(is_exact);
    WeightedResiduals state(relation, ritz, shift, band, 0.6 * tolerance);
    const double start = comm.max(state.largest());
    const auto is_spent = [&] { return relation.size() > 6 * std::max(count, state.wanted) + 600; };
    if (is_exact && (start <= 1 || is_spent())) {
      UpdatedVectors updated = std::move(relation).combine(ritz.vectors.leftCols(state.wanted));
      part_from_zero_modes(pencil, state.zeros, updated);
      updated.steps = steps;
      return updated;
    }

    const double goal = std::max(1e-2 * start, 0.5);
    double largest = start;
    for (int step = 0; step < 8 && largest > goal; ++step) {
      const Matrix directions =
          from_root(comm, [&] { return leading_directions(state.residuals); });
      const Reflectors turn(directions);
      relation.turn_pending(turn);
      turn.turn_rows(state.residuals);
      relation.process(directions.cols());
      state.carry_over(relation, directions.cols());
      largest = comm.max(state.largest());

      const auto settled =
          (state.residuals.leftCols(state.wanted).colwise().norm().array() <= 1).count();
      show_progress(fmt::format("step {}, {} of {} modes", ++steps, settled, state.wanted));
      after_step();
    }
    is_exact = largest <= 1 || is_spent();
  }
}

}  // namespace wetmodes
