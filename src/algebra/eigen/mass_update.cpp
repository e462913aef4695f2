#include "algebra/eigen/mass_update.hpp"

#include <Eigen/QR>
#include <algorithm>

#include "algebra/eigen/orthonormalise.hpp"
#include "algebra/small_eigen.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// The most vectors that meet the basis at once.
constexpr Index update_block = 4 * strip_width;

/// An orthogonal matrix I − Y T Yᵀ whose first columns span those of a given one.
class Reflectors {
 public:
  explicit Reflectors(const Matrix& columns)
      : vectors_(columns.householderQr().matrixQR().triangularView<Eigen::UnitLower>()) {
    Matrix inverse = product(vectors_, vectors_, Transposed::yes);
    inverse.diagonal() /= 2;
    right_ = inverse.triangularView<Eigen::Upper>().solve(Matrix(vectors_.transpose()));
  }

  void turn_columns(Eigen::Ref<Matrix> columns) const {
    add_product(columns, -1, product(columns, vectors_), right_);
  }

  void turn_rows(Eigen::Ref<Matrix> rows) const {
    add_product(rows, -1, right_, product(vectors_, rows, Transposed::yes), Transposed::yes);
  }

 private:
  Matrix vectors_;
  Matrix right_;  ///< T Yᵀ
};

/// The relation T V = V H + Q E for T = (K + s M)⁻¹ B. V holds the dry vectors and the processed
/// ones, and Q the pending ones; together they are orthonormal in K + s M.
class KrylovRelation {
 public:
  KrylovRelation(const Pencil& pencil, const DryModes& dry)
      : pencil_(pencil),
        surface_(*pencil.parts().surface),
        comm_(pencil.comm()),
        shift_(-pencil.shift()),
        dry_(dry.pairs.vectors),
        scales_((dry.pairs.values.array() + shift_).rsqrt()),
        vectors_(pencil.rows(), 0),
        impulses_(dry.impulses * scales_.asDiagonal()),
        velocities_(dry.velocities * scales_.asDiagonal()) {
    violations_ = inner_products(comm_, pencil.parts().constraints, dry_) * scales_.asDiagonal();
    projected_ = added_mass();
    projected_.diagonal() += scales_.cwiseAbs2();
  }

  Eigen::Index size() const { return projected_.cols(); }
  Eigen::Index pending() const { return projected_.rows() - size(); }
  auto coupling() const { return projected_.bottomRows(pending()); }
  double own_value(Eigen::Index vector) const { return projected_(vector, vector); }

  /// The constraints' reactions must lie within the space.
  void start_constraints() {
    const Matrix& constraints = pencil_.parts().constraints;
    if (constraints.cols() > 0) {
      Matrix block = pencil_.parts().factor.solve(constraints);
      const Vector sizes = column_products(comm_, block, constraints).cwiseAbs().cwiseSqrt();
      extend(std::move(block), Matrix(0, sizes.size()), 1e-10 * sizes);
      process(pending());
    }
  }

  /// Of the dry vectors' images only the part from the surface is new, and that has low rank.
  /// Directions go from the heaviest to the lightest, until they add less than `least`.
  void start_dry(const Matrix& directions, double least) {
    const auto count = dry_.cols();
    const Eigen::Index first_new = projected_.rows();
    Matrix shares(first_new, 0);
    for (const Slice some : runs_of(static_cast<Index>(count), update_block)) {
      const Matrix pushes =
          product(impulses_.leftCols(count), scales_.cwiseInverse().asDiagonal() *
                                                 directions.middleCols(some.begin, some.size()));
      Matrix loads = Matrix::Zero(dry_.rows(), some.size());
      surface_.add_forces(pushes, loads);
      Matrix along(projected_.rows(), some.size());
      along << product(velocities_, pushes, Transposed::yes),
          inner_products(comm_, pending_vectors(), loads);

      const Matrix all =
          extend(pencil_.parts().factor.solve(loads), along, Vector::Constant(some.size(), least));
      shares.conservativeResizeLike(Matrix::Zero(all.rows(), some.end));
      shares.rightCols(some.size()) = all;
      if (all.rows() - along.rows() < some.size() / 4) {
        break;
      }
    }

    const Matrix back = directions.leftCols(shares.cols()).transpose() * scales_.asDiagonal();
    const auto rows = projected_.rows() - first_new;
    projected_.bottomLeftCorner(rows, count) = product(shares.bottomRows(rows), back);
    projected_.block(size(), 0, first_new - size(), count) =
        product(shares.middleRows(size(), first_new - size()), back);
  }

  void turn_pending(const Reflectors& turn) {
    const Phase phase("orthogonalise");
    turn.turn_columns(vectors_.rightCols(pending()));
    turn.turn_rows(projected_.bottomRows(pending()));
  }

  /// Applies T to the first pending vectors.
  void process(Eigen::Index count) {
    for (const Slice some : runs_of(static_cast<Index>(count), update_block)) {
      const Eigen::Index first = size();
      const auto block = pending_vectors().leftCols(some.size());
      const Matrix velocities = surface_.velocities(block);
      const Matrix impulses = surface_.impulses(velocities);
      const Matrix loads = pencil_.mass(block, impulses);
      append_columns(violations_, inner_products(comm_, pencil_.parts().constraints, block));
      append_columns(velocities_, velocities);
      append_columns(impulses_, impulses);

      // By symmetry, the images' shares along V are known.
      Matrix along(projected_.rows(), some.size());
      along << projected_.middleRows(first, some.size()).transpose(),
          timed("orthogonalise", [&] { return inner_products(comm_, pending_vectors(), loads); });
      const Vector least = 1e-11 * along.bottomRows(pending()).colwise().norm();
      const Matrix all = extend(pencil_.parts().factor.solve(loads), along, least);

      projected_.conservativeResize(all.rows(), first + some.size());
      projected_.rightCols(some.size()) = all;
      projected_.block(first, 0, some.size(), first) = all.topRows(first).transpose();
    }
  }

  /// Drops the last pending vectors.
  void drop_pending(Eigen::Index count) {
    vectors_.conservativeResize(vectors_.rows(), vectors_.cols() - count);
    projected_.conservativeResize(projected_.rows() - count, size());
  }

  /// Descending, so that the pencil's eigenvalues 1 / θ − s ascend. T has K + s M where the pencil
  /// has K + s B, which `is_exact` allows for.
  Spectrum ritz_pairs(bool is_exact) const {
    const Phase phase("small eigenproblems");
    return from_root(comm_, [&] {
      const Matrix rows = violations_.transpose();
      Matrix forbidden = product(rows, unit_combinations(product(violations_, rows)));
      forbidden =
          product(forbidden, unit_combinations(product(forbidden, forbidden, Transposed::yes)));

      const Matrix masses = without(forbidden, projected_.topRows(size()));
      std::optional<Spectrum> exact;
      if (is_exact) {
        exact = symmetric_spectrum(
            masses, Matrix::Identity(size(), size()) + without(forbidden, shift_ * added_mass()));
      }
      const Spectrum all = exact ? std::move(*exact) : symmetric_spectrum(masses);
      const auto count = std::min(size() - forbidden.cols(), (all.values.array() > 0).count());
      return Spectrum{all.values.tail(count).reverse(),
                      all.vectors.rightCols(count).rowwise().reverse()};
    });
  }

  UpdatedVectors combine(const Matrix& shares) && {
    const Phase phase("Ritz vectors");
    const auto count = dry_.cols();
    combine_in_place(vectors_, 0, shares.bottomRows(size() - count));
    add_product(vectors_, 1, dry_, scales_.asDiagonal() * shares.topRows(count));
    return {std::move(vectors_), product(impulses_, shares)};
  }

 private:
  MatrixView pending_vectors() const { return vectors_.rightCols(pending()); }

  Matrix added_mass() const {
    const Matrix work = product(velocities_, impulses_, Transposed::yes);
    return (work + work.transpose()) / 2;
  }

  /// A symmetric matrix with some orthonormal directions projected out on both sides.
  static Matrix without(const Matrix& directions, Matrix matrix) {
    for (int side = 0; side < 2 && directions.cols() > 0; ++side) {
      add_product(matrix, -1, directions, product(directions, matrix, Transposed::yes));
      matrix.transposeInPlace();
    }
    return matrix;
  }

  /// Adds what is new in a block to the pending vectors, and returns the block's shares along all.
  /// `along` are its approximate shares along the present ones, or none.
  Matrix extend(Matrix block, const Matrix& along, const Vector& least) {
    const Phase phase("orthogonalise");
    const auto count = dry_.cols();
    if (along.rows() > 0) {
      add_product(block, -1, dry_, scales_.asDiagonal() * along.topRows(count));
      add_product(block, -1, vectors_, along.bottomRows(vectors_.cols()));
    }
    const auto weigh = [&](const MatrixView& vectors) -> Matrix {
      return pencil_.parts().stiffness.times(vectors) +
             shift_ * pencil_.parts().mass.times(vectors);
    };
    const Orthonormalised split =
        orthonormalise(comm_, {{dry_, scales_}, {vectors_}}, std::move(block), weigh, least);
    comm_.together([&] { append_columns(vectors_, split.vectors); });
    projected_.conservativeResizeLike(Matrix::Zero(count + vectors_.cols(), size()));

    Matrix all(projected_.rows(), split.along.cols());
    all << split.along, split.across;
    all.topRows(along.rows()) += along;
    return all;
  }

  const Pencil& pencil_;
  const SurfaceMass& surface_;
  Comm comm_;
  double shift_;

  const Matrix& dry_;
  Vector scales_;      ///< that give the dry vectors unit energy
  Matrix vectors_;     ///< processed, then pending
  Matrix impulses_;    ///< of V
  Matrix velocities_;  ///< of V
  Matrix projected_;   ///< H over E
  Matrix violations_;  ///< Cᵀ V
};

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
    const Index watched = std::min(wanted + strip_width / 2, all);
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
  count = std::clamp<Eigen::Index>((count + strip_width - 1) / strip_width * strip_width, 1, all);
  return spectrum.vectors.rightCols(count).rowwise().reverse();
}

/// In the energy's inner product, the zero modes are only as exact as the shift is above rounding.
void part_from_zero_modes(const Pencil& pencil, Index zeros, UpdatedVectors& updated) {
  const auto others = updated.vectors.cols() - zeros;
  const Matrix inertia =
      pencil.mass(updated.vectors.leftCols(zeros), updated.impulses.leftCols(zeros));
  const Matrix overlaps = inner_products(pencil.comm(), inertia, updated.vectors);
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
         slicing * (modes + 2 * strip_width);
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
