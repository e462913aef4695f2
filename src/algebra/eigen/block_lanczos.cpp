#include "algebra/eigen/block_lanczos.hpp"

#include <algorithm>

#include "algebra/dense/small_eigen.hpp"
#include "algebra/eigen/orthonormalise.hpp"
#include "algebra/noise.hpp"
#include "core/messages.hpp"
#include "wetmodes/core/phase.hpp"

namespace wetmodes {
namespace {

/// A new direction below this share of its column is rounding error.
constexpr double lanczos_noise = 1e-12;

/// The relation T V = V H + Q E for T = (K − σ B)⁻¹ B, with V and the next block Q orthonormal in
/// B.
class LanczosRelation {
 public:
  LanczosRelation(Pencil& pencil, const Matrix& known, std::span<const Index> deflated,
                  int capacity)
      : pencil_(pencil), comm_(pencil.comm()), first_(std::ssize(deflated)), end_(first_) {
    comm_.together([&] { vectors_.resize(pencil.rows(), first_ + capacity + multivector_width); });
    for (Eigen::Index column = 0; column < first_; ++column) {
      vectors_.col(column) = known.col(deflated[column]);
    }
  }

  void start(int seed) {
    const SparseMatrix& mass = pencil_.parts().mass;
    Matrix block = inverse_or_zero(mass.diagonal().cwiseAbs().cwiseSqrt()).asDiagonal() *
                   noise(dofs_per_node * mass.block_rows().begin, pencil_.rows(), multivector_width,
                         seed * multivector_width);
    if (const SurfaceMass* surface = pencil_.parts().surface) {
      // The water may be the only mass of some motions.
      const Matrix pushes =
          noise(0, surface->panels(), multivector_width / 4, seed * multivector_width);
      Matrix loads = Matrix::Zero(block.rows(), pushes.cols());
      surface->add_forces(pushes, loads);
      block.rightCols(pushes.cols()) = pencil_.factor().solve(loads);
    }

    // What lies along the deflated vectors must go before a solve can swell it.
    const auto deflated = vectors_.leftCols(first_);
    add_product(block, -1, deflated, inner_products(comm_, deflated, pencil_.mass(block)));
    block = pencil_.solve(pencil_.mass(block));
    const Matrix mass_times = pencil_.mass_of_solutions(block);
    const Vector squares = column_products(comm_, mass_times, block);
    take_next(std::move(block), squares);
  }

  Eigen::Index size() const { return end_ - first_; }
  bool can_step() const {
    return width_ > 0 && end_ + width_ + multivector_width <= vectors_.cols();
  }

  void step() {
    Matrix block = pencil_.solve(mass_times_block_);
    const Eigen::Index last_width = coupling_.cols();
    Matrix recent(last_width + width_, width_);
    recent << coupling_.transpose(), inner_products(comm_, mass_times_block_, block);
    add_product(block, -1, vectors_.middleCols(end_ - last_width, recent.rows()), recent);

    end_ += width_;
    const Orthonormalised split = take_next(std::move(block), recent.colwise().squaredNorm());
    Matrix column = split.along.bottomRows(size());
    column.bottomRows(recent.rows()) += recent;
    projected_.conservativeResize(size(), size());
    projected_.bottomRows(column.cols()) = column.transpose();
    coupling_ = split.across;
  }

  Spectrum ritz_pairs() const {
    const Phase phase("small eigenproblems");
    return from_root(comm_, [&] {
      return symmetric_spectrum(Matrix(projected_.selfadjointView<Eigen::Lower>()));
    });
  }

  /// Along the next block, the residual of each pair over its value.
  Matrix residuals(const Spectrum& ritz) const {
    return product(coupling_, ritz.vectors.bottomRows(coupling_.cols())) *
           ritz.values.cwiseInverse().asDiagonal();
  }

  /// T times the Ritz vectors, which costs no solve and clears them of motions without mass.
  Matrix purified_vectors(const Spectrum& ritz) && {
    const Phase phase("Ritz vectors");
    Matrix shares(size() + width_, ritz.values.size());
    shares << ritz.vectors, residuals(ritz);
    combine_in_place(vectors_, first_, shares);
    return std::move(vectors_);
  }

 private:
  Orthonormalised take_next(Matrix block, const Vector& squares) {
    const Phase phase("orthogonalise");
    Orthonormalised split = orthonormalise(
        comm_, {{vectors_.leftCols(end_)}}, std::move(block),
        [&](const MatrixView& vectors) { return pencil_.mass_of_solutions(vectors); },
        lanczos_noise * squares.cwiseAbs().cwiseSqrt());
    width_ = split.vectors.cols();
    vectors_.middleCols(end_, width_) = split.vectors;
    mass_times_block_ = split.weighted.cols() == width_ ? std::move(split.weighted)
                                                        : pencil_.mass_of_solutions(split.vectors);
    coupling_.resize(width_, 0);
    return split;
  }

  Pencil& pencil_;
  Comm comm_;
  Matrix vectors_;  ///< the deflated ones, V from `first_` to `end_`, and Q
  Eigen::Index first_;
  Eigen::Index end_;
  Eigen::Index width_ = 0;
  Matrix mass_times_block_;  ///< B Q
  Matrix projected_;         ///< the lower triangle of H
  Matrix coupling_;          ///< the last columns of E; the others are zero
};

/// The Ritz pairs within the goal's bounds, ascending by their eigenvalues of the pencil.
struct RitzSurvey {
  std::vector<Index> converged;
  std::vector<double> estimates;
  int below_shift = 0;
  bool is_closed_above = false;  ///< the converged ones reach past the upper bound

  RitzSurvey(const Vector& ritz_values, const Vector& errors, double shift,
             const LanczosGoal& goal) {
    // Each end of the spectrum converges from the outside in. A pair beyond one that has not is
    // left.
    const auto count = static_cast<Index>(ritz_values.size());
    const auto negative = static_cast<Index>((ritz_values.array() < 0).count());
    for (const auto& [begin, end, way] :
         {std::tuple(0, negative, 1), {count - 1, negative - 1, -1}}) {
      bool is_unbroken = true;
      for (Index pair = begin; pair != end; pair += way) {
        const double value = shift + 1 / ritz_values[pair];
        const double weight = std::sqrt(1 + std::min(std::abs(shift / value), 1e2));
        is_unbroken = is_unbroken && weight * errors[pair] <= goal.tolerance;
        if (value > goal.lower && value < goal.upper) {
          is_unbroken ? converged.push_back(pair) : estimates.push_back(value);
        }
        is_closed_above = is_closed_above || (is_unbroken && way < 0 && value >= goal.upper);
      }
      if (way > 0) {
        std::ranges::reverse(converged);
        below_shift = static_cast<int>(converged.size());
      }
    }
    std::ranges::sort(estimates);
  }

  int lacking(const LanczosGoal& goal) const {
    const int below = std::max(goal.wanted_below_shift - below_shift, 0);
    return is_closed_above ? below
                           : std::max(below, goal.wanted - static_cast<int>(converged.size()));
  }
};

}  // namespace

int lanczos_capacity(int wanted) {
  return 3 * wanted + 14 * multivector_width;
}

LanczosResult block_lanczos(Pencil& pencil, const Matrix& known, std::span<const Index> deflated,
                            const LanczosGoal& goal, const std::function<void(int)>& after_step) {
  LanczosRelation relation(pencil, known, deflated, lanczos_capacity(goal.wanted));
  relation.start(goal.seed);
  if (!relation.can_step()) {
    return {Matrix(pencil.rows(), 0), Vector()};
  }

  int converged = 0;
  for (Eigen::Index next_look = 2 * goal.wanted + 2 * multivector_width;; after_step(converged)) {
    relation.step();
    if (relation.size() < next_look && relation.can_step()) {
      continue;
    }
    const Spectrum ritz = relation.ritz_pairs();
    Vector errors = relation.residuals(ritz).colwise().norm();
    broadcast(pencil.comm(), errors);
    RitzSurvey survey(ritz.values, errors, pencil.shift(), goal);
    converged = static_cast<int>(survey.converged.size());
    next_look = relation.size() + 3 * survey.lacking(goal) / 2;

    if (survey.lacking(goal) <= 0 || !relation.can_step()) {
      after_step(converged);
      const auto& kept = survey.converged;
      return {std::move(relation).purified_vectors(
                  {ritz.values(kept), ritz.vectors(Eigen::indexing::all, kept)}),
              Vector::Map(survey.estimates.data(), std::ssize(survey.estimates))};
    }
  }
}

}  // namespace wetmodes
